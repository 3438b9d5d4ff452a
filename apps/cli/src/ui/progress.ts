import { auditOutcome, type Plan, type Problem, type WeftEvent } from "@sqlweft/core";
import type { ModelProgress, Progress } from "@sqlweft/ui/contract";
import { failureOf } from "./failures.ts";

type Tally = { -readonly [Key in keyof ModelProgress]: ModelProgress[Key] };

/** Folds the events of one plan into how far each model is. */
export class ProgressTracker {
  readonly id: string;
  state: Progress["state"] = "running";
  readonly #environment: string;
  readonly #startedAt = performance.now();
  readonly #models = new Map<string, Tally>();
  readonly #warnings: Problem[] = [];
  #problems: readonly Problem[] = [];
  #waitingFor: string | undefined;
  #finishedAt: number | undefined;

  constructor(id: string, { environment, steps }: Plan) {
    this.id = id;
    this.#environment = environment;
    for (const step of steps) {
      if (step.kind === "backfill" || step.kind === "transfer") {
        this.#tallyOf(step.model).batches = step.kind === "backfill" ? step.batches : 1;
      }
    }
  }

  track(event: WeftEvent): void {
    this.#waitingFor = event.type === "waiting" ? event.holder : undefined;
    if (event.type === "warning") this.#warnings.push(event);
    if (event.type === "printed" || !("model" in event)) return;
    const tally = this.#tallyOf(event.model);
    switch (event.type) {
      case "batchStarted":
        tally.batches = event.of;
        if (tally.state === "waiting") tally.state = "running";
        break;
      case "batchFinished":
        tally.batchesDone++;
        tally.durationMs += event.durationMs;
        if (event.rows !== undefined) tally.rows = (tally.rows ?? 0) + event.rows;
        if (tally.batchesDone >= event.of && tally.state !== "failed") tally.state = "done";
        break;
      case "auditFinished":
        if (auditOutcome(event) === "pass") tally.auditsPassed++;
        else tally.auditsFailed = [...new Set([...tally.auditsFailed, event.audit])];
        break;
      case "modelFailed":
        tally.state = "failed";
        break;
      case "modelSkipped":
        tally.state = "skipped";
        tally.note = event.reason;
    }
  }

  fail(error: unknown): void {
    const { problems, message, location, hint } = failureOf(error);
    this.#problems = [{ message, location, hint }, ...problems];
    this.finish("failed");
  }

  finish(state: Exclude<Progress["state"], "running">): void {
    this.state = state;
    this.#finishedAt = performance.now();
    this.#waitingFor = undefined;
    // A table that is only made, or that a rival filled meanwhile, has no batch to tell of it.
    for (const tally of this.#models.values()) {
      if (tally.state === "waiting" || tally.state === "running")
        tally.state = state === "applied" ? "done" : "skipped";
    }
  }

  snapshot(): Progress {
    return {
      id: this.id,
      environment: this.#environment,
      state: this.state,
      durationMs: (this.#finishedAt ?? performance.now()) - this.#startedAt,
      models: [...this.#models.values()],
      waitingFor: this.#waitingFor,
      warnings: this.#warnings,
      problems: this.#problems,
    };
  }

  #tallyOf(model: string): Tally {
    const fresh: Tally = {
      model,
      state: "waiting",
      batches: 0,
      batchesDone: 0,
      durationMs: 0,
      auditsPassed: 0,
      auditsFailed: [],
    };
    const tally = this.#models.get(model) ?? fresh;
    this.#models.set(model, tally);
    return tally;
  }
}
