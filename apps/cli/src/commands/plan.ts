import type { PlanOptions } from "@sqlweft/core";
import { type Command, Option } from "commander";
import { withProject, withTerminal } from "../program/action.ts";
import {
  type AllowFlags,
  addAllowFlags,
  addTimeFlags,
  allowOptions,
  repeated,
  type TimeFlags,
  wholeNumber,
} from "../program/flags.ts";
import { planWithAnswers, refuseUncategorised } from "../program/questions.ts";
import { addReviewFlags, type ReviewFlags, reviewPlan } from "../program/review.ts";
import { testBeforePlan } from "../program/unit-tests.ts";

interface Flags extends TimeFlags, AllowFlags, ReviewFlags {
  readonly createFrom?: string;
  readonly includeUnmodified?: boolean;
  readonly selectModel?: string[];
  readonly backfillModel?: string[];
  readonly restateModel?: string[];
  readonly forwardOnly?: boolean;
  readonly effectiveFrom?: string;
  readonly enablePreview?: boolean;
  readonly skipBackfill?: boolean;
  readonly emptyBackfill?: boolean;
  readonly gaps: boolean;
  readonly minIntervals?: number;
  readonly run?: boolean;
  readonly ignoreCron?: boolean;
  readonly autoCategorization: boolean;
  readonly diffRendered?: boolean;
  readonly adopt?: boolean;
  readonly adoptState?: string;
  readonly skipTests?: boolean;
  readonly skipLinter?: boolean;
  readonly format: "text" | "markdown";
  readonly maxBytes?: number;
}

export function define(command: Command): void {
  addAllowFlags(addReviewFlags(addTimeFlags(command)))
    .argument("[environment]", "The environment to plan; prod unless configured otherwise")
    .option("--create-from <environment>", "What a new environment starts from; prod by default")
    .option("--include-unmodified", "Give the environment views of unchanged models too")
    .option("--select-model <selector>", "Take only these models' changes", repeated)
    .option("--backfill-model <selector>", "Backfill only these models and their parents", repeated)
    .option("-r, --restate-model <selector>", "Compute these models and those downstream again", repeated)
    .option("--forward-only", "Keep the existing tables, and apply the changes from now on")
    .option("--effective-from <time>", "Apply forward-only changes to prod from this time")
    .option("--enable-preview", "Backfill previews of forward-only models in a development environment")
    .option("--skip-backfill", "Create the tables and views, and leave the intervals missing")
    .addOption(new Option("--dry-run", "The same as --skip-backfill: it does apply").implies({ skipBackfill: true }))
    .option("--empty-backfill", "Record the missing intervals as loaded without running them")
    .option("--no-gaps", "Require new tables to cover all that the ones they replace do")
    .option("--min-intervals <count>", "Backfill at least this many intervals of each model", wholeNumber(0))
    .option("--run", "Also fill the intervals that a run would")
    .option("--ignore-cron", "With --run, do not wait for each model's cron")
    .option("--no-auto-categorization", "Ask whether each change is breaking")
    .option("--diff-rendered", "Compare queries with their macros expanded")
    .option("--adopt", "Take over from SQLMesh, and tables that hold models' names in prod")
    .addOption(
      new Option(
        "--adopt-state <file>",
        "With --adopt, read SQLMesh's state from a file that `sqlmesh state export` wrote",
      ).implies({ adopt: true }),
    )
    .option("--skip-tests", "Do not run unit tests first")
    .option("--skip-linter", "Do not run the linter first")
    .addOption(
      new Option("--format <format>", "With markdown, print a pull-request comment and ask nothing")
        .choices(["text", "markdown"])
        .default("text"),
    )
    .addOption(
      new Option("--max-bytes <count>", "The most that the Markdown may take; 60,000 by default")
        .argParser(wholeNumber(2000))
        .implies({ format: "markdown" }),
    )
    .action(function (environment: string | undefined, flags: Flags) {
      return (flags.format === "markdown" ? planAsMarkdown : planAsText).call(this, environment, flags);
    });
}

const planAsText = withProject(async ({ project, terminal }, environment: string | undefined, flags: Flags) => {
  if (!flags.skipTests) await testBeforePlan(project, terminal);
  const options = { ...planOptions(flags), environment, skipTests: true, skipLinter: flags.skipLinter };
  const { noPrompts, autoApply } = project.planPreferences;
  const mayAsk = flags.prompts && !terminal.json;
  const askDates = noPrompts === false && !(flags.autoApply ?? autoApply);
  const plan = await (mayAsk ? planWithAnswers(project, terminal, options, { askDates }) : project.plan(options));
  const isOnlyShown = flags.explain || (terminal.json && !(flags.autoApply ?? autoApply));
  if (!isOnlyShown) refuseUncategorised(plan);
  await reviewPlan(project, terminal, plan, flags);
});

const planAsMarkdown = withTerminal(async (context, environment: string | undefined, flags: Flags) => {
  const { reportPlan } = await import("../markdown/report-plan.ts");
  await reportPlan(context, { ...planOptions(flags), environment }, flags);
});

function planOptions(flags: Flags): PlanOptions {
  return {
    start: flags.start,
    end: flags.end,
    executionTime: flags.executionTime,
    createFrom: flags.createFrom,
    includeUnmodified: flags.includeUnmodified,
    selectModels: flags.selectModel,
    backfillModels: flags.backfillModel,
    restateModels: flags.restateModel,
    forwardOnly: flags.forwardOnly,
    effectiveFrom: flags.effectiveFrom,
    enablePreview: flags.enablePreview,
    ...allowOptions(flags),
    skipBackfill: flags.skipBackfill,
    emptyBackfill: flags.emptyBackfill,
    noGaps: !flags.gaps,
    minIntervals: flags.minIntervals,
    run: flags.run,
    ignoreCron: flags.ignoreCron,
    noAutoCategorization: !flags.autoCategorization,
    diffRendered: flags.diffRendered,
    adopt: flags.adopt,
    adoptState: flags.adoptState,
  };
}
