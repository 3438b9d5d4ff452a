import { randomBytes } from "node:crypto";
import { splitName } from "@sqlweft/sql";
import { everHeld } from "../environment/ranges.ts";
import { modelStarts } from "../environment/schedule.ts";
import { type Inventory, takeInventory } from "../environment/warehouse.ts";
import { tableFor, unversionedTableFor, viewFor } from "../gateway/placement.ts";
import { isMaterialized } from "../model/kind.ts";
import type { Model, ModelName, WorkingCopy } from "../model/model.ts";
import type { Services } from "../services.ts";
import { fingerprintModels } from "../snapshot/fingerprint.ts";
import { PRODUCTION, type SnapshotHead } from "../state/types.ts";
import { isCopy } from "../transfer/copies.ts";
import { assemblePlan, type Target } from "./assemble.ts";
import { checkLostColumns } from "./column-check.ts";
import { beginPlanning, type Planning, productionSpan } from "./context.ts";
import { assessImpact } from "./impact.ts";
import type { Predecessor } from "./predecessor.ts";
import { refuseBuildingOver, withPredecessorNotice } from "./predecessor-notice.ts";
import { chooseEntries } from "./previews.ts";
import { checkModeUnchanged } from "./records.ts";
import { ALL_TIME, cascade, type Restated } from "./restatement.ts";
import { beginTakeover, withTakeover } from "./takeover.ts";
import { baseModels, checkRemovals, select, selectSome, targetModels, targetStatements } from "./target-models.ts";
import type { Plan, PlanOptions } from "./types.ts";
import { chooseVersions, type Versioning } from "./versions.ts";
import { layOut } from "./views.ts";

/** The least work that brings an environment to the working copy. It changes nothing. */
export async function createPlan(
  services: Services,
  workingCopy: WorkingCopy,
  options: PlanOptions,
  /** Called only by a plan that adopts, or that comes before there is a production. */
  openPredecessor?: () => Promise<Predecessor>,
): Promise<Plan> {
  const begun = await beginPlanning(services, options);
  const models = await targetModels(begun, workingCopy);
  const isFirst = !begun.environments.has(PRODUCTION);
  const adopts = options.adopt === true && begun.isProduction;
  const predecessor = isFirst || adopts ? await openPredecessor?.() : undefined;
  const takeover = predecessor && adopts ? await beginTakeover(begun, predecessor, models) : undefined;
  if (predecessor && !adopts) await refuseBuildingOver(begun, predecessor);
  const planning = { ...begun, takeover };
  const target = await chooseTarget(planning, models);
  const plan = await assemblePlan(planning, newPlanId(), target, targetStatements(planning, workingCopy));
  if (takeover) return withTakeover(planning, takeover, target, plan);
  return predecessor && isFirst
    ? withPredecessorNotice(planning, predecessor, target.versioning.inventory, plan)
    : plan;
}

export function newPlanId(): string {
  return randomBytes(8).toString("hex");
}

/** Decides which table and view each model gets. `preferred` versions win over others of the same lineage. */
export async function chooseTarget(
  planning: Planning,
  models: readonly Model[],
  preferred: readonly SnapshotHead[] = [],
): Promise<Target> {
  checkModeUnchanged(planning);
  const versioning = await compare(planning, models, preferred);
  const { heads, forwardOnly } = chooseVersions(planning, versioning);
  const firstLoaded = (name: ModelName) =>
    productionSpan(planning, name).start ??
    planning.takeover?.former.get(name)?.intervals[0]?.start ??
    everHeld(planning.tables.get(heads.get(name)?.table ?? ""))[0]?.start;
  const starts = modelStarts(models, planning.executionTime, firstLoaded);
  const restated = await restatedModels(planning, models);
  const entries = chooseEntries(planning, { models, heads, starts, restated: new Set(restated.keys()) });
  const selected = await selectedForBackfill(planning, versioning);
  return { layout: layOut(planning, models, entries, selected), versioning, forwardOnly, starts, restated, selected };
}

/** A selection limits what is built too, except that production needs everything that changes. */
async function selectedForBackfill(planning: Planning, { models, previous, impacts }: Versioning) {
  const { options, services, isProduction } = planning;
  if (options.backfillModels?.length) return selectSome(services, "--backfill-model", options.backfillModels, models);
  if (!options.selectModels?.length || options.restateModels?.length) return undefined;
  const known = new Map([...previous, ...models.map((model) => [model.name, model] as const)]);
  const selected = await select(services, options.selectModels, [...known.values()]);
  return isProduction ? new Set([...selected, ...impacts.keys()]) : selected;
}

async function compare(
  planning: Planning,
  models: readonly Model[],
  preferred: readonly SnapshotHead[],
): Promise<Versioning> {
  const { inBase, services } = planning;
  const fingerprints = fingerprintModels(models);
  const differing = [...inBase].filter(([name, { snapshot }]) => {
    const fingerprint = fingerprints.get(name);
    return (
      fingerprint?.lineage !== snapshot.fingerprint.lineage || fingerprint.metadata !== snapshot.fingerprint.metadata
    );
  });
  const previous = await baseModels(planning, new Map(differing).keys());
  checkRemovals(
    models,
    [...previous.values()].filter(({ name }) => !fingerprints.has(name)),
  );

  const lineages = [...fingerprints]
    .filter(([name, { lineage }]) => inBase.get(name)?.snapshot.fingerprint.lineage !== lineage)
    .map(([, { lineage }]) => lineage);
  const known = new Map<string, SnapshotHead[]>();
  for (const head of [...preferred, ...(await services.state.getSnapshotHeads(lineages))]) {
    known.set(head.fingerprint.lineage, [...(known.get(head.fingerprint.lineage) ?? []), head]);
  }
  const comparison = { models, fingerprints, previous, known };
  const impacts = assessImpact(planning, { ...comparison, models: models.filter((model) => !isCopy(model)) });
  await checkLostColumns(planning, comparison, impacts);
  return {
    ...comparison,
    impacts,
    deployed: planning.isProduction ? previous : await productionModels(planning, fingerprints),
    inventory: await inventoryFor(planning, models),
    formerTables: new Map(preferred.map(({ name, table }) => [name, table])),
  };
}

async function productionModels(planning: Planning, fingerprints: Versioning["fingerprints"]) {
  const entries = [...planning.inProduction.values()].filter(({ snapshot: { name, fingerprint } }) => {
    return (fingerprints.get(name) ?? fingerprint).lineage !== fingerprint.lineage;
  });
  const snapshots = await planning.services.state.getSnapshots(entries.map(({ snapshot }) => snapshot.id));
  return new Map([...snapshots.values()].map(({ name, model }) => [name, model]));
}

function inventoryFor({ services, name, tables, inCurrent }: Planning, models: readonly Model[]): Promise<Inventory> {
  const materialized = models.filter(({ kind }) => isMaterialized(kind));
  const isUnversioned = services.settings.virtualEnvironmentMode === "dev_only";
  // One model from each schema is enough to name all the schemas.
  const placeOf = ({ name, gateway, copyOf }: Model) =>
    JSON.stringify([{ ...splitName(name), name: "" }, gateway, !copyOf]);
  const samples = new Map(materialized.map((model) => [placeOf(model), model]));
  return takeInventory(services, [
    ...[...samples.values()].flatMap((model) => [
      tableFor(services, model, "", false),
      ...(isCopy(model) ? [] : [viewFor(services, model, name), viewFor(services, model, PRODUCTION)]),
      ...(isUnversioned && !isCopy(model) ? [unversionedTableFor(services, model)] : []),
    ]),
    ...[...tables.values()].flatMap(({ object }) => object?.name ?? []),
    ...[...inCurrent.values()].flatMap(({ view }) => view ?? []),
  ]);
}

async function restatedModels(planning: Planning, models: readonly Model[]): Promise<Map<ModelName, Restated>> {
  const { options, services, start = ALL_TIME.start, end = ALL_TIME.end, warnings } = planning;
  if (!options.restateModels?.length) return new Map();
  const selected = await selectSome(services, "--restate-model", options.restateModels, models);
  const asked = new Map([...selected].map((name) => [name, { start, end }]));
  return cascade(models, asked, (problem) => warnings.push(problem));
}
