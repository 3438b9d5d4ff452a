import type { Model, ModelName } from "@sqlweft/core";
import { findTables, modelName, SqlSyntaxError } from "@sqlweft/sql";
import type { Manifest, Node } from "./types.ts";

/**
 * Fills in `dependsOn`. A query may also reach a model behind dbt's back, through a source or by its table's name.
 * Core reads the environment's table there too, so that model is built first, unless that would make a cycle.
 */
export function withDependencies(
  built: readonly (readonly [Node, Model])[],
  { nodes }: Manifest,
  defaultCatalog: string,
): Model[] {
  const parents = new Map(built.map(([, { name }]) => [name, new Set<ModelName>()]));
  const builtHere = new Set(built.flatMap(([{ sourceName }, { name }]) => (sourceName === undefined ? [name] : [])));
  const mayNameOthers = mentionTest(builtHere);
  const hidden: [child: ModelName, parent: ModelName][] = [];
  for (const [node, model] of built) {
    const own = parents.get(model.name);
    for (const parent of node.dependsOn.flatMap((id) => nodes.get(id) ?? [])) {
      if (parent.sourceName === undefined || !builtHere.has(parent.modelName)) own?.add(parent.modelName);
      else if (parent.relation.external === undefined) hidden.push([model.name, parent.modelName]);
    }
    const tables = mayNameOthers(model, (name) => name !== model.name && !own?.has(name))
      ? tablesIn(model, defaultCatalog)
      : [];
    for (const table of [...model.dependsOn, ...tables]) {
      if (builtHere.has(table) && !own?.has(table)) hidden.push([model.name, table]);
    }
  }
  for (const [child, parent] of hidden) {
    if (!parents.get(child)?.has(parent) && !reaches(parent, child, parents)) parents.get(child)?.add(parent);
  }
  return built.map(([, model]) => ({ ...model, dependsOn: [...(parents.get(model.name) ?? [])].sort() }));
}

const wordsOf = (text: string) => text.toLowerCase().match(/\w+/g) ?? [];

/** Whether a query may hold the name of a model that `counts`. Most hold none, and need not be parsed. */
function mentionTest(names: Iterable<ModelName>): (model: Model, counts: (name: ModelName) => boolean) => boolean {
  const byLastWord = new Map<string, ModelName[]>();
  for (const name of names) {
    // The empty word stands for names that cannot be searched for, and every query is taken to have it.
    const word = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "";
    byLastWord.set(word, [...(byLastWord.get(word) ?? []), name]);
  }
  return ({ body }, counts) => {
    const text = (body.type === "query" && body.comparable) || "";
    // An escape can spell any name.
    return /\\|u&"/i.test(text) || ["", ...wordsOf(text)].some((word) => byLastWord.get(word)?.some(counts));
  };
}

function tablesIn({ body, dialect }: Model, defaultCatalog: string): ModelName[] {
  if (body.type !== "query" || body.comparable === undefined) return [];
  try {
    return findTables(body.comparable, dialect).map(({ name }) => modelName(name, defaultCatalog));
  } catch (error) {
    // Planning reports it, with its place in the file.
    if (error instanceof SqlSyntaxError) return [];
    throw error;
  }
}

function reaches(start: ModelName, goal: ModelName, parents: ReadonlyMap<ModelName, ReadonlySet<ModelName>>): boolean {
  const found = new Set([start]);
  for (const name of found) for (const parent of parents.get(name) ?? []) found.add(parent);
  return found.has(goal);
}
