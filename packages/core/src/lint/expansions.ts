// Queries for an outside linter, which needs the way back from each character to its template.
import type { MappedSql } from "@sqlweft/sql";
import { expandOffline, expandOnline, type LateSql } from "../analysis/late-sql.ts";
import { WeftError } from "../errors.ts";
import type { Model, ModelName, WorkingCopy } from "../model/model.ts";
import type { Services } from "../services.ts";

/** The query of a first load, and that of later ones where it differs. Credentials are not hidden. */
type Expansions = { readonly queries: readonly MappedSql[] } | { readonly reason: string };

export async function expandQueries(
  services: Services,
  workingCopy: WorkingCopy,
  models: readonly Model[],
  local: boolean | undefined,
): Promise<Map<ModelName, Expansions>> {
  const found = new Map<ModelName, Expansions>();
  const waiting: Model[] = [];
  for (const model of models) {
    const first = await expandOffline(services, model);
    if ("needsWarehouse" in first) waiting.push(model);
    const mayContinue = "sql" in first && model.kind.name !== "VIEW" && model.kind.name !== "FULL";
    found.set(model.name, expansionsOf(first, mayContinue ? await expandOffline(services, model, true) : undefined));
  }
  if (local || waiting.length === 0) return found;
  try {
    for (const [name, late] of await expandOnline(services, workingCopy, waiting)) found.set(name, expansionsOf(late));
  } catch (error) {
    if (services.signal?.aborted || !(error instanceof WeftError)) throw error;
    const hint = "`weft lint --local` makes no connection.";
    services.emit({ type: "warning", message: `SQLFluff goes by the files alone. ${error.message}`, hint });
  }
  return found;
}

function expansionsOf(first: LateSql, later?: LateSql): Expansions {
  if ("reason" in first) return first;
  const distinct = later && "sql" in later && later.sql !== first.sql ? [first, later] : [first];
  return { queries: distinct.flatMap(({ unredacted }) => unredacted ?? []) };
}
