import { auditOutcome, formatInterval, type Kind, type WeftEvent } from "@sqlweft/core";
import { formatAuditFailure } from "./audits.ts";
import { formatWarning } from "./problems.ts";
import type { Style } from "./style.ts";
import { count, duration, oneLine, printable } from "./text.ts";

const WHOLE_TABLE_WORK: Partial<Record<Kind["name"], string>> = {
  FULL: "full refresh",
  VIEW: "view",
  SEED: "seed",
};

/** For one model. Beyond this, evenly spaced batches stand for the rest. */
const MAX_BATCH_LINES = 31;

/** What building a model of this kind comes to, where dates would mislead. */
export function wholeTableWork(kind: Kind["name"]): string | undefined {
  return WHOLE_TABLE_WORK[kind];
}

/** The lasting line for an event, if it has one. */
export function formatEvent(event: WeftEvent, style: Style): string | undefined {
  switch (event.type) {
    case "warning":
      return formatWarning(event, style);
    case "printed":
      return printable(event.message);
    case "waiting":
      return style.yellow(`Waiting for ${oneLine(event.holder)}`);
    case "buildStarted":
      return event.batches > 0
        ? style.bold(`Building ${count(event.models, "model")} in ${count(event.batches, "batch", "batches")}`)
        : undefined;
    case "batchFinished": {
      if (event.number < event.of && event.number % Math.ceil(event.of / MAX_BATCH_LINES) !== 0) return undefined;
      const facts = [
        wholeTableWork(event.kind) ?? formatInterval(event.interval),
        event.of > 1 ? `batch ${event.number} of ${event.of}` : undefined,
        event.rows === undefined ? undefined : count(event.rows, "row"),
        duration(event.durationMs),
      ];
      return `${style.green("✓")} ${oneLine(event.model)}  ${style.dim(facts.filter(Boolean).join(", "))}`;
    }
    case "auditFinished":
      return auditOutcome(event) !== "pass" ? formatAuditFailure(event, style) : undefined;
    case "modelFailed":
      // The operation ends by throwing the problem, which is printed then.
      return `${style.red("✗")} ${oneLine(event.model)}  ${style.red("failed")}`;
    case "modelSkipped":
      return `${style.yellow("-")} ${oneLine(event.model)}  ${style.dim(`skipped: ${oneLine(event.reason)}`)}`;
    case "promoted": {
      const dropped = event.dropped > 0 ? `, ${event.dropped} dropped` : "";
      return `${style.green("✓")} Updated ${event.environment}  ${style.dim(`${count(event.views, "view")}${dropped}`)}`;
    }
    case "dropped":
      return `Dropped ${event.what} ${oneLine(event.name)}`;
    case "operationStarted":
    case "operationFinished":
    case "batchStarted":
    case "buildFinished":
      return undefined;
  }
}
