import type { Task } from "../build/types.ts";
import { type Layout, loadLayout, modelsOf, readOnlyMembers } from "../environment/layout.ts";
import { dueRange, gapsIn, modelStarts, workFor } from "../environment/schedule.ts";
import { withAncestors } from "../model/graph.ts";
import { isIncremental } from "../model/kind.ts";
import type { ModelName } from "../model/model.ts";
import { dependsOnPast } from "../model/traits.ts";
import { hasWork, modelsInUse } from "../plan/backfill.ts";
import type { Times } from "../plan/context.ts";
import { ALL_TIME, cascade, type RestateStep, restateSteps } from "../plan/restatement.ts";
import { selectSome } from "../plan/target-models.ts";
import type { Services } from "../services.ts";
import { type Environment, PRODUCTION, type TableKey, type TableRecord } from "../state/types.ts";
import { addUnits, cronNext, type Instant, type Interval } from "../time/index.ts";

export interface RunSelection {
  readonly environment?: string | undefined;
  readonly start?: string | undefined;
  readonly end?: string | undefined;
  readonly executionTime?: string | undefined;
  readonly ignoreCron?: boolean | undefined;
  readonly selectModels?: readonly string[] | undefined;
  readonly noAutoUpstream?: boolean | undefined;
}

/** The part of an environment that a run looks after. */
export interface RunScope extends Times {
  readonly environment: Environment;
  readonly layout: Layout;
  readonly models: ReadonlySet<ModelName>;
  readonly ignoreCron: boolean | undefined;
}

type Records = ReadonlyMap<TableKey, TableRecord>;

export async function scopeOf(services: Services, environment: Environment, selection: RunSelection, times: Times) {
  const layout = await loadLayout(services.state, environment);
  const { selectModels, noAutoUpstream, ignoreCron } = selection;
  const selected = selectModels?.length
    ? await selectSome(services, "--select-model", selectModels, modelsOf(layout))
    : undefined;
  const widened = selected && !noAutoUpstream ? withAncestors(modelsOf(layout), selected) : selected;
  const models = widened ?? modelsInUse(layout, environment.name === PRODUCTION);
  return { ...times, environment, layout, models, ignoreCron } satisfies RunScope;
}

export interface Due {
  readonly tasks: Task[];
  /** What tables lack that only production may fill. */
  readonly held: Map<ModelName, Interval[]>;
}

export function findDue(scope: RunScope, records: Records, production: Environment | undefined): Due {
  const { layout, executionTime, end, ignoreCron } = scope;
  const isProduction = scope.environment.name === PRODUCTION;
  const readOnly = isProduction ? new Set() : readOnlyMembers(layout, production, records);
  const firstLoaded = (name: ModelName) => records.get(layout.get(name)?.key ?? "")?.intervals[0]?.start;
  const starts = modelStarts(modelsOf(layout), executionTime, firstLoaded);
  const due: Due = { tasks: [], held: new Map() };
  for (const [name, member] of layout) {
    const { model, entry, key } = member;
    if (!scope.models.has(name) || !hasWork(member)) continue;
    // Rows that build on earlier ones cannot begin part-way.
    const asked = dependsOnPast(model) ? undefined : scope.start;
    const start = Math.max(starts.get(name) ?? executionTime, entry.previewStart ?? -Infinity, asked ?? -Infinity);
    const range = dueRange(model, { executionTime, start, end, ignoreCron });
    const gaps = gapsIn(model, range, records.get(key));
    if (gaps.length === 0) continue;
    if (!readOnly.has(name)) due.tasks.push({ member, intervals: workFor(model, gaps, range) });
    else if (model.kind.name !== "VIEW") due.held.set(name, gaps);
  }
  return due;
}

/** The restatements that `auto_restatement_cron` asks for now, and the tables whose cron that settles. */
export function autoRestatements(scope: RunScope, records: Records): { steps: RestateStep[]; settled: TableKey[] } {
  const { layout, executionTime, environment } = scope;
  const isOwn = (name: ModelName) => environment.name === PRODUCTION || layout.get(name)?.entry.preview !== undefined;
  const asked = new Map<ModelName, Interval>();
  const settled: TableKey[] = [];
  for (const [name, { model, key }] of layout) {
    const { kind, schedule } = model;
    const record = records.get(key);
    if (!isIncremental(kind) || !kind.autoRestatementCron || !record || !scope.models.has(name) || !isOwn(name))
      continue;
    const since = record.autoRestatedAt ?? record.writtenAt;
    if (since === undefined || cronNext(kind.autoRestatementCron, schedule.timeZone, since) > executionTime) continue;
    const { end } = dueRange(model, { executionTime, start: executionTime });
    const count = kind.autoRestatementIntervals;
    asked.set(name, count ? { start: addUnits(end, schedule.intervalUnit, -count), end: ALL_TIME.end } : ALL_TIME);
    settled.push(key);
  }
  if (asked.size === 0) return { steps: [], settled };
  const restated = cascade(modelsOf(layout), asked, () => {});
  return { steps: restateSteps(layout, restated, records).filter(({ model }) => isOwn(model)), settled };
}

export function nextDue({ layout, models, executionTime }: RunScope): Instant | undefined {
  const scheduled = [...layout.values()].filter(
    (it) => models.has(it.model.name) && hasWork(it) && it.model.kind.name !== "SEED",
  );
  const crons = new Map(
    scheduled.map(({ model: { schedule } }) => [`${schedule.cron} ${schedule.timeZone}`, schedule]),
  );
  const times = [...crons.values()].map(({ cron, timeZone }) => cronNext(cron, timeZone, executionTime));
  return times.length > 0 ? Math.min(...times) : undefined;
}
