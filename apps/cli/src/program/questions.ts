import {
  type Category,
  type ModelChange,
  type Plan,
  type PlanOptions,
  PRODUCTION,
  throwAll,
  WeftError,
} from "@sqlweft/core";
import type { Project } from "../api/types.ts";
import { colourDiff } from "../terminal/changes.ts";
import type { Terminal } from "../terminal/terminal.ts";
import { oneLine } from "../terminal/text.ts";

const CATEGORIES: readonly { label: string; value: Category }[] = [
  { label: "Breaking: rebuild it and the models downstream", value: "breaking" },
  { label: "Non-breaking: rebuild it alone", value: "nonBreaking" },
];
const WITHOUT_QUESTIONS =
  "Run `weft plan` without --no-prompts and --json to choose one, or set `plan.auto_categorize_changes` to `full`.";

/** Plans, and plans again with the user's answers until no change lacks a category. */
export async function planWithAnswers(
  project: Project,
  terminal: Terminal,
  given: PlanOptions,
  { askDates }: { askDates: boolean },
): Promise<Plan> {
  let options = given;
  let plan = await project.plan(options);
  for (let open = uncategorised(plan); open.length > 0; open = uncategorised(plan)) {
    const categories = { ...options.categories };
    for (const change of open) categories[change.model] = await askCategory(terminal, change);
    options = { ...options, categories };
    plan = await project.plan(options);
  }
  const dates = askDates ? await askForDates(terminal, plan, options) : {};
  return Object.keys(dates).length > 0 ? project.plan({ ...options, ...dates }) : plan;
}

export function refuseUncategorised(plan: Plan): void {
  const errors = uncategorised(plan).map(
    ({ model, location }) =>
      new WeftError(`The change to ${model} needs a category.`, { location, hint: WITHOUT_QUESTIONS }),
  );
  throwAll(errors, `${errors.length} changes need a category.`);
}

function uncategorised(plan: Plan): ModelChange[] {
  return plan.changes.filter((change) => change.needsCategory);
}

function askCategory({ style, print, prompts }: Terminal, { model, diff }: ModelChange): Promise<Category> {
  print([style.bold(oneLine(model)), ...(diff ? colourDiff(diff, style) : [])].join("\n"));
  const otherwise = "Answer with 1 or 2 for each change, or set `plan.auto_categorize_changes` to `full`.";
  return prompts.choose(`What kind of change is this to ${oneLine(model)}?`, CATEGORIES, otherwise);
}

async function askForDates({ prompts }: Terminal, plan: Plan, options: PlanOptions): Promise<PlanOptions> {
  const isProduction = plan.environment === PRODUCTION;
  const canNarrow = !isProduction && plan.steps.some((step) => step.kind === "backfill");
  const isForwardOnly = isProduction && plan.changes.some((change) => change.forwardOnly);
  const questions = [
    ["start", canNarrow, "Backfill from (blank for the beginning):"],
    ["end", canNarrow, "Backfill up to (blank for the latest):"],
    ["effectiveFrom", isForwardOnly, "Apply forward-only changes from (blank for now on):"],
  ] as const;
  const answers: { start?: string; end?: string; effectiveFrom?: string } = {};
  for (const [key, applies, question] of questions) {
    if (!applies || options[key] !== undefined) continue;
    const answer = await prompts.ask(question, "To go without these questions, add --no-prompts.");
    if (answer) answers[key] = answer;
  }
  return answers;
}
