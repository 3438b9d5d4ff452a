import { formatName, type ObjectName } from "@sqlweft/sql";
import type { DatabaseObject, SchemaName, Session } from "../engine/contract.ts";
import type { Services } from "../services.ts";
import { schemasOf } from "../snapshot/naming.ts";
import type { TableRecord } from "../state/types.ts";
import { everHeld } from "./ranges.ts";

/** What the warehouse holds, by `formatName`. */
export type Inventory = ReadonlyMap<string, DatabaseObject>;

export function withWarehouse<T>(services: Services, work: (session: Session) => Promise<T>): Promise<T> {
  return services.engine.withSession(work, { signal: services.signal });
}

/** Lists the schemas that these names are in. */
export async function takeInventory(services: Services, names: Iterable<ObjectName | SchemaName>): Promise<Inventory> {
  const schemas = schemasOf(names);
  const objects = await withWarehouse(services, (session) => session.listObjects(schemas));
  return new Map(objects.map((object) => [formatName(object.name), object]));
}

/** Whether someone dropped a table that state says is loaded. */
export function isLost(record: TableRecord, inventory: Inventory): boolean {
  return record.object !== undefined && record.intervals.length > 0 && !inventory.has(record.key);
}

export function emptied(record: TableRecord): TableRecord {
  return { ...record, intervals: [], released: everHeld(record), partialEnd: undefined, audited: undefined };
}
