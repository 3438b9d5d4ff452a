import { beginBuild } from "../build/begin.ts";
import { copyRows } from "../build/copy.ts";
import { runEnvironmentStatements } from "../build/environment-statements.ts";
import { objectNames } from "../build/recover.ts";
import { runTasks } from "../build/scheduler.ts";
import { type Build, buildOn } from "../build/types.ts";
import { type Layout, layoutOf, tableKeyOf } from "../environment/layout.ts";
import { environmentClaim, keepClaim, SNAPSHOTS_CLAIM, withLease, writeClaim } from "../environment/leases.ts";
import { spanOf } from "../environment/schedule.ts";
import { settleAbandonedPromotions, settlePromotion } from "../environment/settle.ts";
import { createSchemasFor, takeInventory } from "../environment/warehouse.ts";
import { keyOf } from "../gateway/location.ts";
import { measuring } from "../history/measures.ts";
import type { Recorder } from "../history/recorder.ts";
import { afterRestatement } from "../plan/restatement.ts";
import type { Plan, Step } from "../plan/types.ts";
import type { Services } from "../services.ts";
import type { Lease } from "../state/store.ts";
import { type Environment, PRODUCTION, type TableKey } from "../state/types.ts";
import { mergeIntervals } from "../time/index.ts";
import { asOperation } from "./lifecycle.ts";
import { checkStillValid, tasksOf } from "./plan-tasks.ts";
import { promote } from "./promote.ts";

/** Runs a plan's steps. If it fails, the environment is as it was, and the next plan goes on from what was built. */
export async function applyPlan(services: Services, plan: Plan): Promise<void> {
  if (plan.steps.length === 0) return;
  const operation = { operation: "plan", id: plan.id, environment: plan.environment } as const;
  await asOperation(services, operation, (recorded, recorder) => applySteps(recorded, plan, recorder));
}

async function applySteps(services: Services, plan: Plan, recorder: Recorder): Promise<void> {
  const { target, snapshots, tables } = plan.payload;
  const layout = layoutOf(target, new Map(snapshots.map((snapshot) => [snapshot.id, snapshot])));
  recorder.journal.layout = layout;
  await recorder.begin({ executionTime: plan.executionTime, basedOn: plan.payload.basedOn, plan });
  const written = new Set([...plan.payload.outOfDate, ...plan.steps.flatMap((step) => keysWrittenBy(step, layout))]);
  const kept = new Set([...layout.values()].map(({ key }) => key));
  // A run that went on filling the old tables would leave the new ones behind.
  const replaced = plan.environment === PRODUCTION ? tables.filter(({ key }) => !kept.has(key)) : [];
  const claims = {
    exclusive: [
      environmentClaim(target.name),
      ...[...new Set([...written, ...replaced.map(({ key }) => key)])].map(writeClaim),
    ],
    shared: [SNAPSHOTS_CLAIM, ...[...new Set([...kept, ...plan.payload.newTables])].map(keepClaim)],
  };
  await withLease(services, `a plan for ${target.name}`, claims, async (lease) => {
    const { build, current } = await prepare(services, plan, layout, written, lease);
    await measuring(build, recorder, () => build.ledger.recording(() => runSteps(build, plan, current)));
  });
}

function keysWrittenBy(step: Step, layout: Layout): TableKey[] {
  if (step.kind === "restate") return [step.table];
  const key = "model" in step ? layout.get(step.model)?.key : undefined;
  if (key === undefined) return [];
  return step.kind === "copyTable" ? [key, keyOf(step.from)] : [key];
}

async function prepare(services: Services, plan: Plan, layout: Layout, written: Set<TableKey>, lease: Lease) {
  const { state } = services;
  const { payload, environment, executionTime } = plan;
  await settlePromotion(services, environment);
  await settleAbandonedPromotions(services);
  const current = (await state.getEnvironments([environment])).get(environment);
  const tables = new Map(await state.getTables());
  checkStillValid(plan, layout, current, tables);

  // State hears of a table before it is made, so that a crash leaves nothing that the janitor does not know.
  const stored = new Set(current?.entries.map(({ snapshot }) => snapshot.id));
  const added = payload.tables.filter(({ key }) => !tables.has(key) && payload.newTables.includes(key));
  const inUse = new Set(current?.entries.map(tableKeyOf));
  await state.write({
    addSnapshots: payload.snapshots.filter(({ id }) => !stored.has(id)),
    addTables: added,
    touchTables: { keys: [...layout.values()].map(({ key }) => key).filter((key) => !inUse.has(key)), at: Date.now() },
  });
  for (const record of added) tables.set(record.key, record);

  const inventory = await takeInventory(services, objectNames(tables.values()));
  const allowance: Build["allowance"] = (name) => ({
    destructive: payload.allowDestructive.includes(name),
    additive: payload.allowAdditive.includes(name),
  });
  const build = await beginBuild(
    { services, environment, layout, executionTime, lease, allowance },
    { tables, inventory, claimed: written },
  );
  return { build, current };
}

async function runSteps(build: Build, plan: Plan, current: Environment | undefined): Promise<void> {
  const { services, ledger, executionTime } = build;
  const { steps, payload } = plan;
  const firstAlteration = steps.findIndex(({ kind }) => kind === "alterTable");
  const early = firstAlteration < 0 ? steps : steps.slice(0, firstAlteration);
  const backfills = steps.filter((step) => step.kind === "backfill");
  const span = spanOf(mergeIntervals(backfills.flatMap(({ intervals }) => intervals)));
  const interval = span ?? { start: executionTime, end: executionTime };

  const selected = backfills.map(({ model }) => model);
  await runEnvironmentStatements(build, payload.target.statements, "beforeAll", interval, selected);
  const tables = steps.flatMap((step) =>
    step.kind === "copyTable" ? step.to : ((step.kind === "backfill" || step.kind === "transfer") && step.table) || [],
  );
  await createSchemasFor(services, tables);
  for (const step of early) {
    if (step.kind === "copyTable") await copyTable(buildOn(build, step.to.gateway), step);
    if (step.kind === "restate" && ledger.records.has(step.table))
      ledger.put(afterRestatement(ledger.get(step.table), step));
  }
  // Once this is stored, the next run finishes a restatement that is cut short.
  await ledger.flush();
  const unfinished = new Set(steps.slice(early.length).flatMap((step) => ("model" in step ? step.model : [])));
  await runTasks(build, tasksOf(build, plan, early), { unfinished });
  await ledger.flush();
  const promotion = steps.find((step) => step.kind === "promote");
  if (promotion) await promote(build, plan, promotion, steps.slice(early.length), current);
  await runEnvironmentStatements(build, payload.target.statements, "afterAll", interval, selected);
}

async function copyTable(
  build: Build,
  { model, from, to, intervals: adopted }: Extract<Step, { kind: "copyTable" }>,
): Promise<void> {
  const { layout, ledger, existing } = build;
  const member = layout.get(model);
  if (!member) throw new Error(`${model} is not in the layout.`);
  await copyRows(build, { ...member, table: to }, from, !adopted);
  const key = keyOf(to);
  const source = adopted
    ? { intervals: adopted, writtenAt: build.executionTime, audited: [] }
    : ledger.get(keyOf(from));
  const { intervals, writtenAt, audited } = source;
  existing.add(key);
  ledger.put({ ...ledger.get(key), intervals, writtenAt, audited });
}
