import {
  failedAudits,
  formatInterval,
  type Instant,
  isIdle,
  type ModelOutcome,
  type ModelRun,
  type OperationSummary,
  type OperationWithModel,
  strftime,
} from "@sqlweft/core";
import { wholeTableWork } from "./events.ts";
import type { Style } from "./style.ts";
import { columns, count, duration, oneLine } from "./text.ts";

const SHORT_ID = /^(\w{8})\w*$/;
const MAX_NOTE = 100;
const MAX_RANGES = 2;

export const formatClock = (instant: Instant) => strftime(instant, "%Y-%m-%d %H:%M:%S");

export function formatOutcome(outcome: ModelOutcome, style: Style): string {
  if (outcome === "succeeded") return style.green(outcome);
  return outcome === "failed" || outcome === "crashed" ? style.red(outcome) : style.yellow(outcome);
}

export function formatOperations(operations: readonly OperationSummary[], style: Style): string {
  const rows = operations.map((each) => [
    ...identity(each),
    formatOutcome(each.outcome, style),
    duration(each.durationMs),
    each.error === undefined ? describeWork(each) : cut(each.error),
  ]);
  return table(rows, style);
}

export function formatModelRuns(operations: readonly OperationWithModel[], style: Style): string {
  const rows = operations.map(({ modelRun, ...each }) => [
    ...identity(each),
    formatOutcome(modelRun.outcome, style),
    duration(modelRun.durationMs),
    modelRun.problem ? cut(modelRun.problem.message) : describeModelRun(modelRun),
  ]);
  return `${style.bold(oneLine(operations[0]?.modelRun.model ?? ""))}\n${table(rows, style)}`;
}

function identity({ id, startedAt, operation, environment }: OperationSummary): string[] {
  return [id.replace(SHORT_ID, "$1"), formatClock(startedAt), operation, environment];
}

function table(rows: readonly string[][], style: Style): string {
  const [header = "", ...lines] = columns([["Id", "Began", "Type", "Environment", "Outcome", "Took", "What"], ...rows]);
  return [style.bold(header), ...lines].join("\n");
}

function cut(message: string): string {
  const [first = ""] = message.split("\n", 1);
  return oneLine(first.length > MAX_NOTE ? `${first.slice(0, MAX_NOTE - 1)}…` : first);
}

export function describeWork(operation: OperationSummary): string {
  if (isIdle(operation)) return "nothing to do";
  const { plan, totals } = operation;
  const { added = 0, removed = 0, direct = 0, metadata = 0 } = plan?.changes ?? {};
  const changes = { added, modified: direct + metadata, removed, restated: plan?.restated ?? 0 };
  const facts = [
    ...Object.entries(changes).map(([label, amount]) => amount > 0 && `${amount} ${label}`),
    totals.batches > 0 && count(totals.batches, "batch", "batches"),
    totals.rows > 0 && count(totals.rows, "row"),
    totals.skippedModels > 0 && `${count(totals.skippedModels, "model")} skipped`,
    totals.failedAudits > 0 && count(totals.failedAudits, "failed audit"),
  ];
  return facts.filter(Boolean).join(", ");
}

export function describeModelRun(run: ModelRun): string {
  const { kind, intervals, unfinished, batches, rows, audits, skipped, measures = [] } = run;
  const ranges = intervals.slice(0, MAX_RANGES).map(formatInterval);
  if (intervals.length > MAX_RANGES) ranges.push(`${intervals.length - MAX_RANGES} more ranges`);
  const failed = failedAudits(run);
  const timed = measures.filter(({ ts }) => ts !== undefined);
  const facts = [
    batches > 0 && (wholeTableWork(kind) ?? ranges.join(", ")),
    batches > 1 && count(batches, "batch", "batches"),
    rows !== undefined && count(rows, "row"),
    unfinished && !wholeTableWork(kind) && `unfinished: ${formatInterval(unfinished)}`,
    audits.length > failed.length && `${count(audits.length - failed.length, "audit")} passed`,
    ...failed.map(({ audit, failingRows }) => `${audit} failed on ${count(failingRows, "row")}`),
    ...measures.map(({ name, ts, value }) => ts === undefined && `${name} = ${value ?? "NULL"}`),
    timed.length > 0 && `${count(timed.length, "value")} by ts`,
    skipped,
  ];
  return oneLine(facts.filter(Boolean).join(", "));
}
