// What a notification says, whichever way it is sent.
import { type AuditResult, auditOutcome, type Problem, type SourceLocation, type WeftEvent } from "@sqlweft/core";
import type { NotificationEvent } from "@sqlweft/project";
import { formatLocation } from "../terminal/problems.ts";
import { count, duration, oneLine, printable } from "../terminal/text.ts";

export type Started = Extract<WeftEvent, { type: "operationStarted" }>;
export type Finished = Extract<WeftEvent, { type: "operationFinished" }>;

/** An audit's failures in all of a model's batches. It has no rows and no SQL, which are the user's data. */
export interface FailedAudit {
  readonly model: string;
  readonly audit: string;
  readonly outcome: ReturnType<typeof auditOutcome>;
  readonly failingRows: number;
  readonly location: SourceLocation;
}

/** A generic webhook gets it as it is. */
export interface Message {
  readonly event: NotificationEvent;
  /** Its first line can stand alone. */
  readonly text: string;
  readonly project: string;
  readonly environment: string;
  readonly operation: Started["operation"];
  readonly id: string;
  readonly time: string;
  readonly outcome?: Finished["outcome"];
  readonly durationMs?: number;
  readonly problems?: readonly Problem[];
  readonly audits?: readonly FailedAudit[];
  /** How many problems or audits there are in all. */
  readonly total?: number;
}

const MAX_LINES = 10;
const MAX_ITEMS = 100;
const MAX_PROBLEM_CHARACTERS = 1000;

const SUBJECTS = { plan: "Plan apply", run: "Run" } as const;
const PREFIXES = { plan: "apply", run: "run" } as const;

function about(
  project: string,
  { operation, id, environment }: Started | Finished,
  headline: string,
  lines: string[] = [],
) {
  const text = [oneLine(`${project}: ${headline}`), ...lines].join("\n");
  return { text, project, environment, operation, id, time: new Date().toISOString() };
}

function firstLines<T>(items: readonly T[], line: (item: T) => string): string[] {
  const lines = items.slice(0, MAX_LINES).map((item) => `- ${line(item)}`);
  return items.length > MAX_LINES ? [...lines, `…and ${items.length - MAX_LINES} more.`] : lines;
}

export function startMessage(project: string, started: Started): Message {
  const { operation, environment } = started;
  const headline = `${SUBJECTS[operation]} started for environment ${environment}.`;
  return { event: `${PREFIXES[operation]}_start`, ...about(project, started, headline) };
}

/** Work that was cancelled counts as failed: a scheduler's time limit ends it that way. */
export function endMessage(project: string, finished: Finished, hide: (text: string) => string): Message {
  const { operation, environment, outcome, problems: all = [] } = finished;
  const durationMs = Math.round(finished.durationMs);
  const verb = { succeeded: "finished", failed: "failed", cancelled: "was cancelled" }[outcome];
  const headline = `${SUBJECTS[operation]} ${verb} for environment ${environment} after ${duration(durationMs)}.`;
  if (outcome === "succeeded") {
    return { event: `${PREFIXES[operation]}_end`, ...about(project, finished, headline), outcome, durationMs };
  }
  // Hidden before it is cut, or half a secret could be left.
  const fit = (text: string) => shortened(printable(hide(text)));
  const cleaned = all.map(({ message, location, hint }) => ({
    message: fit(message),
    location,
    hint: hint && fit(hint),
  }));
  const lines = firstLines(cleaned, ({ message, location }) =>
    `${location ? `${formatLocation(location)}  ` : ""}${message}`.replaceAll("\n", "\n  "),
  );
  return {
    event: `${PREFIXES[operation]}_failure`,
    ...about(project, finished, headline, lines),
    outcome,
    durationMs,
    problems: cleaned.slice(0, MAX_ITEMS),
    total: all.length,
  };
}

function shortened(text: string): string {
  const characters = [...text];
  return characters.length > MAX_PROBLEM_CHARACTERS ? `${characters.slice(0, MAX_PROBLEM_CHARACTERS).join("")}…` : text;
}

export function withResult(earlier: FailedAudit | undefined, result: AuditResult): FailedAudit {
  const { model, audit, location } = result;
  const outcome = earlier && earlier.outcome !== "warn" ? earlier.outcome : auditOutcome(result);
  return { model, audit, outcome, failingRows: (earlier?.failingRows ?? 0) + result.failingRows, location };
}

export function auditMessage(project: string, finished: Finished, failed: readonly FailedAudit[]): Message {
  const audits = failed.toSorted((a, b) => Number(a.outcome === "warn") - Number(b.outcome === "warn"));
  const headline = `${count(audits.length, "audit")} failed in environment ${finished.environment}.`;
  const lines = firstLines(audits, ({ model, audit, outcome, failingRows }) => {
    if (outcome === "error") return oneLine(`${audit} could not run on ${model}.`);
    return oneLine(
      `${audit} found ${count(failingRows, "row")} in ${model}${outcome === "warn" ? " (non-blocking)" : ""}.`,
    );
  });
  const listed = { audits: audits.slice(0, MAX_ITEMS), total: audits.length };
  return { event: "audit_failure", ...about(project, finished, headline, lines), ...listed };
}
