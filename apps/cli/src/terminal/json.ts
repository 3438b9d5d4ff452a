import { leavesOf, type Problem, toProblem, WeftErrors } from "@sqlweft/core";

const INSTANT_KEYS = new Set(["start", "end", "executionTime", "nextDue", "updatedAt", "expiresAt", "startedAt", "ts"]);

/** Instants become ISO 8601 text. */
export function toJson(value: unknown, indentation?: number): string {
  const replace = (key: string, item: unknown) =>
    typeof item === "number" && INSTANT_KEYS.has(key) ? new Date(item).toISOString() : item;
  return JSON.stringify(value, replace, indentation);
}

export function errorRecord(error: unknown): Problem & { type: "error"; errors?: Problem[] } {
  const parts = error instanceof WeftErrors ? { errors: leavesOf(error).map(toProblem) } : {};
  return { type: "error", ...toProblem(error), ...parts };
}
