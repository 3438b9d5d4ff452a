import { formatName } from "@sqlweft/sql";
import { type Build, sceneRendering } from "../build/types.ts";
import type { DatabaseObject, Session } from "../engine/contract.ts";
import { type Member, objectOf } from "../environment/layout.ts";
import { recomputedFrom } from "../plan/ranges.ts";
import { forRebuild } from "../plan/records.ts";
import { ALL_TIME, afterRestatement } from "../plan/restatement.ts";
import { lastInterval } from "../plan/schema-check.ts";
import type { Step } from "../plan/types.ts";
import { describeModel } from "../render/describe.ts";
import { withSpareColumn } from "../schema/index.ts";
import { allowedChanges } from "../write/index.ts";

/** Brings a table that keeps its name to the member's revision, inside the promotion's transaction. */
export async function alterTable(
  build: Build,
  member: Member,
  step: Extract<Step, { kind: "alterTable" }>,
): Promise<void> {
  const { sharedSession: session, ledger, services } = build;
  if (!session) throw new Error("Tables are altered only within a promotion.");
  const { engine } = services;
  const { model, key, entry } = member;
  const record = ledger.get(key);
  if (step.rebuild === "object" && record.object) await dropWithOwnViews(build, session, record.object);
  // The plan checked what it could, but the real table has the last word.
  const current = step.rebuild ? undefined : await session.columnsOf(step.table);
  if (current) {
    const rendering = sceneRendering(build, session, "creating", lastInterval(member, build.executionTime));
    const wanted = await describeModel(rendering, session, model);
    const { changes } = allowedChanges({ model, engine, current, wanted, allow: build.allowance(model.name) });
    if (changes.length > 0) await session.alterTable(step.table, withSpareColumn(current, changes), build.dependents);
  }
  const { revision } = entry.snapshot;
  const from = recomputedFrom(model, entry.snapshot);
  const kept =
    from === undefined ? record : afterRestatement(record, { interval: { ...ALL_TIME, start: from }, reset: false });
  ledger.put({ ...(step.rebuild ? forRebuild(record) : kept), revision, object: objectOf(member, engine) });
}

/** The views that go with it are models downstream, which the same plan makes again, or other environments'. */
async function dropWithOwnViews(build: Build, session: Session, object: DatabaseObject): Promise<void> {
  for (const { view } of await session.dependentViews([object.name])) {
    if (build.dependents(view) === "keep") continue;
    const own = build.ledger.records.get(formatName(view))?.object;
    await dropWithOwnViews(build, session, own ?? { name: view, type: "view" });
  }
  await session.drop(object);
  build.existing.delete(formatName(object.name));
}
