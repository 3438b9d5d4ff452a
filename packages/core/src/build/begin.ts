import { dependentPolicies } from "../environment/layout.ts";
import { dropDrafts } from "../environment/receipts.ts";
import type { Inventory } from "../environment/warehouse.ts";
import type { TableKey, TableRecord } from "../state/types.ts";
import { Ledger } from "./ledger.ts";
import { reconcile } from "./recover.ts";
import type { Build, Scene } from "./types.ts";

/** As read under the lease. */
export interface Holdings {
  readonly tables: ReadonlyMap<TableKey, TableRecord>;
  readonly inventory: Inventory;
  /** The tables that the lease lets this build write. */
  readonly claimed: Iterable<TableKey>;
}

/** Stores what a crash or a drop left unrecorded, before anything else is written. */
export async function beginBuild(
  given: Scene & Pick<Build, "lease" | "allowance">,
  { tables, inventory, claimed }: Holdings,
): Promise<Build> {
  const { services, layout } = given;
  const ledger = new Ledger(tables, services);
  const keys = [...claimed];
  reconcile(ledger, keys, layout, inventory);
  await ledger.flush();
  await dropDrafts(services, inventory, keys);
  const dependentsOn = dependentPolicies(services, await services.state.listViews(), tables);
  return { ...given, ledger, existing: new Set(inventory.keys()), dependents: dependentsOn(undefined), dependentsOn };
}
