// How far in time a plan goes for each model.
import { hasOtherRevision, type Layout, type Member, tableKeyOf } from "../environment/layout.ts";
import { coveringRanges, everHeld, type Reach } from "../environment/ranges.ts";
import { dueRange } from "../environment/schedule.ts";
import { parentsOf } from "../model/graph.ts";
import { isIncremental } from "../model/kind.ts";
import type { Model, ModelName } from "../model/model.ts";
import type { SnapshotHead, TableKey, TableRecord } from "../state/types.ts";
import { addUnits, floorTo, type Instant, type Interval, intersectIntervals, parseEndTime } from "../time/index.ts";
import { type Planning, productionSpan } from "./context.ts";
import type { RestateStep } from "./restatement.ts";
import { keepsRows } from "./succession.ts";

export interface RangeInput {
  readonly layout: Layout;
  readonly starts: ReadonlyMap<ModelName, Instant>;
  /** As they will be once the plan's restatements are made. */
  readonly records: ReadonlyMap<TableKey, TableRecord>;
  readonly restatements: readonly RestateStep[];
}

export function planRanges(
  planning: Planning,
  input: RangeInput,
  required: ReadonlyMap<ModelName, readonly Interval[]>,
): Map<ModelName, Interval> {
  const { executionTime, options } = planning;
  const { layout, starts, records } = input;
  const frontiers = planEnds(planning, layout);
  const restatements = new Map(input.restatements.map((step) => [step.model, step.interval]));
  const reaches = new Map<ModelName, Reach>();
  for (const [name, { model, entry, key }] of layout) {
    const start = Math.max(starts.get(name) ?? executionTime, entry.previewStart ?? -Infinity);
    const dueBy = (end: Instant | undefined) =>
      dueRange(model, { executionTime, start, end, ignoreCron: options.ignoreCron });
    let due = dueBy(planning.end ?? frontiers.get(name));
    // A new model that begins where production ends, or later, would otherwise be left empty.
    if (due.end <= due.start && !records.get(key)?.intervals.length && entry.previewStart === undefined) {
      due = dueBy(planning.end);
    }
    // A FULL model has rows to show before its first interval is complete.
    const isUnwritten = model.kind.name === "FULL" && records.get(key)?.writtenAt === undefined;
    if (due.end <= due.start && isUnwritten && planning.end === undefined && model.schedule.end === undefined) {
      due = { ...due, end: executionTime };
    }
    const restated = restatements.get(name);
    const end = Math.max(due.end, restated?.end ?? -Infinity, required.get(name)?.at(-1)?.end ?? -Infinity);
    const asked = restated?.start ?? planning.start;
    // A table that is replaced whole has rows to show, however short the range asked for.
    const count = Math.max(options.minIntervals ?? 0, isIncremental(model.kind) ? 0 : 1);
    const unit = model.schedule.intervalUnit;
    const from =
      asked === undefined || count === 0 ? asked : Math.min(asked, addUnits(floorTo(end, unit), unit, -count));
    reaches.set(name, { due: { start: due.start, end }, from });
  }
  return coveringRanges(layout, reaches, records);
}

/**
 * Deploying a change is not a run: unless told otherwise, a plan goes only as far as production has come.
 * A parent goes as far as its new children need.
 */
function planEnds(planning: Planning, layout: Layout): Map<ModelName, Instant> {
  const { options, inProduction, tables, takeover } = planning;
  const ends = new Map<ModelName, Instant>();
  if (options.run || options.executionTime !== undefined || planning.end !== undefined) return ends;
  const endOf = (name: ModelName) =>
    productionSpan(planning, name).end ?? takeover?.former.get(name)?.intervals.at(-1)?.end;
  const loaded = [...inProduction.keys(), ...(takeover?.former.keys() ?? [])].flatMap((name) => endOf(name) ?? []);
  if (loaded.length === 0) return ends;
  const frontier = loaded.reduce((a, b) => Math.max(a, b));
  const needed = new Map<ModelName, Instant>();
  for (const [name, { model, key }] of [...layout].reverse()) {
    const live = inProduction.get(name)?.snapshot.table;
    const own = model.kind.name === "SEED" ? undefined : (tables.get(live ?? "")?.partialEnd ?? endOf(name));
    const end = Math.max(own ?? frontier, needed.get(name) ?? -Infinity);
    ends.set(name, end);
    // A copy takes what its source has, and asks for no more.
    const staysAsItIs = key === live || keepsRows(takeover?.successions.get(name));
    if ((staysAsItIs || model.copyOf) && !needed.has(name)) continue;
    for (const parent of parentsOf(model)) needed.set(parent, Math.max(end, needed.get(parent) ?? end));
  }
  return ends;
}

/** For each table that takes another's place or is made anew: what the old one has, as far as the model still covers it. */
export function requiredIntervals(
  planning: Planning,
  { layout, starts, records }: RangeInput,
): Map<ModelName, Interval[]> {
  const { isProduction, options, inCurrent, tables, executionTime } = planning;
  const required = new Map<ModelName, Interval[]>();
  if (!isProduction && !options.noGaps) return required;
  for (const [name, member] of layout) {
    const { model, entry, table, key } = member;
    const was = inCurrent.get(name);
    if (!was || !table || model.copyOf || entry.preview || model.kind.name === "SEED" || model.kind.name === "VIEW")
      continue;
    const isRebuilt = isRevisedInPlace(planning, member) && records.get(key)?.intervals.length === 0;
    if (tableKeyOf(was) === key && !isRebuilt) continue;
    const { intervalUnit, end } = model.schedule;
    const loaded = everHeld(tables.get(tableKeyOf(was)));
    const last = Math.min(loaded.at(-1)?.end ?? 0, end ? parseEndTime(end, executionTime) : Infinity);
    const intervals = intersectIntervals(loaded, [{ start: starts.get(name) ?? 0, end: floorTo(last, intervalUnit) }]);
    if (intervals.length > 0) required.set(name, intervals);
  }
  return required;
}

export function isRevisedInPlace({ isProduction, tables }: Planning, member: Member): boolean {
  return isProduction && hasOtherRevision(member, tables);
}

/** The time from which a forward-only change computes production's rows again, if it does. */
export function recomputedFrom({ kind, schedule }: Model, { effectiveFrom }: SnapshotHead): Instant | undefined {
  const appends = kind.name === "INCREMENTAL_UNMANAGED" || "validFrom" in kind;
  return effectiveFrom === undefined || appends ? undefined : floorTo(effectiveFrom, schedule.intervalUnit);
}
