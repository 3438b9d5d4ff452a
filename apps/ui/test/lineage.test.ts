import { expect, test } from "vitest";
import { draw } from "../src/pages/lineage/layout.ts";
import { comfortableDepth, distancesFrom, modelScene, traceScene } from "../src/pages/lineage/scene.ts";
import { searchModels } from "../src/pages/models/search.ts";

const model = (name, parents = [], more = {}) => ({ name, family: "table", tags: [], parents, ...more });

function layered(layers, width) {
  return Array.from({ length: layers * width }, (_, index) => {
    const [layer, place] = [Math.floor(index / width), index % width];
    const parents = layer === 0 ? [] : [`m${layer - 1}_${place}`, `m${layer - 1}_${(place * 7 + 1) % width}`, "m0_0"];
    return model(`m${layer}_${place}`, [...new Set(parents)]);
  });
}

test.each([
  [4, 5],
  [5, 200],
  [300, 1],
])("in %i layers of %i models, cards do not overlap and links run to the right", (layers, width) => {
  const models = layered(layers, width);
  const { cards, wires } = draw(modelScene(models, "m1_0", ["a", "b", "c"]));
  const apart = (a, b) => a.x + a.width <= b.x || a.y + a.height <= b.y;
  const overlapping = cards.filter((a) => cards.some((b) => a !== b && !apart(a, b) && !apart(b, a)));
  expect(overlapping).toEqual([]);
  const lefts = new Map(cards.map((card) => [card.model.name, card.x]));
  expect(wires).toHaveLength(models.flatMap(({ parents }) => parents).length);
  expect(
    wires.filter(({ from, to, path }) => lefts.get(from.model) >= lefts.get(to.model) || /NaN/.test(path)),
  ).toEqual([]);
});

test("a focus has its ancestors and descendants by their shortest way, and no siblings", () => {
  const models = [
    model("a"),
    model("b", ["a"]),
    model("c", ["a", "b"]),
    model("sibling", ["b"]),
    model("d", ["c"]),
    model("e", ["d", "sibling"]),
  ];
  const distances = distancesFrom(models, "c");
  expect(Object.fromEntries(distances)).toEqual({ a: -1, b: -1, c: 0, d: 1, e: 2 });
  expect(comfortableDepth(distances)).toBe(Infinity);
  expect(comfortableDepth(distancesFrom(layered(5, 200), "m0_0"))).toBe(1);
});

test("a trace leaves out what only leads to a filter, unless filters are asked for", () => {
  const at = (text) => ({ model: text[0], column: text[2] });
  const link = (from, to) => ({ from: at(from), to: at(to), isCertain: true });
  const upstream = { values: [link("b.x", "c.x"), link("a.y", "b.y")], rows: [link("b.y", "c")], models: [], gaps: [] };
  const models = [model("a"), model("b", ["a"]), model("c", ["b"])];
  const shown = (withRows) =>
    traceScene(models, { ...at("c.x"), upstream }, [], withRows).cards.map(
      (card) => `${card.model.name}:${card.columns}`,
    );
  expect(shown(false)).toEqual(["b:x", "c:x"]);
  expect(shown(true)).toEqual(["a:y", "b:x,y", "c:x"]);
});

test("search puts a whole name before a part of one, and that before a description", () => {
  const models = [
    model("a.notes", [], { description: "About Orders" }),
    model("a.old_orders"),
    model("b.orders_2"),
    model("c.orders"),
    model("c.items"),
  ];
  expect(searchModels(models, "ORDERS").map(({ name }) => name)).toEqual([
    "c.orders",
    "b.orders_2",
    "a.old_orders",
    "a.notes",
  ]);
});
