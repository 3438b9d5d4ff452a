import { EngineError, leavesOf, toProblem, WeftError, WeftErrors } from "@sqlweft/core";
import type { Failure } from "@sqlweft/ui/contract";

/** The request is at fault, not the project. */
export class Refusal extends WeftError {
  readonly status: number;

  constructor(status: number, message: string, hint?: string) {
    super(message, { hint });
    this.status = status;
  }
}

export function failureOf(error: unknown): Failure {
  const problems = error instanceof WeftErrors ? leavesOf(error).map(toProblem) : [];
  if (error instanceof WeftError) return { ...toProblem(error), reason: reasonOf(error), problems };
  const hint = "This is a fault in Weft. Start it with --debug, and its terminal shows where.";
  return { message: `Unexpected error: ${toProblem(error).message}`, hint, reason: "fault", problems };
}

function reasonOf(error: WeftError): Failure["reason"] {
  if (error instanceof Refusal) return error.status === 401 ? "unauthorized" : "refused";
  return leavesOf(error).some(isBusy) ? "busy" : "project";
}

export function isBusy(error: unknown): boolean {
  if (error instanceof EngineError && /^The DuckDB file .* is in use by another process/s.test(error.message))
    return true;
  return error instanceof Error && isBusy(error.cause);
}

export function statusOf(error: unknown, { reason }: Failure): number {
  if (error instanceof Refusal) return error.status;
  return reason === "busy" ? 503 : reason === "project" ? 422 : 500;
}
