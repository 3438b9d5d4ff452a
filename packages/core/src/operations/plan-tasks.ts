import type { Build, Task } from "../build/types.ts";
import { entriesByName, type Layout, tableKeyOf } from "../environment/layout.ts";
import { withLoaded } from "../environment/schedule.ts";
import { WeftError } from "../errors.ts";
import type { ModelName } from "../model/model.ts";
import type { Plan, Step } from "../plan/types.ts";
import { type Environment, PRODUCTION, type TableKey, type TableRecord } from "../state/types.ts";
import { subtractIntervals } from "../time/index.ts";
import { alterTable } from "./alter.ts";
import { inherit } from "./inherit.ts";

/** Refuses a plan whose environment or tables have moved on in a way that its steps do not cover. */
export function checkStillValid(
  { environment, payload }: Plan,
  layout: Layout,
  current: Environment | undefined,
  tables: ReadonlyMap<TableKey, TableRecord>,
): void {
  const stale = (what: string) =>
    new WeftError(`${what} since this plan was made. Nothing was applied.`, {
      hint: `Plan again: weft plan${environment === PRODUCTION ? "" : ` ${environment}`}`,
    });
  if (current?.planId !== payload.basedOn) throw stale(`Environment ${environment} has changed`);
  const isNew = new Set(payload.newTables);
  const inCurrent = entriesByName(current);
  const required = new Set(payload.required.map(({ model }) => model));
  for (const planned of payload.tables) {
    const record = tables.get(planned.key);
    if (layout.get(planned.model)?.key === planned.key) {
      const isAsPlanned = record
        ? record.revision === planned.revision && subtractIntervals(planned.intervals, record.intervals).length === 0
        : isNew.has(planned.key);
      if (!isAsPlanned) throw stale(`The table of ${planned.model} has changed`);
      continue;
    }
    const was = inCurrent.get(planned.model);
    const hasGrown = (record?.intervals.at(-1)?.end ?? 0) > (planned.intervals.at(-1)?.end ?? 0);
    if (was && tableKeyOf(was) === planned.key && required.has(planned.model) && hasGrown) {
      throw stale(`A run has added intervals to ${planned.model}`);
    }
  }
}

/** One task for each model that the steps name. */
export function tasksOf(build: Build, plan: Plan, steps: readonly Step[]): Task[] {
  const planned = new Map(plan.payload.tables.map((record) => [record.key, record.intervals]));
  const redone = new Set(
    plan.steps.flatMap((step) =>
      step.kind === "restate" || step.kind === "alterTable" || step.kind === "copyTable" ? step.model : [],
    ),
  );
  const tasks = new Map<ModelName, Task>();
  for (const step of steps) {
    const member = "model" in step ? build.layout.get(step.model) : undefined;
    if (!member) continue;
    const { key, model, table } = member;
    const task = tasks.get(model.name) ?? { member, intervals: [] };
    if (step.kind === "backfill") {
      // A rival may have filled some of them while the user was reading the plan.
      const gained = subtractIntervals(build.ledger.get(key).intervals, planned.get(key) ?? []);
      const intervals = redone.has(model.name) ? step.intervals : subtractIntervals(step.intervals, gained);
      tasks.set(model.name, { ...task, intervals });
    } else if (step.kind === "transfer") {
      tasks.set(model.name, { ...task, intervals: step.intervals });
    } else if (step.kind === "audit") {
      tasks.set(model.name, { ...task, audit: step.interval });
    } else if (step.kind === "alterTable") {
      tasks.set(model.name, { ...task, prepare: () => alterTable(build, member, step) });
    } else if ((step.kind === "copyTable" || step.kind === "markLoaded") && step.inheritance && table) {
      const { inheritance, intervals = [] } = step;
      const rows = { intervals, isCopy: step.kind === "copyTable" };
      tasks.set(model.name, { ...task, prepare: () => inherit(build, { ...member, table }, inheritance, rows) });
    } else if (step.kind === "markLoaded") {
      const prepare = async () => {
        await task.prepare?.();
        build.ledger.put(step.intervals.reduce((record, it) => withLoaded(record, model, it), build.ledger.get(key)));
      };
      tasks.set(model.name, { ...task, prepare });
    }
  }
  return [...tasks.values()];
}
