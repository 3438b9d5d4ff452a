import { locate, WeftError } from "@sqlweft/core";
import { EVENT_ID, type Event } from "js-yaml";

export const MAX_YAML_DEPTH = 100;
const MAX_REPEATED_VALUES = 1_000_000;

/** A value as it would be with its aliases written out. */
interface Extent {
  values: number;
  depth: number;
}

/** Readers walk a value as a tree, so a few lines of aliases could keep them busy for ever. */
export function checkAliases(text: string, file: string, events: readonly Event[]): void {
  const anchors = new Map<string, Extent>();
  const open: Extent[] = [];
  let repeated = 0;

  function addToParent({ values, depth }: Extent): void {
    const parent = open.at(-1);
    if (!parent) return;
    parent.values += values;
    parent.depth = Math.max(parent.depth, depth + 1);
  }

  function repeat(extent: Extent, offset: number): void {
    const refuse = (message: string, hint: string) =>
      new WeftError(message, { location: locate({ file }, text, offset), hint });
    if (open.includes(extent)) {
      throw refuse("This alias is inside the value that it repeats.", "Move it out, or remove it.");
    }
    repeated += extent.values;
    if (repeated > MAX_REPEATED_VALUES) {
      throw refuse(
        `The aliases in this file repeat more than ${MAX_REPEATED_VALUES.toLocaleString("en-US")} values.`,
        "Look for aliases of values that hold aliases, or split the file.",
      );
    }
    if (open.length + extent.depth > MAX_YAML_DEPTH) {
      throw refuse(`This alias nests values more than ${MAX_YAML_DEPTH} deep.`, "Make the value flatter.");
    }
    addToParent(extent);
  }

  for (const event of events) {
    if (event.type === EVENT_ID.DOCUMENT) continue;
    if (event.type === EVENT_ID.POP) {
      const closed = open.pop();
      if (closed) addToParent(closed);
      continue;
    }
    const anchor = text.slice(event.anchorStart, event.anchorEnd);
    if (event.type === EVENT_ID.ALIAS) {
      const extent = anchors.get(anchor);
      if (extent) repeat(extent, event.anchorStart - 1);
      continue;
    }
    const extent = { values: 1, depth: 0 };
    if (anchor) anchors.set(anchor, extent);
    if (event.type === EVENT_ID.SCALAR) addToParent(extent);
    else open.push(extent);
  }
}
