import { type Layout, modelsOf, tableKeyOf } from "../environment/layout.ts";
import { WeftError } from "../errors.ts";
import { homeOf } from "../gateway/home.ts";
import { withDescendants } from "../model/graph.ts";
import { canonicalJson } from "../model/json.ts";
import type { EnvironmentStatements, ModelName } from "../model/model.ts";
import { statementsHash } from "../snapshot/fingerprint.ts";
import type { Environment } from "../state/types.ts";
import { type Instant, parseTime } from "../time/index.ts";
import { adoptionSteps, withoutCopied } from "./adoption.ts";
import { planBackfill } from "./backfill.ts";
import { listChanges } from "./changes.ts";
import { hasExpired, type Planning } from "./context.ts";
import { rebuildOf, revisedMembers, rewrittenFromEffective, warnOfLostHistory } from "./in-place.ts";
import { actualRecords, copySteps, forRebuild, newRecords } from "./records.ts";
import { afterRestatement, type Restated, restateSteps, stepsElsewhere } from "./restatement.ts";
import { checkSchemas } from "./schema-check.ts";
import { checkSyntax } from "./syntax-check.ts";
import { select } from "./target-models.ts";
import type { ModelChange, Plan, Step } from "./types.ts";
import { checkSupport } from "./unsupported.ts";
import type { Versioning } from "./versions.ts";
import { includesUnmodified, viewChanges } from "./views.ts";

/** What the environment should become. */
export interface Target {
  readonly layout: Layout;
  readonly versioning: Versioning;
  readonly forwardOnly: ReadonlySet<ModelName>;
  readonly starts: ReadonlyMap<ModelName, Instant>;
  readonly restated: ReadonlyMap<ModelName, Restated>;
  /** When set, only these and what they read are backfilled. */
  readonly selected: ReadonlySet<ModelName> | undefined;
}

/** Works out the steps that lead to the target. */
export async function assemblePlan(
  planning: Planning,
  id: string,
  { layout, versioning, forwardOnly, starts, restated, selected }: Target,
  statements: readonly EnvironmentStatements[],
): Promise<Plan> {
  const { services, options, name, isProduction, current, tables } = planning;
  const { inventory } = versioning;
  const models = modelsOf(layout);
  const { views, drops, keepsakes } = viewChanges(planning, layout, inventory);
  const added = [...newRecords(planning, layout, inventory), ...keepsakes];
  const { records, outOfDate } = actualRecords(planning, added, layout, inventory);
  const copies = [
    ...copySteps(layout, restated, records, inventory),
    ...(await adoptionSteps(planning, { layout, views, starts, inventory }, records)),
  ];
  const restatements = restateSteps(layout, restated, records);
  for (const step of restatements) {
    const record = records.get(step.table);
    if (record) records.set(step.table, afterRestatement(record, step));
  }
  const revised = revisedMembers(planning, layout);
  const rewritten = new Map([...rewrittenFromEffective(models, revised), ...restated]);
  const elsewhere =
    isProduction && rewritten.size > 0 ? await stepsElsewhere(services.state, layout, rewritten, tables) : [];
  const rebuilds = new Map(
    revised.map(({ model }) => [model.name, rebuildOf(planning, versioning.deployed.get(model.name), model)]),
  );
  for (const { model, key } of isProduction ? revised : []) {
    const record = records.get(key);
    if (record && rebuilds.get(model.name)) records.set(key, forRebuild(record));
  }
  const allowDestructive = await select(services, options.allowDestructiveModels, models);
  const allowAdditive = await select(services, options.allowAdditiveModels, models);
  const allowance = (model: ModelName) => ({
    destructive: allowDestructive.has(model),
    additive: allowAdditive.has(model),
  });
  const altered = new Set([...rebuilds].filter(([, rebuild]) => !rebuild).map(([model]) => model));
  const backfill = planBackfill(planning, { layout, starts, records, inventory, restatements, selected });
  const copied = backfill.steps.flatMap((step) => (step.kind === "transfer" ? step.model : []));
  const schemaChanges = await checkSchemas(planning, layout, inventory, { revised: altered, copied, allowance });
  const alterations = (isProduction ? revised : []).flatMap(({ model, table }): Step[] => {
    const changes = schemaChanges.get(model.name) ?? [];
    return table ? [{ kind: "alterTable", model: model.name, table, changes, rebuild: rebuilds.get(model.name) }] : [];
  });

  const isModel = ({ model }: ModelChange) => !(layout.get(model)?.model ?? versioning.previous.get(model))?.copyOf;
  const changes = (await listChanges(planning, layout, versioning, forwardOnly, schemaChanges)).filter(isModel);
  await checkSyntax(planning, layout, changes);
  checkEffectiveFrom(planning, forwardOnly);
  warnOfLostHistory(planning, layout, versioning.deployed);
  await checkSupport(
    planning,
    changes.flatMap((change) => layout.get(change.model) ?? []),
  );

  const target = environmentFor(planning, id, layout, statements);
  const isNewEnvironment = !current || hasExpired(current);
  const moves = views.length + drops.length > 0 || isNewEnvironment || differ(current, target);
  const promotion: Step[] = moves ? [{ kind: "promote", environment: name, views, drops }] : [];
  const work = [
    ...copies,
    ...restatements,
    ...elsewhere,
    ...inOrder(layout, withoutCopied(backfill.steps, copies), alterations),
    ...promotion,
  ];
  if (isNewEnvironment) checkWorthCreating(planning, layout, changes.length, statements);

  const involved = new Set([
    ...[...layout.values()].map(({ key }) => key),
    ...[...planning.inCurrent.values()].map(tableKeyOf),
  ]);
  return {
    id,
    environment: name,
    isNewEnvironment,
    comparedWith: planning.base?.name,
    executionTime: planning.executionTime,
    changes,
    steps: work.length > 0 ? [...hooks(statements, "beforeAll"), ...work, ...hooks(statements, "afterAll")] : [],
    warnings: planning.warnings,
    payload: {
      basedOn: current?.planId,
      target,
      snapshots: [...layout.values()].map(({ entry, model }) => ({ ...entry.snapshot, model })),
      required: backfill.required,
      tables: [...[...involved].flatMap((key) => tables.get(key) ?? []), ...added],
      newTables: added.map(({ key }) => key),
      outOfDate,
      allowDestructive: [...allowDestructive],
      allowAdditive: [...allowAdditive],
    },
  };
}

/** Whatever reads an altered table has to wait for the promotion's transaction, and there goes in dependency order. */
function inOrder(layout: Layout, steps: readonly Step[], alterations: readonly Step[]): Step[] {
  const modelOf = (step: Step) => ("model" in step ? step.model : "");
  const late = withDescendants(modelsOf(layout), alterations.map(modelOf));
  const positions = new Map([...layout.keys()].map((name, index) => [name, index]));
  const position = (step: Step) => positions.get(modelOf(step)) ?? 0;
  return [
    ...steps.filter((step) => !late.has(modelOf(step))).sort((a, b) => position(a) - position(b)),
    ...[...alterations, ...steps.filter((step) => late.has(modelOf(step)))].sort((a, b) => position(a) - position(b)),
  ];
}

function hooks(projects: readonly EnvironmentStatements[], when: "beforeAll" | "afterAll"): Step[] {
  const statements = projects.flatMap((project) => project[when].map(({ text }) => text));
  return statements.length > 0 ? [{ kind: "statements", when, statements }] : [];
}

function environmentFor(
  planning: Planning,
  planId: string,
  layout: Layout,
  statements: readonly EnvironmentStatements[],
): Environment {
  const { name, isProduction, services } = planning;
  const now = Date.now();
  const spansGateways =
    modelsOf(layout).some(({ gateway }) => gateway) || planning.everyEnvironment.some(({ home }) => home);
  const lasts = isProduction || services.settings.pinnedEnvironments.includes(name);
  return {
    name,
    planId,
    entries: [...layout.values()].map(({ entry }) => entry),
    statements,
    includeUnmodified: (!isProduction && includesUnmodified(planning)) || undefined,
    home: spansGateways ? homeOf(services) : undefined,
    updatedAt: now,
    expiresAt: lasts ? undefined : parseTime(services.settings.environmentTtl, now, { exact: true }),
  };
}

function differ(a: Environment, b: Environment): boolean {
  const form = ({ entries, statements, includeUnmodified, isInterrupted }: Environment) =>
    canonicalJson([
      entries
        .map(({ snapshot, preview, previewStart, view }) => [snapshot.id, preview, previewStart, view?.name].join())
        .sort(),
      statementsHash(statements),
      includeUnmodified,
      isInterrupted,
    ]);
  return form(a) !== form(b);
}

function checkEffectiveFrom({ effectiveFrom, options }: Planning, forwardOnly: ReadonlySet<ModelName>): void {
  if (effectiveFrom === undefined || forwardOnly.size > 0 || options.forwardOnly) return;
  throw new WeftError("--effective-from applies to forward-only changes, and this plan has none.", {
    hint: "Add --forward-only, or use --restate-model to compute intervals again.",
  });
}

function checkWorthCreating(
  { name, base, isProduction }: Planning,
  layout: Layout,
  changes: number,
  statements: readonly EnvironmentStatements[],
): void {
  if (layout.size === 0 && !base) {
    throw new WeftError("The project has no models.", { hint: "Add a .sql file under models/, or check -p." });
  }
  const hasViews = [...layout.values()].some(({ entry }) => entry.view);
  if (isProduction || !base || changes > 0 || hasViews) return;
  if (statementsHash(statements) !== statementsHash(base.statements)) return;
  throw new WeftError(`Environment ${name} would be empty: the project has no changes from ${base.name}.`, {
    hint: `Change a model first, or make a view of every model with: weft plan ${name} --include-unmodified`,
  });
}
