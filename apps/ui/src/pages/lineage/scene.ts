// What the canvas draws: which models, which of their columns, and the links between them.
import type { Lineage, LineageLink, LineageNode } from "@sqlweft/core/lineage-types";
import type { ModelSummary } from "../../contract/index.ts";

/** Without a chosen depth, a focus takes as many steps as keep it below this. */
const COMFORTABLE_MODELS = 30;

export interface Card {
  readonly model: ModelSummary;
  readonly columns: readonly string[];
}

export interface Wire {
  readonly from: LineageNode;
  readonly to: LineageNode;
  /** `rows`: it decides which rows there are. `maybe`: the SQL may mean another column. */
  readonly style: "model" | "value" | "maybe" | "rows";
}

export interface Scene {
  /** Parents first. */
  readonly cards: readonly Card[];
  readonly wires: readonly Wire[];
}

export function modelScene(models: readonly ModelSummary[], focus?: string, columns: readonly string[] = []): Scene {
  const shown = new Set(models.map(({ name }) => name));
  return {
    cards: models.map((model) => ({ model, columns: model.name === focus ? columns : [] })),
    wires: models.flatMap(({ name, parents }) =>
      parents
        .filter((parent) => shown.has(parent))
        .map((parent): Wire => ({ from: { model: parent }, to: { model: name }, style: "model" })),
    ),
  };
}

/** How many steps each model is from the focus: negative upstream, positive downstream. */
export function distancesFrom(models: readonly ModelSummary[], focus: string): Map<string, number> {
  const distances = new Map([[focus, 0]]);
  for (const { name, parents } of models) {
    const reached = parents.flatMap((parent) => distances.get(parent) ?? []);
    if (reached.length > 0) distances.set(name, Math.min(...reached) + 1);
  }
  for (const { name, parents } of models.toReversed()) {
    const own = distances.get(name);
    if (own === undefined || own > 0) continue;
    for (const parent of parents) distances.set(parent, Math.max(distances.get(parent) ?? -Infinity, own - 1));
  }
  return distances;
}

export function comfortableDepth(distances: ReadonlyMap<string, number>): number {
  const within = (depth: number) => [...distances.values()].filter((distance) => Math.abs(distance) <= depth).length;
  return [Infinity, 3, 2].find((depth) => within(depth) <= COMFORTABLE_MODELS) ?? 1;
}

const keyOf = ({ model, column }: LineageNode) => JSON.stringify([model, column]);

/** The links that carry values to the traced column. The trace also has those that lead to filters and joins. */
export function valuesInto(lineage: Lineage): LineageLink[] {
  const into = new Map<string, LineageLink[]>();
  for (const link of lineage.upstream?.values ?? [])
    into.set(keyOf(link.to), [...(into.get(keyOf(link.to)) ?? []), link]);
  const reached = new Set([keyOf(lineage)]);
  const links: LineageLink[] = [];
  for (const key of reached) {
    for (const link of into.get(key) ?? []) {
      links.push(link);
      reached.add(keyOf(link.from));
    }
  }
  return links;
}

export function traceScene(
  models: readonly ModelSummary[],
  lineage: Lineage,
  focusColumns: readonly string[],
  withRows: boolean,
): Scene {
  const { upstream, downstream } = lineage;
  const values = [...(withRows ? (upstream?.values ?? []) : valuesInto(lineage)), ...(downstream?.values ?? [])];
  const wiresOf = (links: readonly LineageLink[] = [], style: Wire["style"]) =>
    links.map(({ from, to }) => ({ from, to, style }));
  const wires = [
    ...values.map(({ from, to, isCertain }): Wire => ({ from, to, style: isCertain ? "value" : "maybe" })),
    ...(withRows
      ? [
          wiresOf(upstream?.rows, "rows"),
          wiresOf(downstream?.rows, "rows"),
          wiresOf(downstream?.models, "model"),
        ].flat()
      : []),
  ].filter(({ from, to }) => from.model !== to.model);
  const columns = new Map([[lineage.model, new Set(focusColumns)]]);
  for (const { model, column } of [lineage, ...wires.flatMap(({ from, to }) => [from, to])]) {
    const own = columns.get(model) ?? new Set();
    columns.set(model, column === undefined ? own : own.add(column));
  }
  const cards = models.flatMap((model) => {
    const own = columns.get(model.name);
    return own ? [{ model, columns: [...own] }] : [];
  });
  return { cards, wires };
}
