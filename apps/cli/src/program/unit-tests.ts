import { WeftError, WeftErrors } from "@sqlweft/core";
import { NOTHING_PLANNED, testErrors } from "../api/test-errors.ts";
import type { Project } from "../api/types.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { formatTestResults, hasFailed } from "../terminal/unit-tests.ts";

/** Runs the tests ahead of a plan, and stops there if any fails. */
export async function testBeforePlan(project: Project, terminal: Terminal): Promise<void> {
  const results = await project.test();
  if (results.length > 0) terminal.print(formatTestResults(results, false, terminal.style));
  if (!results.some(hasFailed)) return;
  const hint = "To plan anyway, add --skip-tests.";
  // With --json the failures were not printed, so the error carries them.
  if (terminal.json) throw new WeftErrors(NOTHING_PLANNED, testErrors(results), { hint });
  throw new WeftError(NOTHING_PLANNED, { hint });
}
