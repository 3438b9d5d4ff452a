import {
  type AuditResult,
  auditOutcome,
  describeChange,
  type ModelChange,
  type Plan,
  type Problem,
} from "@sqlweft/core";
import { noteOn } from "../terminal/changes.ts";
import { formatSteps } from "../terminal/explain.ts";
import { formatWork } from "../terminal/plan.ts";
import { formatProblem } from "../terminal/problems.ts";
import { styleFor } from "../terminal/style.ts";
import { count } from "../terminal/text.ts";
import { codeBlock, codeSpan, folded } from "./text.ts";

/** All that a comment tells of one `weft plan`. */
export interface PlanReport {
  environment: string | undefined;
  plan?: Plan;
  applied: boolean;
  passedTests: number;
  readonly warnings: Problem[];
  readonly failedAudits: AuditResult[];
  readonly errors: Problem[];
}

export interface MarkdownOptions {
  readonly noDiff?: boolean | undefined;
  readonly explain?: boolean | undefined;
  readonly maxBytes?: number | undefined;
}

/** How many items a list shows, how many diffs there are, and how many lines each block has. */
type Detail = Readonly<Record<"items" | "diffs" | "lines", number>>;

/** GitHub takes 65,536 characters. The rest is room for what a workflow adds. */
const MAX_BYTES = 60_000;
const PLAIN = styleFor({}, {});

/** From everything to the counts alone. Diffs give way before the lists of models do. */
const DETAILS: readonly Detail[] = [
  { items: Infinity, diffs: Infinity, lines: Infinity },
  { items: Infinity, diffs: Infinity, lines: 200 },
  { items: 500, diffs: 100, lines: 60 },
  { items: 200, diffs: 30, lines: 30 },
  { items: 100, diffs: 10, lines: 20 },
  { items: 30, diffs: 3, lines: 12 },
  { items: 10, diffs: 0, lines: 8 },
  { items: 3, diffs: 0, lines: 3 },
  { items: 1, diffs: 0, lines: 2 },
  { items: 0, diffs: 0, lines: 0 },
];

const GROUPS = [
  ["removed", "Removed"],
  ["direct", "Directly modified"],
  ["added", "Added"],
  ["indirect", "Indirectly modified"],
  ["metadata", "Metadata updated"],
] as const;

/** The most detail that fits. Text is never cut at an arbitrary place, which could leave a code block open. */
export function planMarkdown(report: PlanReport, options: MarkdownOptions = {}): string {
  const { maxBytes = MAX_BYTES } = options;
  const note = "_Shortened to fit a comment. `weft plan --verbose` shows everything._";
  for (const [index, detail] of DETAILS.entries()) {
    const text = [...opening(report), ...body(report, options, detail), ...(index > 0 ? [note] : [])].join("\n\n");
    // With the line end that follows it.
    if (Buffer.byteLength(text) < maxBytes) return text;
  }
  return [...opening(report), note].join("\n\n");
}

function opening(report: PlanReport): string[] {
  const { plan, environment, passedTests } = report;
  const changes = plan?.changes ?? [];
  const destructive = changes.filter(isDestructive).length;
  const facts = [
    ...GROUPS.map(([type, title]) => [changes.filter((it) => it.type === type).length, title.toLowerCase()] as const)
      .filter(([amount]) => amount > 0)
      .map(
        ([amount, title]) => `${count(amount, "model")} ${title === "metadata updated" ? "with new metadata" : title}`,
      ),
    ...(destructive > 0 ? [`**${count(destructive, "destructive change")}**`] : []),
    ...(passedTests > 0 ? [`${count(passedTests, "unit test")} passed`] : []),
  ];
  const name = plan?.environment ?? environment;
  const base = plan?.comparedWith && plan.comparedWith !== name ? `, compared with ${codeSpan(plan.comparedWith)}` : "";
  return [
    name === undefined ? "## Weft plan" : `## Weft plan for ${codeSpan(name)}${base}`,
    [`**${verdict(report)}**`, ...(facts.length > 0 ? [`${facts.join(", ")}.`] : [])].join(" "),
  ];
}

function verdict({ plan, applied, errors }: PlanReport): string {
  if (errors.length > 0) return "Failed.";
  if (plan?.steps.length === 0) return plan.changes.length > 0 ? "Already applied." : "No changes.";
  return applied ? "Applied." : "Not applied.";
}

function body(report: PlanReport, { noDiff, explain }: MarkdownOptions, detail: Detail): string[] {
  const { plan, errors, warnings, failedAudits } = report;
  const { items, diffs, lines } = detail;
  const changes = plan?.changes ?? [];
  const section = <T>(title: string, all: readonly T[], show: (item: T) => string, limit = items, gap = "\n") => {
    if (all.length === 0) return [];
    const rest = all.length > limit && limit > 0 ? `… and ${all.length - limit} more.` : "";
    return [`### ${title} (${all.length})`, all.slice(0, limit).map(show).join(gap), rest].filter(Boolean);
  };
  const problem = (each: Problem) => codeBlock(formatProblem(each, PLAIN), lines);
  const edited = noDiff ? [] : byRisk(changes.filter(({ diff }) => diff));
  const diffOf = ({ model, diff = "" }: ModelChange) => folded("Diff of", codeBlock(diff, lines, "diff"), model);
  const work = plan && lines > 0 ? formatWork(plan, { verbose: true }, PLAIN) : [];
  const steps = explain && plan?.steps.length && lines > 0 ? formatSteps(plan.steps, PLAIN) : undefined;
  return [
    ...section("Errors", errors, problem, items, "\n\n"),
    ...section("Failed audits", failedAudits, auditItem),
    ...GROUPS.flatMap(([type, title]) =>
      section(title, byRisk(changes.filter((change) => change.type === type)), (it) => changeItem(it, lines)),
    ),
    ...section("Warnings", warnings, problem, items, "\n\n"),
    ...(diffs > 0 ? section("Diffs", edited, diffOf, diffs, "\n\n") : []),
    ...(work.length > 0 ? ["### Work", ...work.map((text) => codeBlock(text, lines))] : []),
    ...(steps ? [folded("Every step", codeBlock(steps, lines))] : []),
  ];
}

function isDestructive({ schemaChanges }: ModelChange): boolean {
  return schemaChanges?.some(({ destructive }) => destructive) ?? false;
}

/** What a reviewer must see comes first, since a long list is cut at its end. */
function byRisk(changes: readonly ModelChange[]): ModelChange[] {
  const risk = (change: ModelChange) =>
    isDestructive(change) ? 3 : change.spared ? 0 : change.category === "breaking" ? 2 : 1;
  return changes.toSorted((a, b) => risk(b) - risk(a));
}

function changeItem(change: ModelChange, limit: number): string {
  const note = noteOn(change);
  const all = (change.schemaChanges ?? []).toSorted((a, b) => Number(b.destructive) - Number(a.destructive));
  return [
    `- ${codeSpan(change.model)}${note ? ` · ${codeSpan(note)}` : ""}`,
    ...all
      .slice(0, limit)
      .map((it) => `  - ${codeSpan(describeChange(it))}${it.destructive ? " **destructive**" : ""}`),
    ...(all.length > limit ? [`  - … and ${all.length - limit} more`] : []),
  ].join("\n");
}

/** Without its sample: more people can read a comment than the warehouse. */
function auditItem(result: AuditResult): string {
  const found = `${count(result.failingRows, "row")}${auditOutcome(result) === "warn" ? ", not blocking" : ""}`;
  return `- ${codeSpan(result.audit)} on ${codeSpan(result.model)}: ${found}`;
}
