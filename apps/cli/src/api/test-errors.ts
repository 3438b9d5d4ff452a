import { WeftError } from "@sqlweft/core";
import type { TestResult } from "@sqlweft/project";

export const NOTHING_PLANNED = "Unit tests failed, so nothing was planned.";

export function testErrors(results: readonly TestResult[]): WeftError[] {
  return results.flatMap(({ name, failures }) =>
    failures.map(({ message, location, hint }) => new WeftError(`${name}: ${message}`, { location, hint })),
  );
}
