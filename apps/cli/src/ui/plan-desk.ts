import { randomUUID } from "node:crypto";
import type { Plan } from "@sqlweft/core";
import type { Progress, Status } from "@sqlweft/ui/contract";
import { Refusal } from "./failures.ts";
import type { ProjectHost } from "./host.ts";
import { ProgressTracker } from "./progress.ts";

/** Enough for a few tabs. A plan of a large project takes megabytes. */
const PLANS_KEPT = 12;

/** Keeps the plans that were shown, so that applying runs the very value that was reviewed. One runs at a time. */
export class PlanDesk {
  readonly #host: ProjectHost;
  readonly #shown = new Map<string, { readonly plan: Plan; readonly revision: string }>();
  #last: { readonly tracker: ProgressTracker; readonly controller: AbortController } | undefined;

  constructor(host: ProjectHost) {
    this.#host = host;
  }

  /** Returns the id to apply it by. */
  keep(plan: Plan, revision: string): string {
    const id = randomUUID();
    this.#shown.set(id, { plan, revision });
    for (const old of [...this.#shown.keys()].slice(0, -PLANS_KEPT)) this.#shown.delete(old);
    return id;
  }

  /** The work goes on when the request has ended, or the tab has closed. */
  apply(id: string): Progress {
    const plan = this.#approve(id);
    this.#shown.delete(id);
    const host = this.#host;
    const tracker = new ProgressTracker(id, plan);
    const controller = new AbortController();
    this.#last = { tracker, controller };
    const onEvent: typeof tracker.track = (event) => {
      tracker.track(event);
      host.options.onEvent?.(event);
    };
    host
      .visit({ signal: controller.signal, onEvent }, async (visit) => (await visit.project()).apply(plan))
      .then(
        () => tracker.finish("applied"),
        (error: unknown) => (controller.signal.aborted ? tracker.finish("cancelled") : tracker.fail(error)),
      );
    return tracker.snapshot();
  }

  cancel(id: string): void {
    if (this.#last?.tracker.id === id) this.#last.controller.abort();
  }

  status(): Status["apply"] {
    return this.#last && { id: this.#last.tracker.id, state: this.#last.tracker.state };
  }

  progress(): Progress | undefined {
    return this.#last?.tracker.snapshot();
  }

  #approve(id: string): Plan {
    const refuse = (why: string, hint: string) => new Refusal(409, `${why} Nothing was applied.`, hint);
    if (this.#last?.tracker.state === "running") {
      throw refuse("Another plan is being applied.", "Wait for it, and review the plan again.");
    }
    const shown = this.#shown.get(id);
    if (!shown) throw refuse("This plan has been used, or newer ones have replaced it.", "Review the plan again.");
    if (shown.revision !== this.#host.revision()) {
      throw refuse("The project's files have changed since this plan was made.", "Review the new plan.");
    }
    const open = shown.plan.changes.find(({ needsCategory }) => needsCategory);
    if (open) throw refuse(`The change to ${open.model} needs a category.`, "Choose whether it is breaking.");
    return shown.plan;
  }
}
