import { type Layout, type Member, modelsOf, readOnlyMembers } from "../environment/layout.ts";
import { batchCount, dueRange, gapsIn, withoutHeld, workFor } from "../environment/schedule.ts";
import type { Inventory } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import { parentsOf, withAncestors } from "../model/graph.ts";
import { isIncremental } from "../model/kind.ts";
import type { Model, ModelName } from "../model/model.ts";
import { auditsHash } from "../snapshot/fingerprint.ts";
import { PRODUCTION, type TableKey, type TableRecord } from "../state/types.ts";
import {
  addUnits,
  floorTo,
  formatInterval,
  type Instant,
  type Interval,
  intersectIntervals,
  mergeIntervals,
  parseEndTime,
  subtractIntervals,
} from "../time/index.ts";
import { type Planning, productionSpan } from "./context.ts";
import type { RestateStep } from "./restatement.ts";
import type { PlanPayload, Step } from "./types.ts";

export interface BackfillInput {
  readonly layout: Layout;
  readonly starts: ReadonlyMap<ModelName, Instant>;
  /** As they will be once the plan's restatements are made. */
  readonly records: ReadonlyMap<TableKey, TableRecord>;
  readonly inventory: Inventory;
  readonly restatements: readonly RestateStep[];
  /** From `--backfill-model`. */
  readonly selected: ReadonlySet<ModelName> | undefined;
}

/** A model without a table takes part only for the sake of its audits and signals. */
export function hasWork({ model, table }: Member): boolean {
  return table !== undefined || model.audits.length > 0 || Boolean(model.signals?.length);
}

/** A development environment builds what it has views of, and what those read. */
export function modelsInUse(layout: Layout, isProduction: boolean): Set<ModelName> {
  const shown = [...layout].filter(([, { entry }]) => isProduction || entry.view);
  return withAncestors(modelsOf(layout), new Map(shown).keys());
}

export function planBackfill(
  planning: Planning,
  input: BackfillInput,
): { steps: Step[]; required: PlanPayload["required"] } {
  const { isProduction, options, inCurrent, inProduction } = planning;
  const { layout, records, inventory } = input;
  const inUse = modelsInUse(layout, isProduction);
  const restated = new Map(input.restatements.map((step) => [step.model, step.interval]));
  const chosen = input.selected ?? (options.restateModels?.length ? new Set(restated.keys()) : undefined);
  const filled = chosen ? withAncestors(modelsOf(layout), chosen) : inUse;
  const production = planning.environments.get(PRODUCTION);
  const readOnly = isProduction ? new Set() : readOnlyMembers(layout, production, records);
  const ends = planEnds(planning, layout);
  const held = new Map<ModelName, Interval[]>();
  const refreshed = new Set<ModelName>();
  const steps: Step[] = [];
  const required: { model: ModelName; intervals: Interval[] }[] = [];

  for (const [name, member] of layout) {
    const { model, entry, key, table } = member;
    const record = records.get(key);
    const was = inCurrent.get(name);
    const isNewHere = (was?.preview ?? was?.snapshot.table) !== key;
    const mustHold = isNewHere && (isProduction || options.noGaps) ? heldBefore(planning, input, member) : [];
    if (mustHold.length > 0) required.push({ model: name, intervals: mustHold });
    const upstream = mergeIntervals(parentsOf(model).flatMap((parent) => held.get(parent) ?? []));
    const readsRefreshed = parentsOf(model).some((parent) => refreshed.has(parent));
    held.set(name, upstream);
    if (!table && readsRefreshed) refreshed.add(name);
    if (!hasWork(member) || !(inUse.has(name) || filled.has(name))) continue;

    const range = planRange(planning, input, member, ends.get(name), restated.get(name), mustHold);
    const isMissing = table !== undefined && !inventory.has(key);
    const gaps = gapsIn(model, range, record);
    if (readOnly.has(name) && !isMissing) {
      held.set(name, mergeIntervals([...upstream, ...(model.kind.name === "VIEW" ? [] : gaps)]));
      continue;
    }
    // It was computed elsewhere, from parents that had less than they are about to.
    const isStale =
      isNewHere && readsRefreshed && model.kind.name === "FULL" && key !== inProduction.get(name)?.snapshot.table;
    const wanted = isStale
      ? [range]
      : workFor(model, mergeIntervals([...gaps, ...redone(planning, member, range)]), range);
    const isSkipped = options.skipBackfill || !filled.has(name);
    const intervals = isSkipped ? [] : withoutHeld(model, mergeIntervals(wanted), upstream);
    const marksOnly = options.emptyBackfill === true;
    const written = marksOnly ? [] : intervals;
    if (written.length > 0 || isMissing) {
      const preview = entry.preview !== undefined;
      const batches = batchCount(model, written);
      steps.push({
        kind: "backfill",
        model: name,
        modelKind: model.kind.name,
        table,
        intervals: written,
        batches,
        preview,
      });
    }
    if (written.length > 0 && (model.kind.name !== "VIEW" || readsRefreshed)) refreshed.add(name);
    if (marksOnly && intervals.length > 0 && (isProduction || key !== inProduction.get(name)?.snapshot.table)) {
      steps.push({ kind: "markLoaded", model: name, intervals });
    }
    const isNewVersion = was?.snapshot.id !== entry.snapshot.id && !isSkipped && !marksOnly;
    const unaudited = isNewVersion ? unauditedSpan(model, record, written) : undefined;
    if (unaudited) steps.push({ kind: "audit", model: name, interval: unaudited });
    checkNoGap(planning, model, subtractIntervals(mustHold, [...(record?.intervals ?? []), ...intervals]));
  }
  return { steps, required };
}

/**
 * Deploying a change is not a run: unless told otherwise, a plan goes only as far as production has come.
 * A parent goes as far as its new children need.
 */
function planEnds(planning: Planning, layout: Layout): Map<ModelName, Instant> {
  const { options, inProduction } = planning;
  const ends = new Map<ModelName, Instant>();
  if (options.run || options.executionTime !== undefined || planning.end !== undefined) return ends;
  const loaded = [...inProduction.keys()].flatMap((name) => productionSpan(planning, name).end ?? []);
  if (loaded.length === 0) return ends;
  const frontier = loaded.reduce((a, b) => Math.max(a, b));
  const needed = new Map<ModelName, Instant>();
  for (const [name, { model, key }] of [...layout].reverse()) {
    const own = model.kind.name === "SEED" ? undefined : productionSpan(planning, name).end;
    const end = Math.max(own ?? frontier, needed.get(name) ?? -Infinity);
    ends.set(name, end);
    if (key === inProduction.get(name)?.snapshot.table && !needed.has(name)) continue;
    for (const parent of parentsOf(model)) needed.set(parent, Math.max(end, needed.get(parent) ?? end));
  }
  return ends;
}

function planRange(
  planning: Planning,
  { starts, records }: BackfillInput,
  { model, entry, key }: Member,
  frontier: Instant | undefined,
  restated: Interval | undefined,
  mustHold: readonly Interval[],
): Interval {
  const { executionTime, options } = planning;
  const unit = model.schedule.intervalUnit;
  const first = Math.max(starts.get(model.name) ?? executionTime, entry.previewStart ?? -Infinity);
  const due = (end: Instant | undefined) =>
    dueRange(model, { executionTime, start: first, end, ignoreCron: options.ignoreCron });
  let range = due(planning.end ?? frontier);
  // A new model that begins where production ends, or later, would otherwise be left empty.
  if (range.end <= range.start && !records.get(key)?.intervals.length && entry.previewStart === undefined) {
    range = due(planning.end);
  }
  const end = Math.max(range.end, restated?.end ?? -Infinity, mustHold.at(-1)?.end ?? -Infinity);
  const asked = restated && isIncremental(model.kind) ? restated.start : restated ? undefined : planning.start;
  const atLeast = options.minIntervals ? addUnits(floorTo(end, unit), unit, -options.minIntervals) : Infinity;
  const start = Math.max(range.start, floorTo(Math.min(asked ?? range.start, atLeast), unit));
  // A table that is replaced whole has rows to show, however short the range asked for.
  const isWhole = !isIncremental(model.kind) && start >= end;
  return { start: isWhole ? Math.max(range.start, addUnits(floorTo(end, unit), unit, -1)) : start, end };
}

/** What the environment has loaded of this model now, as far as the new version still covers it. */
function heldBefore(planning: Planning, { starts }: BackfillInput, { model, entry, table }: Member): Interval[] {
  const was = planning.inCurrent.get(model.name);
  if (!was || !table || entry.preview || model.kind.name === "SEED" || model.kind.name === "VIEW") return [];
  const { intervalUnit, end } = model.schedule;
  const loaded = planning.tables.get(was.preview ?? was.snapshot.table)?.intervals ?? [];
  const last = Math.min(loaded.at(-1)?.end ?? 0, end ? parseEndTime(end, planning.executionTime) : Infinity);
  return intersectIntervals(loaded, [{ start: starts.get(model.name) ?? 0, end: floorTo(last, intervalUnit) }]);
}

/** What a change in place computes again. */
function redone({ isProduction, tables, services }: Planning, { model, entry, key }: Member, range: Interval) {
  const { revision, effectiveFrom } = entry.snapshot;
  if (!isProduction || (tables.get(key)?.revision ?? revision) === revision) return [];
  const { kind, schedule } = model;
  if (!isIncremental(kind)) {
    const isUnversioned = services.settings.virtualEnvironmentMode === "dev_only" || kind.name !== "FULL";
    return isUnversioned || effectiveFrom !== undefined ? [range] : [];
  }
  const appends = kind.name === "INCREMENTAL_UNMANAGED" || "validFrom" in kind;
  if (effectiveFrom === undefined || appends) return [];
  return [{ start: Math.max(range.start, floorTo(effectiveFrom, schedule.intervalUnit)), end: range.end }];
}

/** The loaded rows that have not passed the model's audits as they now are. */
function unauditedSpan(model: Model, record: TableRecord | undefined, written: readonly Interval[]) {
  if (model.audits.length === 0 || !record || record.audited?.includes(auditsHash(model))) return undefined;
  const isReplaced = written.length > 0 && !isIncremental(model.kind);
  const left = isReplaced ? [] : subtractIntervals(record.intervals, written);
  const [first, last] = [left[0], left.at(-1)];
  return first && last && { start: first.start, end: last.end };
}

export function checkNoGap({ name }: Pick<Planning, "name">, model: Model, missing: readonly Interval[]): void {
  if (missing.length === 0) return;
  throw new WeftError(`${model.name} would have a gap in ${name}: ${missing.map(formatInterval).join(", ")}.`, {
    location: model.location,
    hint: "Its new table lacks intervals that the old one has. Plan without --skip-backfill, once any signals are ready.",
  });
}
