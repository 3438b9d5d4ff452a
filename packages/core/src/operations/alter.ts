import { describeCopy } from "../build/transfer.ts";
import { type Build, buildOn, sceneRendering } from "../build/types.ts";
import type { Column, DatabaseObject, Session } from "../engine/contract.ts";
import { type Member, objectOf } from "../environment/layout.ts";
import { emptied, withWarehouse } from "../environment/warehouse.ts";
import { inTypesOf } from "../gateway/gateways.ts";
import { keyOf, located } from "../gateway/location.ts";
import type { ModelName } from "../model/model.ts";
import { recomputedFrom } from "../plan/ranges.ts";
import { forRebuild } from "../plan/records.ts";
import { ALL_TIME, afterRestatement } from "../plan/restatement.ts";
import { lastInterval } from "../plan/schema-check.ts";
import type { Step } from "../plan/types.ts";
import { describeModel } from "../render/describe.ts";
import { withSpareColumn } from "../schema/index.ts";
import { keepingMeasured } from "../transfer/columns.ts";
import { allowedChanges } from "../write/index.ts";
import { keepingInherited } from "../write/inherited-types.ts";

type Alteration = Extract<Step, { kind: "alterTable" }>;

/** Brings a table that keeps its name to the member's revision, inside the promotion's transaction if that is open. */
export function alterTable(build: Build, member: Member, step: Alteration): Promise<void> {
  const there = buildOn(build, step.table.gateway);
  if (there.sharedSession) return alterIn(there, there.sharedSession, member, step);
  return withWarehouse(there.services, (session) => session.transaction(() => alterIn(there, session, member, step)));
}

export async function wantedColumns(build: Build, session: Session, member: Member): Promise<readonly Column[]> {
  const { model } = member;
  const maker = buildOn(build, model.gateway);
  const describe = (own: Session) =>
    describeModel(sceneRendering(maker, own, "creating", lastInterval(member, build.executionTime)), own, model);
  const columns = await (model.copyOf
    ? describeCopy(build, member)
    : maker === build
      ? describe(session)
      : withWarehouse(maker.services, describe));
  return inTypesOf(build.services, model.gateway, build.services.gateway, columns);
}

async function alterIn(build: Build, session: Session, member: Member, step: Alteration): Promise<void> {
  const { ledger, services } = build;
  const { engine } = services;
  const { model, key, entry } = member;
  const record = ledger.get(key);
  if (step.rebuild === "object" && record.object) await dropWithOwnViews(build, session, record.object);
  // The plan checked what it could, but the real table has the last word.
  const current = step.rebuild ? undefined : await session.columnsOf(step.table);
  let changesValues = false;
  if (current) {
    const queried = keepingMeasured(await wantedColumns(build, session, member), current);
    const wanted = keepingInherited(queried, current, record.castColumns, engine.dialect);
    const { changes } = allowedChanges({ model, engine, current, wanted, allow: build.allowance(model.name) });
    const stays = (column: string | undefined) =>
      [current, wanted].every((all) => all.some(({ name }) => name === column));
    changesValues = changes.some(({ path }) => stays(path[0]));
    if (changes.length > 0) {
      // Outside a promotion's transaction, the change can stand without state having heard of it.
      ledger.put({ ...record, isAltering: true });
      await ledger.flush();
      await session.alterTable(step.table, withSpareColumn(current, changes), build.dependents);
    }
  }
  const { revision } = entry.snapshot;
  const from = recomputedFrom(model, entry.snapshot);
  const kept =
    from === undefined ? record : afterRestatement(record, { interval: { ...ALL_TIME, start: from }, reset: false });
  const altered = step.rebuild ? forRebuild(record) : kept;
  ledger.put({ ...altered, revision, object: objectOf(member, engine), isAltering: undefined });
  if (changesValues) emptyCopies(build, model.name);
}

/** Engines differ in what a change of type does to stored values, so the copies are filled again. */
function emptyCopies({ layout, ledger }: Build, name: ModelName): void {
  for (const { model, key } of layout.values()) {
    if (model.copyOf === name || (model.copyOf && model.name === name)) ledger.put(emptied(ledger.get(key)));
  }
}

/** The views that go with it are models downstream, which the same plan makes again, or other environments'. */
async function dropWithOwnViews(build: Build, session: Session, object: DatabaseObject): Promise<void> {
  for (const { view } of await session.dependentViews([object.name])) {
    if (build.dependents(view) === "keep") continue;
    const own = build.ledger.records.get(keyOf(located(view, build.services.gateway)))?.object;
    await dropWithOwnViews(build, session, own ?? { name: view, type: "view" });
  }
  await session.drop(object);
  build.existing.delete(keyOf(located(object.name, build.services.gateway)));
}
