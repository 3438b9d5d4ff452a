import type { Plan } from "@sqlweft/core";
import type { Command } from "commander";
import type { Project } from "../api/types.ts";
import type { ViewOptions } from "../terminal/changes.ts";
import { formatSteps } from "../terminal/explain.ts";
import { formatPlan } from "../terminal/plan.ts";
import type { Terminal } from "../terminal/terminal.ts";

export interface ReviewFlags {
  readonly autoApply?: boolean;
  readonly explain?: boolean;
  readonly prompts: boolean;
  readonly diff: boolean;
  readonly verbose?: boolean;
}

export function addReviewFlags(command: Command): Command {
  return command
    .option("--auto-apply", "Apply the plan without asking")
    .option("--explain", "List every step, and apply nothing")
    .option("--no-prompts", "Ask nothing but whether to apply; fail if a change needs a category")
    .option("--no-diff", "Leave out the text of each change")
    .option("-v, --verbose", "List every model, however many there are");
}

export function viewOptions(project: Project, flags: Pick<ReviewFlags, "diff" | "verbose">): ViewOptions {
  return { noDiff: !flags.diff || project.planPreferences.noDiff, verbose: flags.verbose };
}

/** Shows a plan, and applies it if the user agrees. */
export async function reviewPlan(project: Project, terminal: Terminal, plan: Plan, flags: ReviewFlags): Promise<void> {
  const { style } = terminal;
  const { payload: _, ...shown } = plan;
  const finish = (applied: boolean, text: string) => terminal.result({ ...shown, applied }, text);
  const isEmpty = plan.steps.length === 0;
  if (!isEmpty) terminal.print(`${formatPlan(plan, viewOptions(project, flags), style)}\n`);
  for (const warning of plan.warnings) terminal.event({ type: "warning", ...warning });

  if (isEmpty) return finish(false, nothingToDo(plan));
  if (flags.explain) return finish(false, formatSteps(plan.steps, style));
  const question = `Apply this plan to ${style.bold(plan.environment)}?`;
  const isApproved =
    (flags.autoApply ?? project.planPreferences.autoApply) ||
    (!terminal.json && (await terminal.prompts.confirm(question, "To apply without a question, add --auto-apply.")));
  if (!isApproved) return finish(false, "Nothing was applied.");
  await project.apply(plan);
  finish(true, style.green(`Applied the plan to ${plan.environment}.`));
}

function nothingToDo({ environment, isNewEnvironment, comparedWith }: Plan): string {
  if (!isNewEnvironment) return `No changes: ${environment} is up to date.`;
  if (!comparedWith) return "No changes: there are no models to plan.";
  return `No changes from ${comparedWith}, so ${environment} was not created.\n  To create it all the same, add --include-unmodified.`;
}
