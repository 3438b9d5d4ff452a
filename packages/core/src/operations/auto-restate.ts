import type { Ledger } from "../build/ledger.ts";
import { objectNames, reconcile } from "../build/recover.ts";
import { modelsOf } from "../environment/layout.ts";
import { withLease, writeClaim } from "../environment/leases.ts";
import { dueRange } from "../environment/schedule.ts";
import { takeInventory } from "../environment/warehouse.ts";
import { isIncremental } from "../model/kind.ts";
import type { ModelName } from "../model/model.ts";
import { ALL_TIME, afterRestatement, cascade, restateSteps, stepsElsewhere } from "../plan/restatement.ts";
import type { Services } from "../services.ts";
import { PRODUCTION, type TableRecord } from "../state/types.ts";
import { addUnits, cronNext, type Interval } from "../time/index.ts";
import type { RunScope } from "./due.ts";

/** Marks as missing what `auto_restatement_cron` asks for now. The caller holds the lease on the scope's tables. */
export async function restateWhatIsDue(services: Services, scope: RunScope, ledger: Ledger): Promise<void> {
  const { layout, executionTime, environment } = scope;
  const isProduction = environment.name === PRODUCTION;
  const isOwn = (name: ModelName) => isProduction || layout.get(name)?.entry.preview !== undefined;
  const asked = new Map([...dueIntervals(scope, ledger.records)].filter(([name]) => isOwn(name)));
  if (asked.size === 0) return;
  const restated = cascade(modelsOf(layout), asked, () => {});
  const own = restateSteps(layout, restated, ledger.records).filter(({ model }) => isOwn(model));
  const elsewhere = isProduction ? await stepsElsewhere(services.state, layout, restated, ledger.records) : [];

  const keys = elsewhere.map(({ table }) => table);
  await withLease(services, "an automatic restatement", { exclusive: keys.map(writeClaim), shared: [] }, async () => {
    const others = await services.state.getTables(keys);
    for (const record of others.values()) ledger.put(record);
    reconcile(ledger, others.keys(), layout, await takeInventory(services, objectNames(others.values())));
    await ledger.flush();
    for (const step of [...own, ...elsewhere.filter(({ table }) => others.has(table))]) {
      ledger.put(afterRestatement(ledger.get(step.table), step));
    }
    for (const [name, { key }] of layout) {
      if (asked.has(name)) ledger.put({ ...ledger.get(key), autoRestatedAt: executionTime });
    }
    await ledger.flush();
  });
}

function dueIntervals({ layout, models, executionTime }: RunScope, records: ReadonlyMap<string, TableRecord>) {
  const due = new Map<ModelName, Interval>();
  for (const [name, { model, key }] of layout) {
    const { kind, schedule } = model;
    if (!isIncremental(kind) || !kind.autoRestatementCron || !models.has(name)) continue;
    const since = records.get(key)?.autoRestatedAt ?? records.get(key)?.writtenAt;
    if (since === undefined || cronNext(kind.autoRestatementCron, schedule.timeZone, since) > executionTime) continue;
    const { end } = dueRange(model, { executionTime, start: executionTime });
    const count = kind.autoRestatementIntervals;
    due.set(name, count ? { ...ALL_TIME, start: addUnits(end, schedule.intervalUnit, -count) } : ALL_TIME);
  }
  return due;
}
