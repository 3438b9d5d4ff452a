import { objectNames } from "../build/recover.ts";
import { tableKeyOf } from "../environment/layout.ts";
import { environmentClaim, holding, keepClaim, SNAPSHOTS_CLAIM } from "../environment/leases.ts";
import { dropBatchReceipts, dropSpentReceipts } from "../environment/receipts.ts";
import { settleAbandonedPromotions } from "../environment/settle.ts";
import { takeInventory } from "../environment/warehouse.ts";
import { throwAll, toProblem, type WeftError } from "../errors.ts";
import { expireHistory } from "../history/expiry.ts";
import { hasExpired } from "../plan/context.ts";
import type { Services } from "../services.ts";
import { type Environment, PRODUCTION, type TableKey, type TableRecord } from "../state/types.ts";
import { parseTime } from "../time/index.ts";
import { dropObjects } from "./drop.ts";
import { removeEnvironment } from "./environments.ts";

/** Removes expired environments, then the tables that no environment has used for their TTL, and old history. */
export async function runJanitor(
  services: Services,
  { ignoreTtl }: { readonly ignoreTtl?: boolean | undefined } = {},
): Promise<{ environments: number; tables: number }> {
  const { state, settings, emit } = services;
  await settleAbandonedPromotions(services);
  const failures: WeftError[] = [];
  let environments = 0;
  for (const { name, expiresAt } of await state.listEnvironments()) {
    if ((expiresAt ?? Infinity) > Date.now() || settings.pinnedEnvironments.includes(name)) continue;
    await ifFree(services, [environmentClaim(name)], async () => {
      const environment = (await state.getEnvironments([name])).get(name);
      if (environment && hasExpired(environment) && (await removeEnvironment(services, environment, failures)))
        environments++;
    });
  }
  const tables = await dropUnusedTables(services, ignoreTtl === true, failures);
  const records = await state.getTables();
  await dropSpentReceipts(services, await takeInventory(services, objectNames(records.values())));
  if (environments + tables > 0) await ifFree(services, [SNAPSHOTS_CLAIM], () => removeUnusedSnapshots(services));
  await expireHistory(services);
  if (!settings.warnOnDeleteFailure) throwAll(failures, `${failures.length} objects could not be dropped.`);
  for (const failure of failures) emit({ type: "warning", ...toProblem(failure) });
  return { environments, tables };
}

/** What a rival is using can wait for the next time. */
async function ifFree({ state }: Services, exclusive: readonly string[], work: () => Promise<void>): Promise<void> {
  const lease = await state.tryLease("the janitor", { exclusive, shared: [] });
  if (!("heldBy" in lease)) await holding(lease, work);
}

/** Pending ones first, so that a promotion which ends between the two reads is still seen. */
async function liveEnvironments({ state }: Services): Promise<Environment[]> {
  const pending = await state.getPendingPromotions();
  return [...pending.map(({ target }) => target), ...(await state.getEnvironments()).values()];
}

async function unusedTables(services: Services, ignoreTtl: boolean): Promise<TableRecord[]> {
  const { state, settings } = services;
  async function unusedBy(environments: Iterable<Environment>): Promise<TableRecord[]> {
    const entries = [...environments].flatMap((environment) => environment.entries);
    const used = new Set(entries.flatMap((entry) => [entry.snapshot.table, tableKeyOf(entry)]));
    const now = Date.now();
    const lifetime = ignoreTtl ? -Infinity : parseTime(settings.snapshotTtl, now, { exact: true }) - now;
    return [...(await state.getTables()).values()].filter(
      ({ key, usedAt }) => !used.has(key) && usedAt + lifetime <= now,
    );
  }
  // This follows every run, and production alone mostly shows that there is nothing to drop.
  const candidates = await unusedBy((await state.getEnvironments([PRODUCTION])).values());
  return candidates.length === 0 ? [] : unusedBy(await liveEnvironments(services));
}

async function dropUnusedTables(services: Services, ignoreTtl: boolean, failures: WeftError[]): Promise<number> {
  const { state, emit } = services;
  const unused = await unusedTables(services, ignoreTtl);
  if (unused.length === 0) return 0;
  const claimed = await state.claimedNames();
  const keys = new Set<TableKey>(unused.map(({ key }) => key).filter((key) => !claimed.has(keepClaim(key))));
  let count = 0;
  await ifFree(services, [...keys].map(keepClaim), async () => {
    const records = (await unusedTables(services, ignoreTtl)).filter(({ key }) => keys.has(key));
    const inventory = await takeInventory(services, objectNames(records));
    await dropBatchReceipts(
      services,
      inventory,
      records.map(({ key }) => key),
    );
    // A view in a table's place is not the table that we made, and a shared one is another tool's too.
    const isOurs = ({ key, object, isShared }: TableRecord) =>
      !isShared && object !== undefined && inventory.get(key)?.type === object.type;
    const outcome = await dropObjects(
      services,
      records.filter(isOurs).flatMap(({ object }) => object ?? []),
    );
    const known = await state.getTables([...outcome.inUse.values()]);
    for (const [name, reader] of outcome.inUse) {
      if (!known.has(reader))
        emit({ type: "warning", message: `${name} is kept, because the view ${reader} reads it.` });
    }
    const gone = records.filter((record) => !isOurs(record) || outcome.dropped.has(record.key));
    await state.write({ removeTables: gone.map(({ key }) => key) });
    failures.push(...outcome.failures);
    count = outcome.dropped.size;
  });
  return count;
}

/** An environment's previous versions stay too, for `weft revert`. */
async function removeUnusedSnapshots(services: Services): Promise<void> {
  const { state } = services;
  const live = await liveEnvironments(services);
  const all = [...live, ...(await state.getPreviousEnvironments()).values()];
  const used = new Set(all.flatMap(({ entries }) => entries.map(({ snapshot }) => snapshot.id)));
  const tables = await state.getTables();
  const heads = await state.getSnapshotHeads();
  await state.write({
    removeSnapshots: heads.filter(({ id, table }) => !used.has(id) && !tables.has(table)).map(({ id }) => id),
  });
}
