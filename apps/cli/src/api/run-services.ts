import { randomBytes } from "node:crypto";
import { environmentName, type Services, toProblem } from "@sqlweft/core";
import type { Workspace } from "./workspace.ts";

/** With several gateways, state is read before a run begins. If that fails, so has the run, and listeners must hear. */
export async function servicesForRun(workspace: Workspace, environment: string | undefined): Promise<Services> {
  const { emit, signal } = workspace.services;
  const started = performance.now();
  try {
    return await workspace.stateServices();
  } catch (error) {
    const run = {
      operation: "run",
      id: randomBytes(8).toString("hex"),
      environment: environmentName(environment),
    } as const;
    const ending = signal?.aborted
      ? ({ outcome: "cancelled" } as const)
      : ({ outcome: "failed", problems: [toProblem(error)] } as const);
    emit({ type: "operationStarted", ...run });
    emit({ type: "operationFinished", ...run, ...ending, durationMs: Math.round(performance.now() - started) });
    throw error;
  }
}
