import { formatName } from "@sqlweft/sql";
import type { DatabaseObject, SchemaName } from "../engine/contract.ts";
import { throwIfCancelled } from "../environment/leases.ts";
import { withWarehouse } from "../environment/warehouse.ts";
import { toProblem, WeftError } from "../errors.ts";
import type { Services } from "../services.ts";

export interface DropOutcome {
  readonly dropped: Set<string>;
  readonly failures: WeftError[];
  /** Objects left in place, each with a view that reads it and was not to be dropped. */
  readonly inUse: Map<string, string>;
}

/** Drops views before what they read, and nothing that another view still reads. One failure stops nothing else. */
export async function dropObjects(services: Services, objects: readonly DatabaseObject[]): Promise<DropOutcome> {
  const outcome: DropOutcome = { dropped: new Set(), failures: [], inUse: new Map() };
  if (objects.length === 0) return outcome;
  const pending = new Map(objects.map((object) => [formatName(object.name), object]));
  const readers = new Map<string, string[]>();
  const edges = await withWarehouse(services, (session) => session.dependentViews(objects.map(({ name }) => name)));
  for (const { view, reads } of edges) {
    const key = formatName(reads);
    readers.set(key, [...(readers.get(key) ?? []), formatName(view)]);
    if (!pending.has(formatName(view))) outcome.inUse.set(key, formatName(view));
  }
  for (let progressed = true; progressed; ) {
    progressed = false;
    for (const [name, object] of pending) {
      if (readers.get(name)?.some((reader) => !outcome.dropped.has(reader))) continue;
      pending.delete(name);
      try {
        await withWarehouse(services, (session) => session.drop(object));
      } catch (error) {
        throwIfCancelled(services.signal);
        const hint = "Drop it by hand, or remove what is in the way and try again.";
        outcome.failures.push(new WeftError(`Could not drop ${name}: ${toProblem(error).message}`, { hint }));
        continue;
      }
      outcome.dropped.add(name);
      progressed = true;
      services.emit({ type: "dropped", what: object.type === "table" ? "table" : "view", name });
    }
  }
  return outcome;
}

export async function dropEmptySchemas(services: Services, schemas: readonly SchemaName[]): Promise<void> {
  for (const schema of schemas) {
    // An empty schema that stays does no harm.
    const dropped = await withWarehouse(services, (session) => session.dropSchemaIfEmpty(schema)).catch(() => false);
    const name = formatName({ schema: schema.catalog, name: schema.schema });
    if (dropped) services.emit({ type: "dropped", what: "schema", name });
  }
}
