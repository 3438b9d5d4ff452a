import {
  type BackfillStep,
  describeChange,
  formatInterval,
  type Interval,
  keyOf,
  type Plan,
  type Step,
  type TransferStep,
} from "@sqlweft/core";
import { formatName } from "@sqlweft/sql";
import { formatChanges, shortened, type ViewOptions } from "./changes.ts";
import { wholeTableWork } from "./events.ts";
import type { Style } from "./style.ts";
import { takeoverBranches } from "./takeover.ts";
import { columns, count, oneLine, printable } from "./text.ts";
import { type Branch, drawTree } from "./tree.ts";

const RANGES_SHOWN = 4;

export function formatRanges(intervals: readonly Interval[], limit = Number.POSITIVE_INFINITY): string {
  const more = intervals.length > limit ? [`and ${intervals.length - limit} more`] : [];
  return [...intervals.slice(0, limit).map(formatInterval), ...more].join(", ");
}

/** What changed, and a summary of the work. */
export function formatPlan(plan: Plan, options: ViewOptions, style: Style): string {
  const origin = plan.comparedWith ? `new, from ${plan.comparedWith}` : "new";
  const title = style.bold(`Plan for ${plan.environment}`) + (plan.isNewEnvironment ? ` (${origin})` : "");
  // A takeover lists the models that are new to Weft itself.
  const listed = plan.changes.filter(({ type, kind }) => !plan.takeover || type !== "added" || kind === "AUDIT");
  const changes = plan.changes.length > 0 ? formatChanges(listed, options, style) : "No model has changed.";
  return [`${title}\n${changes}`.trimEnd(), ...formatWork(plan, options, style)].join("\n\n");
}

/** A heading and a tree for each sort of work that the plan has. */
export function formatWork(plan: Plan, options: ViewOptions, style: Style): string[] {
  const section = (heading: string, branches: readonly Branch[]) =>
    branches.length > 0 ? [[style.bold(heading), ...drawTree(branches, style)].join("\n")] : [];
  const listed = (rows: string[][]) =>
    shortened(
      columns(rows).map((label) => ({ label })),
      options,
      style,
    );
  const stepsOf = <K extends Step["kind"]>(kind: K) =>
    plan.steps.filter((step): step is Extract<Step, { kind: K }> => step.kind === kind && !("inheritance" in step));
  const rowsOf = <K extends Step["kind"]>(kind: K, describe: (step: Extract<Step, { kind: K }>) => string) =>
    stepsOf(kind).map((step) => ["model" in step ? oneLine(step.model) : "", describe(step)]);

  const copied = rowsOf("copyTable", ({ from }) => `goes on from a copy of the rows in ${oneLine(formatName(from))}`);
  const restated = rowsOf("restate", describeRestatement);
  const backfilled = rowsOf("backfill", (step) => describeBackfill(step, RANGES_SHOWN));
  const moved = stepsOf("transfer").map((step) => [
    oneLine(step.source),
    oneLine(describeTransfer(step, RANGES_SHOWN)),
  ]);
  const marked = rowsOf("markLoaded", ({ intervals }) => formatRanges(intervals, RANGES_SHOWN));
  const audited = rowsOf("audit", ({ interval }) => formatInterval(interval));
  const altered = stepsOf("alterTable").map((step) => ({
    label: oneLine(step.model),
    details: describeAlteration(step, style),
  }));
  const { takeover } = plan;
  const handedOver = new Set(takeover?.models.flatMap(({ model, from }) => (from ? model : [])));
  const promotions = stepsOf("promote").flatMap(({ views, drops }) => [
    ...(views.length > 0 ? [{ label: `${count(views.length, "view")} to create or update` }] : []),
    ...views
      .filter(({ model, replaces }) => replaces && !(replaces === "view" && handedOver.has(model)))
      .map(({ view, replaces, keptAs }) => ({
        label: style.yellow(`${oneLine(keyOf(view))} replaces a ${replaces} that Weft did not make`),
        details: keptAs ? [`its rows are kept in ${oneLine(keyOf(keptAs))} for the snapshot TTL`] : [],
      })),
    ...drops.map((view) => ({ label: style.red(`drop ${oneLine(keyOf(view))}`) })),
  ]);
  return [
    ...(takeover ? section(`Take over from ${takeover.from}`, takeoverBranches(takeover, options, style)) : []),
    ...section("Keep history", listed(copied)),
    ...section("Restate", listed(restated)),
    ...section("Backfill", listed(backfilled)),
    ...section("Transfer", listed(moved)),
    ...section("Mark as loaded, without running", listed(marked)),
    ...section("Audit", listed(audited)),
    ...section("Alter in place", altered),
    ...section("Views", promotions),
  ];
}

export function describeRestatement({ interval, reset, elsewhere }: Extract<Step, { kind: "restate" }>): string {
  const range = reset ? "every row" : formatInterval(interval);
  return elsewhere ? `${range}, in another environment's table, at its next run` : range;
}

export function describeBackfill({ modelKind, intervals, batches, preview }: BackfillStep, limit?: number): string {
  const work = wholeTableWork(modelKind) ?? formatRanges(intervals, limit);
  const notes = [batches > 1 && count(batches, "batch", "batches"), preview && "preview only"].filter(Boolean);
  const text = intervals.length > 0 || modelKind === "VIEW" ? work : "empty table";
  return notes.length > 0 ? `${text} (${notes.join(", ")})` : text;
}

export function describeTransfer(step: TransferStep, limit?: number): string {
  const { fromGateway, toGateway, intervals, isWhole, preview } = step;
  const rows = intervals.length === 0 ? "empty table" : isWhole ? "every row" : formatRanges(intervals, limit);
  return `from ${fromGateway} to ${toGateway}: ${rows}${preview ? " (preview only)" : ""}`;
}

export function describeAlteration(
  { changes, rebuild }: Extract<Step, { kind: "alterTable" }>,
  style: Style,
): string[] {
  const lines = changes.map((change) => {
    const text = printable(describeChange(change));
    return change.destructive ? style.red(`${text} (destructive)`) : text;
  });
  if (rebuild) lines.push(rebuild === "rows" ? "replace its rows" : "make it anew");
  return lines.length > 0 ? lines : ["its columns stay as they are"];
}
