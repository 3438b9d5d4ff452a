import type { Session } from "../engine/contract.ts";
import type { Member } from "../environment/layout.ts";
import { throwIfCancelled, writeClaim } from "../environment/leases.ts";
import { batchReceipt, issueReceipt } from "../environment/receipts.ts";
import { batchCount, batchesOf, spanOf, withLoaded } from "../environment/schedule.ts";
import { withWarehouse } from "../environment/warehouse.ts";
import { nameOn } from "../gateway/gateways.ts";
import { readsItself } from "../model/graph.ts";
import type { Audit } from "../model/model.ts";
import { hasStatements, isRepeatable } from "../model/traits.ts";
import { renderProperties } from "../render/renderer.ts";
import { auditsHash } from "../snapshot/fingerprint.ts";
import type { TableRecord } from "../state/types.ts";
import { type Interval, intersectIntervals } from "../time/index.ts";
import { committing } from "./after-commit.ts";
import { enforceAudits } from "./audits.ts";
import { clonePreview } from "./copy.ts";
import { needsDraft, throughDraft } from "./draft.ts";
import { BatchIntent, writeGuarded } from "./guard.ts";
import { Ledger } from "./ledger.ts";
import { withRetries } from "./retry.ts";
import { sessionOptions } from "./session-options.ts";
import { type Build, sceneRendering } from "./types.ts";
import { createModel, writeModel } from "./write-model.ts";

/** Writes and audits each batch in a transaction of its own, in order. Returns how many it ran. */
export async function buildModel(
  build: Build,
  member: Member,
  intervals: readonly Interval[],
  audits: readonly Audit[],
): Promise<number> {
  const { model, key, table } = member;
  const { emit, signal } = build.services;
  const isGuarded = !build.services.engine.capabilities.transactions && !build.isDraft;
  if (isGuarded && intervals.length > 0) await clonePreview(build, member);
  // Code reads on another session, which sees its table only once that is committed.
  const createFirst = intervals.length === 0 || (model.body.type === "code" && readsItself(model));
  if (table && createFirst && !build.existing.has(key)) {
    const at = intervals[0] ?? { start: 0, end: 86_400_000 };
    await inTransaction(build, member, at, async (session) => {
      if (!(await session.columnsOf(table))) await createModel(build, session, { ...member, table }, at);
    });
    build.existing.add(key);
  }
  const of = batchCount(model, intervals);
  const span = spanOf(intervals);
  const passed = audits.length === model.audits.length ? auditsHash(model) : undefined;
  if (span && table && needsDraft(build, member, audits)) {
    await commitOnce(build, member, span, intervals, passed, (session, intent) =>
      throughDraft(build, session, { ...member, table }, { span, intent }, (drafting, drafted) =>
        buildModel(drafting, drafted, intervals, audits),
      ),
    );
    return of;
  }
  // The first batch empties the table, so production must not see it without the others.
  if (span && of > 1 && build.ledger.get(key).reset && !build.sharedSession) {
    await commitOnce(build, member, span, intervals, passed, async (sharedSession) => {
      const ledger = new Ledger(new Map([[key, build.ledger.get(key)]]));
      await buildModel(
        { ...build, ledger, existing: new Set(build.existing), sharedSession },
        member,
        intervals,
        audits,
      );
      return undefined;
    });
    return of;
  }
  let number = 0;
  for (const interval of batchesOf(model, intervals)) {
    throwIfCancelled(signal);
    const batch = { model: model.name, kind: model.kind.name, interval, number: ++number, of };
    const started = performance.now();
    emit({ type: "batchStarted", ...batch });
    const covered = intersectIntervals(intervals, [interval]);
    const due = number === of ? audits : audits.filter(({ wholeTable }) => !wholeTable);
    const duePassed = due.length === audits.length ? passed : undefined;
    const rows = await commitOnce(build, member, interval, covered, duePassed, async (session, intent) => {
      if (table && isGuarded) return writeGuarded(build, session, { ...member, table }, { batch, audits: due, intent });
      const written = table && (await writeModel(build, session, { ...member, table }, batch));
      await enforceAudits(build, session, member, interval, due);
      return written;
    });
    emit({ type: "batchFinished", ...batch, rows, durationMs: Math.round(performance.now() - started) });
  }
  return number;
}

/** Runs `write` in a transaction, never twice where that would matter, and records `covered` as loaded. */
async function commitOnce(
  build: Build,
  member: Member,
  interval: Interval,
  covered: readonly Interval[],
  passed: string | undefined,
  write: (session: Session, intent: BatchIntent) => Promise<number | undefined>,
): Promise<number | undefined> {
  const { model, key, table } = member;
  const needsReceipt = !build.sharedSession && (!isRepeatable(model) || hasStatements(model));
  const stored = table && needsReceipt ? batchReceipt(key, interval) : undefined;
  const receipt = stored && nameOn(build.services, build.services.gateway, stored);
  const intent = new BatchIntent(build, table, isRepeatable(model) ? undefined : receipt);
  let attempts = 0;
  const rows = await inTransaction(build, member, interval, async (session) => {
    if (receipt) {
      await session.lock(writeClaim(key));
      if (await session.columnsOf(receipt)) return intent.withdraw(session).then(() => undefined);
    }
    // An attempt whose answer was lost may have made the table.
    if (attempts++ > 0 && table && (await session.columnsOf(table))) build.existing.add(key);
    const written = (await intent.wasCarriedOut(session)) ? undefined : await write(session, intent);
    if (receipt) await issueReceipt(build.services.engine, session, receipt);
    await intent.withdraw(session);
    await build.lease.assertHeld();
    return written;
  });
  if (table) build.existing.add(key);

  const before = build.ledger.get(key);
  const loaded = covered.reduce((record, part) => withLoaded(record, model, part), before);
  const audited = auditedAfterWrite(before, passed, model.audits);
  build.ledger.put({ ...loaded, writtenAt: build.executionTime, audited }, stored);
  return rows;
}

/** The new rows have passed only the audits that ran on them. */
function auditedAfterWrite(before: TableRecord, passed: string | undefined, audits: readonly Audit[]): string[] {
  const sawAllRows =
    before.intervals.length === 0 || (audits.length > 0 && audits.every(({ wholeTable }) => wholeTable));
  return passed !== undefined && (sawAllRows || before.audited?.includes(passed)) ? [passed] : [];
}

/** Checks rows that are already there. */
export async function auditModel(
  build: Build,
  member: Member,
  interval: Interval,
  audits: readonly Audit[],
  isComplete: boolean,
): Promise<void> {
  await inTransaction(build, member, interval, (session) => enforceAudits(build, session, member, interval, audits));
  if (!isComplete) return;
  const record = build.ledger.get(member.key);
  build.ledger.put({ ...record, audited: [...new Set([...(record.audited ?? []), auditsHash(member.model)])] });
}

async function inTransaction<T>(
  build: Build,
  { model }: Member,
  interval: Interval,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const { services, sharedSession } = build;
  if (sharedSession) return work(sharedSession);
  const rendering = sceneRendering(build, (use) => withWarehouse(services, use), "evaluating", interval);
  const properties = await renderProperties(rendering, model, model.sessionProperties);
  const options = sessionOptions(services, model, properties);
  return withRetries(services, () =>
    services.engine.withSession((session) => committing(session, () => work(session)), options),
  );
}
