import type { ModelName } from "@sqlweft/core";
import { findTables, modelName, outline } from "@sqlweft/sql";
import { optional, type Properties } from "./properties.ts";
import { type Source, withSyntaxErrors } from "./source.ts";
import { readObjectName } from "./sql-values.ts";
import { listItems } from "./value.ts";

export function checkSyntax(source: Source): void {
  withSyntaxErrors(source, outline);
}

export function tablesIn(source: Source, defaultCatalog: string): ModelName[] {
  return withSyntaxErrors(source, findTables).map(({ name }) => modelName(name, defaultCatalog));
}

export function declaredDependencies(properties: Properties, defaultCatalog: string): ModelName[] {
  const items = optional(properties, "depends_on", listItems) ?? [];
  return items.map((item) => modelName(readObjectName(item), defaultCatalog));
}

export function sortedSet(names: Iterable<ModelName>): ModelName[] {
  return [...new Set(names)].sort();
}
