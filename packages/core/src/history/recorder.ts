import { hostname, userInfo } from "node:os";
import { spanOf } from "../environment/schedule.ts";
import { type Problem, toProblem } from "../errors.ts";
import type { Operation, OperationOutcome } from "../events.ts";
import type { Plan } from "../plan/types.ts";
import { withoutSecrets } from "../render/renderer.ts";
import type { Services } from "../services.ts";
import { type Instant, mergeIntervals } from "../time/index.ts";
import { historyCutoff } from "./expiry.ts";
import { Journal } from "./journal.ts";
import { describePlan } from "./plans.ts";
import { HEARTBEAT_MS } from "./tables.ts";
import { totalsOf } from "./totals.ts";
import type { HistoryUpdate, ModelRun, OperationSummary } from "./types.ts";

const SAVE_EVERY_MS = 2000;
const MAX_ERROR_LINE = 300;
/** The fields that may quote SQL, or what an engine said about it. */
const FREE_TEXT = new Set(["message", "hint", "sql", "diff", "reason"]);

export interface Beginning {
  readonly executionTime: Instant;
  readonly basedOn: string | undefined;
  readonly plan?: Plan | undefined;
}

interface Ending {
  readonly outcome: OperationOutcome;
  readonly durationMs: number;
  readonly problems?: readonly Problem[] | undefined;
}

/** Keeps one operation's history: at its start, in bulk while it goes on, and at its end. It never throws. */
export class Recorder {
  readonly journal = new Journal();
  readonly #services: Services;
  readonly #startedAt = Date.now();
  readonly #saved = new WeakSet<ModelRun>();
  #operation: Operation;
  #facts: Pick<OperationSummary, "executionTime" | "basedOn" | "user" | "host" | "plan"> | undefined;
  #opening: HistoryUpdate["opening"];
  #savedAt = 0;
  #saving: Promise<unknown> | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(services: Services, operation: Operation) {
    this.#services = services;
    this.#operation = operation;
  }

  /** Not before `begin`, and never with a time to live of zero. */
  get isRecording(): boolean {
    return this.#facts !== undefined;
  }

  /** Stores that the operation is under way, so that a crash leaves a trace. Later calls do nothing. */
  async begin({ executionTime, basedOn, plan }: Beginning): Promise<void> {
    if (this.#facts || historyCutoff(this.#services.settings, this.#startedAt) >= this.#startedAt) return;
    const described = plan && describePlan(plan);
    this.#facts = { executionTime, basedOn, user: userName(), host: hostname(), plan: described?.summary };
    this.#opening = { plan: described?.detail };
    for (const warning of plan?.warnings ?? []) this.journal.note({ type: "warning", ...warning });
    // What one save fails to store is kept for the next, and only the last one's failure is worth a warning.
    await this.#save().catch(() => {});
    this.#timer = setInterval(() => this.#saveNews(), SAVE_EVERY_MS).unref();
  }

  async finish(ending: Ending): Promise<void> {
    clearInterval(this.#timer);
    await this.#saving;
    this.journal.close(ending.outcome);
    await this.#save(ending).catch((error: unknown) => {
      this.#services.emit({
        type: "warning",
        message: `History could not record this ${this.#operation.operation}: ${toProblem(error).message}`,
        hint: "Nothing else is affected. Let the state connection create and write the weft_history tables, or set `history_ttl: in 0 days`.",
      });
    });
  }

  #saveNews(): void {
    const hasNews = this.journal.runs.some((run) => !this.#saved.has(run));
    if (this.#saving || (!hasNews && Date.now() - this.#savedAt < HEARTBEAT_MS)) return;
    const done = () => (this.#saving = undefined);
    this.#saving = this.#save().then(done, done);
  }

  async #save(ending?: Ending): Promise<void> {
    if (!this.#facts) return;
    const { state, settings } = this.#services;
    const { runs, warnings } = this.journal;
    const models = runs.filter((run) => !this.#saved.has(run));
    const problems = this.#redacted(ending?.problems ?? []);
    const summary: OperationSummary = {
      ...this.#operation,
      outcome: ending?.outcome ?? "running",
      startedAt: this.#startedAt,
      durationMs: ending?.durationMs ?? Date.now() - this.#startedAt,
      ...this.#facts,
      totals: totalsOf(runs),
      span: spanOf(mergeIntervals(runs.flatMap(({ intervals }) => intervals))),
      error: problems[0]?.message.split("\n", 1)[0]?.slice(0, MAX_ERROR_LINE),
    };
    const id = await state.history.save({
      summary,
      problems,
      ...this.#redacted({ warnings, models, opening: this.#opening }),
      expireBefore: ending && historyCutoff(settings, Date.now()),
    });
    this.#operation = { ...this.#operation, id };
    this.#opening = undefined;
    this.#savedAt = Date.now();
    for (const run of models) this.#saved.add(run);
  }

  /** A copy in which no secret is left. */
  #redacted<T>(value: T): T {
    const hide = (key: string, item: unknown) =>
      typeof item === "string" && FREE_TEXT.has(key) ? withoutSecrets(this.#services, item) : item;
    return JSON.parse(JSON.stringify(value, hide)) as T;
  }
}

function userName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    // A container may run as an id that has no name.
    return undefined;
  }
}
