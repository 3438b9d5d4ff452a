// State and warehouse cannot share a transaction. So a write that must not be repeated also creates a receipt: an
// empty view whose name says what was written. After a crash, the receipt shows whether the write was committed.
import { formatName, type ObjectName } from "@sqlweft/sql";
import type { Engine, SchemaName, Session } from "../engine/contract.ts";
import type { Services } from "../services.ts";
import { shortDigest } from "../snapshot/hash.ts";
import type { PendingPromotion, TableKey } from "../state/types.ts";
import type { Interval } from "../time/index.ts";
import { environmentClaim, holding } from "./leases.ts";
import { type Inventory, takeInventory, withWarehouse } from "./warehouse.ts";

const BATCH_RECEIPT = /^weft_receipt_(\d+)_(n?\d+)_(n?\d+)$/i;
const PROMOTION_RECEIPT = "weft_receipt_plan_";

export function batchReceipt(table: ObjectName, { start, end }: Interval): ObjectName {
  const name = `weft_receipt_${shortDigest(formatName(table))}_${start}_${end}`;
  return { ...table, name: name.replaceAll("-", "n") };
}

export function promotionReceipt(schema: SchemaName, planId: string): ObjectName {
  return { ...schema, name: PROMOTION_RECEIPT + planId };
}

export async function issueReceipt(engine: Engine, session: Session, receipt: ObjectName): Promise<void> {
  await session.execute(`CREATE OR REPLACE VIEW ${engine.quoteName(receipt)} AS SELECT 1 AS committed`);
}

/** Not cancellable: it is part of leaving things tidy. */
export async function dropReceipts(engine: Engine, receipts: readonly ObjectName[]): Promise<void> {
  if (receipts.length === 0) return;
  await engine.withSession((session) => session.replaceViews([], receipts, () => "keep"));
}

export interface BatchReceipt {
  readonly key: TableKey;
  readonly interval: Interval;
  readonly name: ObjectName;
}

/** The receipts that a crash left behind for these tables. */
export function findBatchReceipts(inventory: Inventory, keys: Iterable<TableKey>): BatchReceipt[] {
  const matches = [...inventory.values()].flatMap(({ name }) => {
    const [, table, start = "", end = ""] = BATCH_RECEIPT.exec(name.name) ?? [];
    const instant = (text: string) => Number(text.replace(/n/i, "-"));
    return table ? [{ table, name, interval: { start: instant(start), end: instant(end) } }] : [];
  });
  if (matches.length === 0) return [];
  const keysByDigest = new Map([...keys].map((key) => [shortDigest(key), key]));
  return matches.flatMap(({ table, ...receipt }) => {
    const key = keysByDigest.get(table);
    return key === undefined ? [] : [{ key, ...receipt }];
  });
}

/** For tables that are about to be dropped. */
export function dropBatchReceipts(engine: Engine, inventory: Inventory, keys: Iterable<TableKey>): Promise<void> {
  const names = findBatchReceipts(inventory, keys).map(({ name }) => name);
  return dropReceipts(engine, names);
}

export async function recordPromotion({ state, engine }: Services, pending: PendingPromotion): Promise<void> {
  await state.write({ putEnvironment: pending.target, putTables: pending.tables });
  // The promotion is complete. A receipt that stays is only litter, which the janitor clears.
  await dropReceipts(engine, [pending.receipt]).catch(() => {});
}

/** Drops the receipts of promotions that state has already recorded. */
export async function dropSpentReceipts(services: Services, inventory: Inventory): Promise<void> {
  const receipts = [...inventory.values()]
    .map(({ name }) => name)
    .filter(({ name }) => name.startsWith(PROMOTION_RECEIPT));
  if (receipts.length === 0) return;
  const { state, engine } = services;
  const recorded = [...(await state.listEnvironments()), ...(await state.getPreviousEnvironments()).values()];
  const spent = new Set(recorded.map(({ planId }) => PROMOTION_RECEIPT + planId));
  await dropReceipts(
    engine,
    receipts.filter(({ name }) => spent.has(name)),
  );
}

/** Brings state into line with what the warehouse did. The caller holds the environment's lease. */
export async function settlePromotion(services: Services, environment: string): Promise<boolean> {
  const pending = (await services.state.getPendingPromotions()).find(({ target }) => target.name === environment);
  if (!pending) return false;
  // A client that died may still have its commit under way; the promotion holds this lock until that is decided.
  await withWarehouse(services, (session) => session.transaction(() => session.lock(environmentClaim(environment))));
  const committed = (await takeInventory(services, [pending.receipt])).has(formatName(pending.receipt));
  if (committed) await recordPromotion(services, pending);
  else await services.state.write({ removePending: environment });
  return committed;
}

/** Settles every promotion whose process has gone. */
export async function settleAbandonedPromotions(services: Services): Promise<void> {
  for (const { target } of await services.state.getPendingPromotions()) {
    const claims = { exclusive: [environmentClaim(target.name)], shared: [] };
    const lease = await services.state.tryLease(`recovery of ${target.name}`, claims);
    if (!("heldBy" in lease)) await holding(lease, () => settlePromotion(services, target.name));
  }
}
