import { WeftError, WeftErrors } from "@sqlweft/core";
import type { Project } from "../api/types.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { formatTestResults, hasFailed } from "../terminal/unit-tests.ts";

/** Runs the tests ahead of a plan, and stops there if any fails. */
export async function testBeforePlan(project: Project, terminal: Terminal): Promise<void> {
  const results = await project.test();
  if (results.length > 0) terminal.print(formatTestResults(results, false, terminal.style));
  if (!results.some(hasFailed)) return;
  // With --json the failures were not printed, so the error carries them.
  const errors = (terminal.json ? results : []).flatMap(({ name, failures }) =>
    failures.map(({ message, location, hint }) => new WeftError(`${name}: ${message}`, { location, hint })),
  );
  const [message, hint] = ["Unit tests failed, so nothing was planned.", "To plan anyway, add --skip-tests."];
  throw terminal.json ? new WeftErrors(message, errors, { hint }) : new WeftError(message, { hint });
}
