import {
  type AuditResult,
  auditOutcome,
  leavesOf,
  type PlanOptions,
  toProblem,
  WeftError,
  WeftErrors,
  type WeftEvent,
} from "@sqlweft/core";
import { NOTHING_PLANNED, testErrors } from "../api/test-errors.ts";
import type { Project } from "../api/types.ts";
import { type Context, openForCommand, openOptions } from "../program/action.ts";
import { refuseUncategorised } from "../program/questions.ts";
import { type ReviewFlags, viewOptions } from "../program/review.ts";
import { formatTestResults, hasFailed } from "../terminal/unit-tests.ts";
import { type PlanReport, planMarkdown } from "./plan.ts";

interface Flags extends ReviewFlags {
  readonly skipTests?: boolean;
  readonly skipLinter?: boolean;
  readonly maxBytes?: number;
}

/** Plans without a question, and prints one Markdown document however that ends. */
export async function reportPlan(context: Context, options: PlanOptions, flags: Flags): Promise<void> {
  const { terminal } = context;
  if (terminal.json) {
    throw new WeftError("--format markdown and --json both choose the output.", { hint: "Give one of them." });
  }
  terminal.keepOutputForResult();
  const { environment } = options;
  const report: PlanReport = {
    environment,
    applied: false,
    passedTests: 0,
    warnings: [],
    failedAudits: [],
    errors: [],
  };
  const open = openOptions(context);
  const onEvent = (event: WeftEvent) => {
    if (event.type === "warning" && !context.globals.ignoreWarnings) report.warnings.push(event);
    if (event.type === "auditFinished" && auditOutcome(event) !== "pass") addFailure(report.failedAudits, event);
    open.onEvent?.(event);
  };
  let project: Project | undefined;
  try {
    ({ project } = await openForCommand({ ...open, onEvent }));
    if (!flags.skipTests) report.passedTests = await passTests(project, context);
    const plan = await project.plan({ ...options, skipTests: true, skipLinter: flags.skipLinter });
    report.plan = plan;
    for (const warning of plan.warnings) onEvent({ type: "warning", ...warning });
    if (plan.steps.length === 0 || flags.explain || !(flags.autoApply ?? project.planPreferences.autoApply)) return;
    refuseUncategorised(plan);
    await project.apply(plan);
    report.applied = true;
  } catch (error) {
    report.errors.push(...leavesOf(error).map(toProblem));
    throw error;
  } finally {
    const { noDiff } = project ? viewOptions(project, flags) : {};
    terminal.result(undefined, planMarkdown(report, { noDiff, explain: flags.explain, maxBytes: flags.maxBytes }));
    await project?.close();
  }
}

/** An audit runs with each batch, and is listed once. */
function addFailure(failures: AuditResult[], result: AuditResult): void {
  const keyOf = ({ model, audit, occurrence }: AuditResult) => JSON.stringify([model, audit, occurrence]);
  const index = failures.findIndex((other) => keyOf(other) === keyOf(result));
  const failingRows = result.failingRows + (failures[index]?.failingRows ?? 0);
  failures[index < 0 ? failures.length : index] = { ...result, failingRows };
}

async function passTests(project: Project, { terminal }: Context): Promise<number> {
  const results = await project.test();
  if (results.length > 0) terminal.print(formatTestResults(results, false, terminal.style));
  if (!results.some(hasFailed)) return results.length;
  throw new WeftErrors(NOTHING_PLANNED, testErrors(results), { hint: "To plan anyway, add --skip-tests." });
}
