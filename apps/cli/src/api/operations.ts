import {
  createPlan,
  type Plan,
  type PlanOptions,
  PRODUCTION,
  runEnvironment,
  runJanitor,
  toProblem,
  WeftError,
  WeftErrors,
} from "@sqlweft/core";
import { servicesForRun } from "./run-services.ts";
import type { RunOptions, RunResult } from "./types.ts";
import type { Workspace } from "./workspace.ts";

export async function plan(workspace: Workspace, options: PlanOptions): Promise<Plan> {
  const defaults = workspace.configuration.plan;
  const { configuration, services, stateEngine } = workspace;
  const workingCopy = await workspace.workingCopy();
  const file = options.adoptState;
  const settled = {
    ...options,
    adopt: options.adopt || file !== undefined,
    forwardOnly: options.forwardOnly ?? defaults.forwardOnly,
    includeUnmodified: options.includeUnmodified ?? defaults.includeUnmodified,
    enablePreview: options.enablePreview ?? defaults.enablePreview,
  };
  return createPlan(services, workingCopy, settled, async () => {
    const { sqlmeshAsPredecessor } = await import("@sqlweft/project/sqlmesh");
    return sqlmeshAsPredecessor({ configuration, workingCopy, services, stateEngine, file });
  });
}

export async function run(workspace: Workspace, { skipJanitor, ...options }: RunOptions): Promise<RunResult> {
  const services = await servicesForRun(workspace, options.environment);
  const result = await runEnvironment(services, options);
  const isProduction = options.environment?.toLowerCase() === PRODUCTION;
  if (isProduction && !skipJanitor && result.status !== "environmentUpdated") await tidyUp({ ...workspace, services });
  return result;
}

/** The rows are in by now, so a table that cannot be dropped does not fail the run. */
async function tidyUp({ services, warn }: Workspace): Promise<void> {
  try {
    await runJanitor(services, {});
  } catch (error) {
    if (services.signal?.aborted || !(error instanceof WeftError)) throw error;
    warn((error instanceof WeftErrors ? error.errors : [error]).map(toProblem));
  }
}
