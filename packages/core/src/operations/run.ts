import { beginBuild } from "../build/begin.ts";
import { runEnvironmentStatements } from "../build/environment-statements.ts";
import { objectNames } from "../build/recover.ts";
import { runTasks } from "../build/scheduler.ts";
import { requireEnvironment } from "../environment/layout.ts";
import { keepClaim, withLease, writeClaim } from "../environment/leases.ts";
import { spanOf } from "../environment/schedule.ts";
import { interruptedPromotion, settleAbandonedPromotions } from "../environment/settle.ts";
import { createSchemasFor, takeInventory } from "../environment/warehouse.ts";
import { measuring } from "../history/measures.ts";
import type { Recorder } from "../history/recorder.ts";
import { resolveTimes, type Times } from "../plan/context.ts";
import { newPlanId } from "../plan/create-plan.ts";
import type { Services } from "../services.ts";
import { environmentName } from "../snapshot/naming.ts";
import type { Lease } from "../state/store.ts";
import { PRODUCTION } from "../state/types.ts";
import { type Instant, mergeIntervals } from "../time/index.ts";
import { restateWhatIsDue } from "./auto-restate.ts";
import { findDue, nextDue, type RunScope, type RunSelection, scopeOf } from "./due.ts";
import { asOperation } from "./lifecycle.ts";

export interface RunOptions extends RunSelection {
  /** Stop when a plan changes the environment, in place of going on with the new one. */
  readonly exitOnEnvironmentUpdate?: boolean | undefined;
}

export interface RunResult {
  readonly status: "done" | "nothingToDo" | "environmentUpdated";
  readonly batches: number;
  readonly nextDue?: Instant | undefined;
}

const LOOK_EVERY_MS = 2000;

/** Fills an environment's missing intervals with the models that were planned for it. */
export async function runEnvironment(services: Services, options: RunOptions): Promise<RunResult> {
  const name = environmentName(options.environment);
  const times = resolveTimes(options);
  const operation = { operation: "run", id: newPlanId(), environment: name } as const;
  return asOperation(services, operation, (recorded, recorder) => runPasses(recorded, recorder, name, options, times));
}

async function runPasses(
  services: Services,
  recorder: Recorder,
  name: string,
  options: RunOptions,
  times: Times,
): Promise<RunResult> {
  await settleAbandonedPromotions(services);
  let batches = 0;
  for (;;) {
    const environment = await requireEnvironment(services.state, name);
    await recorder.begin({ executionTime: times.executionTime, basedOn: environment.planId });
    const scope = await scopeOf(services, environment, options, times);
    recorder.journal.layout = scope.layout;
    const keys = [...scope.layout.values()].map(({ key }) => key);
    const claims = { exclusive: claimedKeys(scope).map(writeClaim), shared: keys.map(keepClaim) };
    const pass = await withLease(services, `a run of ${name}`, claims, (lease) =>
      runOnce(services, recorder, scope, lease),
    );
    batches += pass.batches;
    if (!pass.wasUpdated) return { status: batches > 0 ? "done" : "nothingToDo", batches, nextDue: nextDue(scope) };
    if (options.exitOnEnvironmentUpdate) return { status: "environmentUpdated", batches };
  }
}

/** An automatic restatement reaches models outside the selection. */
function claimedKeys({ layout, models }: RunScope): string[] {
  const members = [...layout.values()];
  const restates = members.some(({ model: { kind } }) => "autoRestatementCron" in kind && kind.autoRestatementCron);
  return members.filter(({ model }) => restates || models.has(model.name)).map(({ key }) => key);
}

async function runOnce(services: Services, recorder: Recorder, scope: RunScope, lease: Lease) {
  const { state } = services;
  const { environment, layout, executionTime } = scope;
  await settleAbandonedPromotions(services);
  const environments = await state.getEnvironments([environment.name, PRODUCTION]);
  if (environments.get(environment.name)?.planId !== environment.planId) return { batches: 0, wasUpdated: true };
  if (environments.get(environment.name)?.isInterrupted) throw interruptedPromotion(services, environment.name);

  const tables = await state.getTables();
  const own = [...layout.values()].flatMap(({ key }) => tables.get(key) ?? []);
  const inventory = await takeInventory(services, objectNames(own));
  const allowance = () => ({ destructive: false, additive: false });
  const build = await beginBuild(
    { services, environment: environment.name, layout, executionTime, lease, allowance },
    { tables, inventory, claimed: claimedKeys(scope) },
  );
  const { ledger } = build;
  await restateWhatIsDue(services, scope, ledger);

  const { tasks, held } = findDue(scope, ledger.records, environments.get(PRODUCTION));
  const span = spanOf(mergeIntervals(tasks.flatMap(({ intervals }) => intervals)));
  if (!span) return { batches: 0, wasUpdated: false };

  let [wasUpdated, lookedAt] = [false, Date.now()];
  const shouldStop = async () => wasUpdated || (Date.now() - lookedAt >= LOOK_EVERY_MS && look());
  async function look(): Promise<boolean> {
    lookedAt = Date.now();
    const now = (await state.listEnvironments()).find(({ name }) => name === environment.name);
    wasUpdated ||= now?.planId !== environment.planId;
    return wasUpdated;
  }

  const lost = tasks.flatMap(({ member }) => (member.table && !inventory.has(member.key) ? member.table : []));
  await createSchemasFor(services, lost);
  const selected = tasks.map(({ member }) => member.model.name);
  await runEnvironmentStatements(build, environment.statements, "beforeAll", span, selected);
  const batches = await measuring(build, recorder, () =>
    ledger.recording(() => runTasks(build, tasks, { held, shouldStop })),
  );
  if (!wasUpdated) await runEnvironmentStatements(build, environment.statements, "afterAll", span, selected);
  return { batches, wasUpdated: await look() };
}
