import { failedAudits, formatInterval, type ModelRun, type OperationDetail } from "@sqlweft/core";
import { formatChanges } from "./changes.ts";
import { describeModelRun, describeWork, formatClock, formatOutcome } from "./history-lists.ts";
import { formatLocation, formatProblem, formatWarning } from "./problems.ts";
import type { Style } from "./style.ts";
import { columns, count, duration, indent, oneLine, printable } from "./text.ts";

/** Of the models that nothing went wrong with. */
const MAX_PLAIN_MODELS = 20;

export function formatOperation(operation: OperationDetail, verbose: boolean, style: Style): string {
  const { plan, models, problems, warnings } = operation;
  const sections = {
    Changes: plan && formatChanges(plan.detail.changes, { verbose, noDiff: !verbose }, style),
    Restated: plan?.detail.restatements
      .map(({ model, interval }) => `${oneLine(model)}  ${formatInterval(interval)}`)
      .join("\n"),
    Models: formatModels(models, verbose, style),
    "Failed audits": models.flatMap((run) => formatAudits(run, style)).join("\n"),
    Warnings: warnings.map((warning) => formatWarning(warning, style)).join("\n"),
    Errors: problems.map((problem) => formatProblem(problem, style)).join("\n\n"),
  };
  const shown = Object.entries(sections).flatMap(([title, text]) =>
    text ? `${style.bold(title)}\n${indent(text)}` : [],
  );
  return [formatHead(operation, style), ...shown].join("\n\n");
}

function formatHead(operation: OperationDetail, style: Style): string {
  const { id, environment, outcome, startedAt, durationMs, executionTime, user, host, basedOn, plan } = operation;
  const isOpenEnded = outcome === "crashed" || outcome === "running";
  const facts = [
    ["Began", `${formatClock(startedAt)} UTC, ${user === undefined ? "" : `by ${oneLine(user)} `}on ${oneLine(host)}`],
    ["Took", `${isOpenEnded ? "at least " : ""}${duration(durationMs)}`],
    ["Execution time", `${formatClock(executionTime)} UTC`],
    [plan ? "Previous plan" : "Plan", basedOn ?? ""],
    ["Work", describeWork(operation)],
  ];
  const title = `${plan ? "Plan" : "Run"} ${id} ${plan ? "for" : "of"} ${environment}`;
  const lines = columns(facts.filter(([, value]) => value)).join("\n");
  return `${style.bold(title)}  ${formatOutcome(outcome, style)}\n${indent(lines)}`;
}

/** What went wrong comes first, and then the slowest. */
function formatModels(models: readonly ModelRun[], verbose: boolean, style: Style): string {
  const rank = (run: ModelRun) => {
    if (run.outcome === "succeeded") return failedAudits(run).length > 0 ? 1 : 3;
    return run.outcome === "skipped" ? 2 : 0;
  };
  const sorted = models.toSorted((a, b) => rank(a) - rank(b) || b.durationMs - a.durationMs);
  const shown = verbose ? sorted : sorted.slice(0, models.filter((run) => rank(run) < 2).length + MAX_PLAIN_MODELS);
  const lines = columns(
    shown.map((run) => [
      oneLine(run.model),
      formatOutcome(run.outcome, style),
      run.outcome === "skipped" ? "" : duration(run.durationMs),
      style.dim(describeModelRun(run)),
    ]),
  );
  if (shown.length < sorted.length) lines.push(style.dim(`… and ${sorted.length - shown.length} more (-v lists them)`));
  return lines.join("\n");
}

function formatAudits(run: ModelRun, style: Style): string[] {
  return failedAudits(run).map(({ audit, outcome, failingRows, location, sql }) => {
    const place = location ? `${style.bold(formatLocation(location))}  ` : "";
    const finding = `${oneLine(audit)} on ${oneLine(run.model)}: ${count(failingRows, "row")}`;
    const title = outcome === "warn" ? style.yellow(`${finding} (not blocking)`) : style.red(finding);
    return place + title + (sql ? `\n${indent(style.dim(printable(sql.trim())))}` : "");
  });
}
