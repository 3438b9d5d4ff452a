import { leavesOf, type Problem, toProblem } from "../errors.ts";
import type { Emit, Operation, OperationOutcome } from "../events.ts";
import { Recorder } from "../history/recorder.ts";
import type { Services } from "../services.ts";

/**
 * Runs `work` between an operation's two events, on services whose events also reach history. The second comes however
 * the work ends, and after history has it.
 */
export async function asOperation<T>(
  services: Services,
  operation: Operation,
  work: (services: Services, recorder: Recorder) => Promise<T>,
): Promise<T> {
  const started = performance.now();
  const recorder = new Recorder(services, operation);
  const emit: Emit = (event) => {
    recorder.journal.note(event);
    services.emit(event);
  };
  async function finish(outcome: OperationOutcome, problems?: readonly Problem[]): Promise<void> {
    const ending = { outcome, durationMs: Math.round(performance.now() - started), ...(problems && { problems }) };
    await recorder.finish(ending);
    services.emit({ type: "operationFinished", ...operation, ...ending });
  }

  services.emit({ type: "operationStarted", ...operation });
  const result = await work({ ...services, emit }, recorder).catch(async (error: unknown) => {
    await (services.signal?.aborted ? finish("cancelled") : finish("failed", leavesOf(error).map(toProblem)));
    throw error;
  });
  await finish("succeeded");
  return result;
}
