import { EVENT_ID, type Event, getScalarValue, SCALAR_STYLE } from "js-yaml";

export type YamlPath = readonly (string | number)[];

/** Where a value is written, as string indexes. */
export interface Position {
  readonly key: number | undefined;
  readonly value: number | undefined;
  /** A scalar's text before it is given a type. */
  readonly text?: string;
  readonly isBare?: boolean;
  /** In the order written. */
  readonly children: Map<string, Position>;
}

export function indexPositions(source: string, events: readonly Event[]): Position {
  const anchors = new Map<string, Position>();
  let next = 1;
  const hasMore = () => (events[next]?.type ?? EVENT_ID.POP) !== EVENT_ID.POP;

  function read(key: number | undefined): Position {
    const event = events[next++];
    const children = new Map<string, Position>();
    if (!event || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return { key, value: key, children };
    const anchor = source.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) return { value: event.anchorStart, children, ...anchors.get(anchor), key };

    let position: Position;
    if (event.type === EVENT_ID.SCALAR) {
      const value = event.valueStart < 0 ? key : event.valueStart;
      position = {
        key,
        value,
        text: getScalarValue(source, event),
        isBare: event.style === SCALAR_STYLE.PLAIN,
        children,
      };
    } else {
      position = { key, value: event.start, children };
      while (hasMore()) {
        if (event.type === EVENT_ID.SEQUENCE) children.set(String(children.size), read(undefined));
        else readPair(children);
      }
      next++;
    }
    if (anchor) anchors.set(anchor, position);
    return position;
  }

  function readPair(children: Map<string, Position>): void {
    const key = read(undefined);
    const value = read(key.value);
    if (key.text !== "<<") return void children.set(key.text ?? "", value);
    const merged = value.children.has("0") ? [...value.children.values()] : [value];
    for (const [name, child] of merged.flatMap((mapping) => [...mapping.children])) {
      if (!children.has(name)) children.set(name, child);
    }
  }

  return read(undefined);
}

/** The deepest position on the way to `path`, and whether that is the whole way. */
export function findPosition(root: Position, path: YamlPath): { position: Position; exact: boolean } {
  let position = root;
  for (const step of path) {
    const child = position.children.get(String(step));
    if (!child) return { position, exact: false };
    position = child;
  }
  return { position, exact: true };
}
