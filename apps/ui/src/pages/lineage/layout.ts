import { Graph, layout } from "@dagrejs/dagre";
import type { LineageNode } from "@sqlweft/core/lineage-types";
import type { Card, Scene, Wire } from "./scene.ts";

export const CARD = { header: 46, row: 24, padding: 4 };
const GAP = { row: 20, column: 52, wrapped: 16, block: 260 };
/** Dagre makes a node for each column that a link crosses, and its time grows faster than their number. */
const MAX_DAGRE_SIZE = 450;
/** Taller than this, a column of cards reads better in several. */
const MAX_COLUMN_CARDS = 32;

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface PlacedCard extends Card, Point {
  readonly width: number;
  readonly height: number;
}

export interface Drawing {
  readonly cards: readonly PlacedCard[];
  readonly wires: readonly (Wire & { readonly path: string })[];
}

type Parents = ReadonlyMap<string, ReadonlySet<string>>;

interface Placement {
  readonly corners: ReadonlyMap<string, Point>;
  /** Where a link passes the columns between its ends. */
  passes(from: string, to: string): readonly Point[];
}

const heightOf = ({ columns }: Card) =>
  CARD.header + (columns.length > 0 ? columns.length * CARD.row + 2 * CARD.padding : 0);

/** One for all cards, from a guess at the longest text. What is longer than the limit is cut. */
function widthOf(cards: readonly Card[]): number {
  const needed = cards.flatMap(({ model: { name }, columns }) => [
    54 + 7.2 * (name.length - name.lastIndexOf(".") - 1),
    ...columns.map((column) => 26 + 7.3 * column.length),
  ]);
  return (
    2 *
    Math.ceil(
      Math.min(
        280,
        needed.reduce((most, each) => Math.max(most, each), 140),
      ) / 2,
    )
  );
}

/** Left to right. */
export function draw({ cards, wires }: Scene): Drawing {
  const parents = new Map(cards.map(({ model }) => [model.name, new Set<string>()]));
  const links = wires.filter(({ from, to }) => parents.has(from.model) && parents.has(to.model));
  for (const { from, to } of links) parents.get(to.model)?.add(from.model);
  const { layers, size } = layersOf(cards, parents);
  const width = widthOf(cards);
  const isSmall = size <= MAX_DAGRE_SIZE && layers.every(({ length }) => length <= MAX_COLUMN_CARDS);
  const { corners, passes } = isSmall ? withDagre(cards, parents, width) : inBlocks(layers, parents, width);
  const placed = new Map(
    cards.map((card) => [
      card.model.name,
      { ...card, x: 0, y: 0, ...corners.get(card.model.name), width, height: heightOf(card) },
    ]),
  );
  const port = ({ model, column }: LineageNode, across: number): Point => {
    const { x = 0, y = 0, columns = [] } = placed.get(model) ?? {};
    const row = column === undefined ? -1 : columns.indexOf(column);
    return { x: x + across, y: y + (row < 0 ? CARD.header / 2 : CARD.header + CARD.padding + (row + 0.5) * CARD.row) };
  };
  const pathOf = ({ from, to }: Wire) => curve([port(from, width), ...passes(from.model, to.model), port(to, 0)]);
  return { cards: [...placed.values()], wires: links.map((wire) => ({ ...wire, path: pathOf(wire) })) };
}

function layersOf(cards: readonly Card[], parents: Parents) {
  const depths = new Map<string, number>();
  const layers: Card[][] = [];
  let size = cards.length;
  for (const card of cards) {
    const above = [...(parents.get(card.model.name) ?? [])].map((parent) => depths.get(parent) ?? 0);
    const depth = Math.max(-1, ...above) + 1;
    depths.set(card.model.name, depth);
    layers[depth] ??= [];
    layers[depth].push(card);
    size += above.reduce((sum, each) => sum + depth - each, 0);
  }
  return { layers, size };
}

function withDagre(cards: readonly Card[], parents: Parents, width: number): Placement {
  // Numbers stand in for names, which dagre would use as keys of plain objects.
  const ids = new Map(cards.map(({ model }, index) => [model.name, `n${index}`]));
  const idOf = (name: string) => ids.get(name) ?? "";
  const graph = new Graph();
  graph.setGraph({ rankdir: "LR", nodesep: GAP.row, edgesep: 10, ranksep: GAP.column });
  const boxes = cards.map((card) => ({ name: card.model.name, width, height: heightOf(card), x: 0, y: 0 }));
  for (const box of boxes) graph.setNode(idOf(box.name), box);
  for (const [child, own] of parents) for (const parent of own) graph.setEdge(idOf(parent), idOf(child), {});
  if (boxes.length > 0) layout(graph);
  const centres = new Set(boxes.map(({ x }) => x));
  return {
    corners: new Map(boxes.map(({ name, x, y, height }) => [name, { x: x - width / 2, y: y - height / 2 }])),
    passes(from, to) {
      const points: Point[] = graph.edge(idOf(from), idOf(to))?.points ?? [];
      const crossings = points.slice(1, -1).filter(({ x }) => centres.has(x));
      return crossings.flatMap(({ x, y }) => [
        { x: x - width / 2, y },
        { x: x + width / 2, y },
      ]);
    },
  };
}

/** Each layer is a block of columns, so that the whole has about the shape of a screen. Children sit near parents. */
function inBlocks(layers: readonly (readonly Card[])[], parents: Parents, width: number): Placement {
  const total = layers.reduce((sum, { length }) => sum + length, 0);
  const rows = Math.max(16, Math.ceil(Math.sqrt(total * 3)));
  const corners = new Map<string, Point>();
  let left = 0;
  for (const layer of layers) {
    const pull = ({ model }: Card) => {
      const heights = [...(parents.get(model.name) ?? [])].map((parent) => corners.get(parent)?.y ?? 0);
      return heights.reduce((sum, y) => sum + y, 0) / (heights.length || 1);
    };
    const sorted = layer.map((card) => ({ card, pull: pull(card) })).sort((a, b) => a.pull - b.pull);
    const across = Math.ceil(layer.length / rows);
    for (let column = 0; column < across; column++) {
      const own = sorted.filter((_, index) => index % across === column).map(({ card }) => card);
      let y = -own.reduce((sum, card) => sum + heightOf(card) + GAP.row, 0) / 2;
      for (const card of own) {
        corners.set(card.model.name, { x: left, y });
        y += heightOf(card) + GAP.row;
      }
      left += width + GAP.wrapped;
    }
    left += across > 1 ? GAP.block : GAP.block / 2;
  }
  return { corners, passes: () => [] };
}

/** Level at every point, so that it leaves and meets cards squarely. */
function curve(points: readonly Point[]): string {
  const parts = points.map(({ x, y }, index) => {
    const last = points[index - 1];
    return last ? `C${(last.x + x) / 2},${last.y} ${(last.x + x) / 2},${y} ${x},${y}` : `M${x},${y}`;
  });
  return parts.join("");
}
