import { type Problem, toProblem, WeftErrors } from "../errors.ts";
import type { Operation } from "../events.ts";
import type { Services } from "../services.ts";

/** Runs `work` between an operation's two events. The second comes however the work ends. */
export async function asOperation<T>(services: Services, operation: Operation, work: () => Promise<T>): Promise<T> {
  const { emit, signal } = services;
  const started = performance.now();
  const finished = () =>
    ({ type: "operationFinished", ...operation, durationMs: Math.round(performance.now() - started) }) as const;
  emit({ type: "operationStarted", ...operation });
  const result = await work().catch((error: unknown) => {
    if (signal?.aborted) emit({ ...finished(), outcome: "cancelled" });
    else emit({ ...finished(), outcome: "failed", problems: problemsIn(error) });
    throw error;
  });
  emit({ ...finished(), outcome: "succeeded" });
  return result;
}

function problemsIn(error: unknown): Problem[] {
  return error instanceof WeftErrors ? error.errors.flatMap(problemsIn) : [toProblem(error)];
}
