import type { Layout, Member } from "../environment/layout.ts";
import { withWarehouse } from "../environment/warehouse.ts";
import { onGateway } from "../gateway/gateways.ts";
import { keyOf, type Located } from "../gateway/location.ts";
import type { ModelName } from "../model/model.ts";
import type { Services } from "../services.ts";
import { auditsHash } from "../snapshot/fingerprint.ts";
import type { TableKey, TableRecord } from "../state/types.ts";
import { subtractIntervals } from "../time/index.ts";
import type { Planning } from "./context.ts";
import type { FormerModel } from "./predecessor.ts";
import { recomputedFrom } from "./ranges.ts";
import { keepsRows } from "./succession.ts";
import type { Inheritance, Step } from "./types.ts";

/**
 * The steps that give models their predecessor's rows. `records` is changed to say what those rows cover.
 * The rows are copied, because each tool's janitor drops tables by its own state alone.
 */
export async function inheritanceSteps(
  planning: Planning,
  layout: Layout,
  records: Map<TableKey, TableRecord>,
): Promise<Step[]> {
  const { services, takeover, effectiveFrom } = planning;
  const steps: Step[] = [];
  for (const [name, member] of layout) {
    const { model, key, table, entry } = member;
    const [succession, was, record] = [takeover?.successions.get(name), takeover?.former.get(name), records.get(key)];
    if (was && record && !table && isAuditedAlready(planning, name, was)) {
      // Auditing it again would count as new rows for the models that read it.
      records.set(key, { ...record, intervals: was.intervals, audited: [auditsHash(model)] });
      steps.push({ kind: "markLoaded", model: name, intervals: was.intervals });
    }
    if (!keepsRows(succession) || !was?.table || !table || !record) continue;
    const isUnchanged = succession?.outcome === "takenOver";
    const start = isUnchanged ? undefined : recomputedFrom(model, { ...entry.snapshot, effectiveFrom });
    const intervals = subtractIntervals(was.intervals, start === undefined ? [] : [{ start, end: Infinity }]);
    const inheritance: Inheritance = {
      isUnchanged,
      isAudited: was.hasSameAudits,
      rows: appendsBlindly(member) ? await countRows(services, was.table) : undefined,
    };
    records.set(key, { ...record, intervals, audited: was.hasSameAudits ? [auditsHash(model)] : [] });
    steps.push(
      keyOf(was.table) === key
        ? { kind: "markLoaded", model: name, intervals, inheritance }
        : { kind: "copyTable", model: name, from: was.table, to: table, intervals, inheritance },
    );
  }
  return steps;
}

function isAuditedAlready({ inProduction, takeover }: Planning, name: ModelName, was: FormerModel): boolean {
  const isSame = was.difference === undefined && takeover?.successions.get(name)?.outcome !== "rebuilt";
  return isSame && was.hasSameAudits && was.intervals.length > 0 && !inProduction.has(name);
}

/** Loading an interval a second time may double its rows. */
function appendsBlindly({ model: { kind } }: Member): boolean {
  return (
    kind.name === "INCREMENTAL_UNMANAGED" || kind.name === "CUSTOM" || ("whenMatched" in kind && !!kind.whenMatched)
  );
}

export async function countRows(services: Services, table: Located): Promise<string | undefined> {
  const there = onGateway(services, table.gateway);
  const sql = `SELECT COUNT(*) FROM ${there.engine.quoteName(table)}`;
  return (await withWarehouse(there, (session) => session.query(sql))).rows[0]?.[0] ?? undefined;
}
