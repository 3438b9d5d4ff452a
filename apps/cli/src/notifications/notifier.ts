// Turns core's events into notifications. Loaded only when a target is configured.
import { basename } from "node:path";
import {
  auditOutcome,
  PRODUCTION,
  type Problem,
  redact,
  type StateStore,
  type WeftEvent,
  type WorkingCopy,
} from "@sqlweft/core";
import type { Configuration } from "@sqlweft/project";
import { auditMessage, endMessage, type FailedAudit, type Finished, startMessage, withResult } from "./messages.ts";
import { Outbox } from "./outbox.ts";
import { findOwners } from "./owners.ts";
import { secretsOf } from "./secrets.ts";

export interface Notifier {
  event(event: WeftEvent): void;
  /** Resolves once it no longer needs the project's connections. */
  composed(): Promise<void>;
  /** Resolves once every message is sent or given up. */
  delivered(): Promise<void>;
}

export interface NotifierHost {
  warn(problems: readonly Problem[]): void;
  readonly state: StateStore;
  /** Undefined unless it has been loaded. */
  workingCopy(): Promise<WorkingCopy> | undefined;
}

export function createNotifier(configuration: Configuration, host: NotifierHost): Notifier {
  const { notificationTargets: targets, projects } = configuration;
  const project = projects[0].name || basename(projects[0].root);
  const secrets = targets.flatMap(secretsOf);
  const hide = (text: string) => redact(text, { secrets });
  const warn = (problem: Problem) => host.warn([{ ...problem, message: hide(problem.message) }]);
  const outboxes = targets.flatMap((each) =>
    each.channel.type === "unusable" ? [] : new Outbox(each, each.channel, warn),
  );
  const unusable = targets.flatMap(({ channel }) => (channel.type === "unusable" ? channel.problem : []));
  /** The failed audits of each operation under way. */
  const running = new Map<string, Map<string, FailedAudit>>();
  let composing = Promise.resolve();

  async function tellOwners(finished: Finished, failed: readonly FailedAudit[]): Promise<void> {
    const owned = outboxes.filter(
      ({ target }) => target.owner !== undefined && target.events.includes("audit_failure"),
    );
    if (owned.length === 0 || finished.environment !== PRODUCTION) return;
    const owners = await findOwners(finished, host.state, host.workingCopy());
    for (const outbox of owned) {
      const theirs = failed.filter(({ model }) => owners.get(model) === outbox.target.owner);
      if (theirs.length > 0) outbox.post(auditMessage(project, finished, theirs));
    }
  }

  function finish(finished: Finished): void {
    const failed = [...(running.get(finished.id)?.values() ?? [])];
    running.delete(finished.id);
    for (const outbox of outboxes) {
      if (failed.length > 0 && outbox.target.owner === undefined) outbox.post(auditMessage(project, finished, failed));
      outbox.post(endMessage(project, finished, hide));
    }
    if (failed.length === 0) return;
    composing = composing
      .then(() => tellOwners(finished, failed))
      .catch(() => warn({ message: "Owners were not told of failed audits, because state could not be read." }));
  }

  return {
    event(event) {
      if (event.type === "operationStarted") {
        running.set(event.id, new Map());
        host.warn(unusable.splice(0));
        for (const outbox of outboxes) outbox.post(startMessage(project, event));
      } else if (event.type === "auditFinished" && auditOutcome(event) !== "pass") {
        const failed = [...running.values()].at(-1);
        const key = JSON.stringify([event.model, event.audit, event.location]);
        failed?.set(key, withResult(failed.get(key), event));
      } else if (event.type === "operationFinished") finish(event);
    },
    composed: () => composing,
    async delivered() {
      await Promise.all(outboxes.map((outbox) => outbox.emptied()));
    },
  };
}
