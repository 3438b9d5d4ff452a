import { nameParts, splitName } from "@sqlweft/sql";
import { WeftError } from "../errors.ts";
import { findModel } from "../model/find.ts";
import type { Model, ModelName } from "../model/model.ts";
import { changedSince } from "./git.ts";
import { parseSelector, type Selector } from "./parse.ts";
import { matchesWildcard } from "./wildcard.ts";

export interface SelectionContext {
  /** The directory that the models' files are relative to. */
  readonly root: string;
  readonly defaultCatalog: string;
}

const RESOURCE_TYPES: Readonly<Record<string, string>> = { SEED: "seed", EXTERNAL: "source", AUDIT: "audit" };

/** Picks this model alone, whatever its dialect and whatever its name holds, even a `*`. */
export function exactSelector(name: ModelName): string {
  return nameParts(splitName(name))
    .map((part) => `"${part.replaceAll('"', '""')}"`)
    .join(".");
}

/** The models that any of the selectors picks. A pattern may pick none; a plain name that is no model's is an error. */
export async function selectModels(
  selectors: readonly string[],
  models: readonly Model[],
  { root, defaultCatalog }: SelectionContext,
): Promise<Set<ModelName>> {
  const where = (test: (model: Model) => boolean | undefined) => new Set(models.filter(test).map(({ name }) => name));
  let byExactSelector: Map<string, ModelName> | undefined;
  const exactNames = () => (byExactSelector ??= new Map(models.map(({ name }) => [exactSelector(name), name])));

  const evaluate = async (selector: Selector): Promise<Set<ModelName>> => {
    switch (selector.type) {
      case "name": {
        const exact = selector.value.startsWith('"') ? exactNames().get(selector.value) : undefined;
        if (exact !== undefined) return new Set([exact]);
        if (!selector.value.includes("*")) return new Set([findModel(models, selector.value, defaultCatalog).name]);
        return where(
          ({ name, otherNames }) =>
            matchesName(selector.value, name, defaultCatalog) ||
            otherNames?.some((other) => matchesWildcard(selector.value, other)),
        );
      }
      case "tag":
        return where(({ tags }) => tags?.some((tag) => matchesWildcard(selector.value, tag)));
      case "resource_type": {
        const wanted = checkResourceType(selector.value);
        return where(({ kind }) => (RESOURCE_TYPES[kind.name] ?? "model") === wanted);
      }
      case "git": {
        const isChanged = await changedSince(selector.value || "main", root);
        return where(({ location, otherFiles = [] }) => [location.file, ...otherFiles].some(isChanged));
      }
      case "not": {
        const excluded = await evaluate(selector.operand);
        return where(({ name }) => !excluded.has(name));
      }
      case "relatives": {
        const start = await evaluate(selector.operand);
        const above = selector.up ? reach(start, models, "up") : start;
        const below = selector.down ? reach(start, models, "down") : start;
        return where(({ name }) => above.has(name) || below.has(name));
      }
      default: {
        const sets = await Promise.all(selector.operands.map(evaluate));
        return where(({ name }) => sets[selector.type === "and" ? "every" : "some"]((set) => set.has(name)));
      }
    }
  };
  return evaluate({ type: "or", operands: selectors.map(parseSelector) });
}

function matchesName(written: string, name: ModelName, defaultCatalog: string): boolean {
  const unquoted = (text: string) => text.replace(/["`]/g, "");
  const [pattern, text] = [unquoted(written), unquoted(name)];
  if (matchesWildcard(pattern, text)) return true;
  // Only a pattern of three parts names a catalog. Otherwise `shop*` would pick every model in the catalog `shop`.
  const inDefaultCatalog = name.replace(/"[^"]*"/g, "").split(".").length < 3;
  return inDefaultCatalog && pattern.split(".").length === 3 && matchesWildcard(pattern, `${defaultCatalog}.${text}`);
}

function checkResourceType(value: string): string {
  const known = ["model", ...Object.values(RESOURCE_TYPES)];
  if (known.includes(value.toLowerCase())) return value.toLowerCase();
  throw new WeftError(`There is no resource type ${value}.`, { hint: `Use one of ${known.join(", ")}.` });
}

/** `models` may be in any order, and may hold two versions of one model. */
function reach(start: ReadonlySet<ModelName>, models: readonly Model[], direction: "up" | "down"): Set<ModelName> {
  const neighbours = new Map(models.map(({ name }): [ModelName, ModelName[]] => [name, []]));
  for (const { name, dependsOn } of models) {
    for (const parent of dependsOn) {
      if (direction === "up") neighbours.get(name)?.push(parent);
      else neighbours.get(parent)?.push(name);
    }
  }
  const found = new Set(start);
  for (const name of found) for (const next of neighbours.get(name) ?? []) found.add(next);
  return found;
}
