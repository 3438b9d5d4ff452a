import type { Layout } from "../environment/layout.ts";
import type { Problem } from "../errors.ts";
import { type AuditOutcome, type AuditResult, auditOutcome, type WeftEvent } from "../events.ts";
import type { ModelName } from "../model/model.ts";
import { mergeIntervals } from "../time/index.ts";
import type { AuditRun, Measurement, ModelOutcome, ModelRun } from "./types.ts";

const MAX_WARNINGS = 100;
const SEVERITY: readonly AuditOutcome[] = ["pass", "warn", "fail", "error"];

/** Folds an operation's events into one record for each model. */
export class Journal {
  readonly warnings: Problem[] = [];
  /** The models that events may name. */
  layout: Layout = new Map();
  readonly #runs = new Map<ModelName, ModelRun>();
  readonly #batchStarts = new Map<ModelName, number>();
  /** By model, and then by audit. */
  readonly #audits = new Map<ModelName, Map<string, AuditRun>>();

  /** A record is replaced, never changed, so a different object means news. */
  get runs(): ModelRun[] {
    return [...this.#runs.values()];
  }

  note(event: WeftEvent): void {
    switch (event.type) {
      case "warning": {
        const { message, location, hint } = event;
        if (this.warnings.length < MAX_WARNINGS) this.warnings.push({ message, location, hint });
        break;
      }
      case "batchStarted":
        this.#batchStarts.set(event.model, performance.now());
        this.#update(event.model, () => ({ outcome: "running", unfinished: event.interval, problem: undefined }));
        break;
      case "batchFinished":
        this.#batchStarts.delete(event.model);
        this.#update(event.model, (run) => ({
          outcome: event.number === event.of ? "succeeded" : "running",
          durationMs: run.durationMs + event.durationMs,
          batches: run.batches + 1,
          intervals: mergeIntervals([...run.intervals, event.interval]),
          unfinished: undefined,
          rows: event.rows === undefined ? run.rows : (run.rows ?? 0) + event.rows,
        }));
        break;
      case "auditFinished":
        this.#update(event.model, () => ({ audits: this.#withAudit(event) }));
        break;
      case "modelFailed":
        this.#cutShort(event.model, "failed", event.problem);
        break;
      case "modelSkipped":
        this.#update(event.model, (run) => ({
          outcome: run.batches > 0 ? run.outcome : "skipped",
          skipped: event.reason,
        }));
        break;
    }
  }

  addMeasures(model: ModelName, measures: readonly Measurement[]): void {
    this.#update(model, (run) => ({ measures: [...(run.measures ?? []), ...measures] }));
  }

  /** Whatever is still under way ends as the operation does. */
  close(outcome: ModelOutcome): void {
    for (const run of this.runs) if (run.outcome === "running") this.#cutShort(run.model, outcome);
  }

  #cutShort(model: ModelName, outcome: ModelOutcome, problem?: Problem): void {
    const now = performance.now();
    const spent = Math.round(now - (this.#batchStarts.get(model) ?? now));
    this.#batchStarts.delete(model);
    this.#update(model, (run) => ({ outcome, problem, durationMs: run.durationMs + spent }));
  }

  #withAudit(result: AuditResult): AuditRun[] {
    const { model, audit, occurrence, location, sql } = result;
    const audits = this.#audits.get(model) ?? new Map<string, AuditRun>();
    const key = JSON.stringify([audit, occurrence]);
    const [earlier, outcome] = [audits.get(key), auditOutcome(result)];
    const isWorse = !earlier || SEVERITY.indexOf(outcome) > SEVERITY.indexOf(earlier.outcome);
    const worst = isWorse ? { audit, outcome, ...(outcome !== "pass" && { location, sql }) } : earlier;
    const failingRows = (earlier?.failingRows ?? 0) + (outcome === "pass" ? 0 : result.failingRows);
    this.#audits.set(model, audits.set(key, { ...worst, failingRows }));
    return [...audits.values()];
  }

  #update(model: ModelName, change: (run: ModelRun) => Partial<ModelRun>): void {
    const member = this.layout.get(model);
    if (!member) return;
    const run: ModelRun = {
      ...(this.#runs.get(model) ?? {
        outcome: "succeeded",
        startedAt: Date.now(),
        durationMs: 0,
        batches: 0,
        intervals: [],
        audits: [],
      }),
      model,
      kind: member.model.kind.name,
      version: member.entry.snapshot.id,
      table: member.table && member.key,
    };
    this.#runs.set(model, { ...run, ...change(run) });
  }
}
