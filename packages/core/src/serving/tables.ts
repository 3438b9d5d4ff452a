// Which of an environment's tables an export holds, and keeping them still while it reads them.
import { type Dialect, formatName, type ObjectName, splitName } from "@sqlweft/sql";
import type { Engine } from "../engine/contract.ts";
import { type Layout, loadLayout, type Member, modelsOf, requireEnvironment } from "../environment/layout.ts";
import { environmentClaim, keepClaim, withLease, writeClaim } from "../environment/leases.ts";
import { interruptedPromotion, settleAbandonedPromotions } from "../environment/settle.ts";
import { takeInventory } from "../environment/warehouse.ts";
import { throwAll, WeftError } from "../errors.ts";
import { engineOf } from "../gateway/gateways.ts";
import { withAncestors } from "../model/graph.ts";
import type { Model, ModelName } from "../model/model.ts";
import { selectEach } from "../select/each.ts";
import type { Services } from "../services.ts";
import { environmentName } from "../snapshot/naming.ts";
import { PRODUCTION } from "../state/types.ts";

export interface ServingSelection {
  readonly environment?: string | undefined;
  /** The default is every model that has a table. */
  readonly selectModels?: readonly string[] | undefined;
}

export interface ServedTable {
  readonly model: Model;
  readonly engine: Engine;
  readonly source: ObjectName;
  /** In the export: the model's, with no catalog and nothing of the environment. */
  readonly name: { readonly schema: string; readonly name: string };
}

export interface Serving {
  readonly environment: string;
  readonly planId: string;
  readonly tables: readonly ServedTable[];
  /** Selected, but embedded or external. */
  readonly skipped: readonly ModelName[];
}

/** Waits for the plans and runs that write these tables or their ancestors, and has new ones wait for `work`. */
export async function withServedTables<T>(
  services: Services,
  selection: ServingSelection,
  work: (serving: Serving) => Promise<T>,
): Promise<T> {
  const { state } = services;
  const name = environmentName(selection.environment);
  for (;;) {
    await settleAbandonedPromotions(services);
    const environment = await requireEnvironment(state, name);
    const layout = await loadLayout(state, environment);
    const { members, skipped } = await choose(services, layout, name, selection.selectModels ?? []);
    const read = withAncestors(
      modelsOf(layout),
      members.map(({ model }) => model.name),
    );
    const keys = [...read].flatMap((each) => layout.get(each)?.key ?? []);
    const shared = [environmentClaim(name), ...keys.map(writeClaim), ...keys.map(keepClaim)];
    const done = await withLease(services, `an export of ${name}`, { exclusive: [], shared }, async () => {
      const now = await requireEnvironment(state, name);
      if (now.planId !== environment.planId) return undefined;
      const isPending = (await state.getPendingPromotions()).some(({ target }) => target.name === name);
      if (now.isInterrupted || isPending) throw interruptedPromotion(services, name);
      const tables = servedTables(services, members);
      await requireBuilt(services, name, members);
      return { result: await work({ environment: name, planId: now.planId, tables, skipped }) };
    });
    if (done) return done.result;
  }
}

async function choose(services: Services, layout: Layout, environment: string, selectors: readonly string[]) {
  const models = modelsOf(layout).filter(({ copyOf }) => copyOf === undefined);
  const selected = await selectEach(services, "--select-model", selectors, models);
  const wanted = selected.flatMap(({ name }) => layout.get(name) ?? []);
  const members = wanted.filter(({ table }) => table);
  if (members.length === 0) {
    throw new WeftError(`No ${selectors.length > 0 ? "selected model" : "model"} has a table in ${environment}.`, {
      hint: "Embedded and external models have none. Export a model that selects from them.",
    });
  }
  const skipped = wanted.filter(({ model, table }) => !table && model.kind.name !== "AUDIT" && selectors.length > 0);
  return { members, skipped: skipped.map(({ model }) => model.name) };
}

function servedTables(services: Services, members: readonly Member[]): ServedTable[] {
  const taken = new Map<string, ModelName>();
  return members.flatMap(({ model, table }) => {
    const { schema = "main", name: own } = splitName(model.name);
    const name = { schema: asPeopleWrite(schema, model.dialect), name: asPeopleWrite(own, model.dialect) };
    // DuckDB ignores case, and so do some file systems.
    const key = formatName(name).toLowerCase();
    const rival = taken.get(key);
    if (rival !== undefined) {
      throw new WeftError(`${rival} and ${model.name} would both be exported as ${formatName(name)}.`, {
        location: model.location,
        hint: "An export has no catalogs and ignores case. Export them separately.",
      });
    }
    taken.set(key, model.name);
    return table ? { model, name, source: table, engine: engineOf(services, table.gateway) } : [];
  });
}

function asPeopleWrite(part: string, dialect: Dialect): string {
  return dialect === "snowflake" && part === part.toUpperCase() ? part.toLowerCase() : part;
}

/** A table that was never loaded would silently empty the app that reads the export. */
async function requireBuilt(services: Services, environment: string, members: readonly Member[]): Promise<void> {
  const inventory = await takeInventory(
    services,
    members.flatMap(({ table }) => table ?? []),
  );
  const records = await services.state.getTables(members.map(({ key }) => key));
  const suffix = environment === PRODUCTION ? "" : ` ${environment}`;
  const errors: WeftError[] = [];
  for (const { model, key } of members) {
    const record = records.get(key);
    const { location } = model;
    if (!inventory.has(key)) {
      const hint = `Build it with \`weft plan${suffix}\`, or leave it out with --select-model.`;
      errors.push(new WeftError(`${model.name} has no table in ${environment}.`, { location, hint }));
    } else if (record?.object?.type === "table" && record.intervals.length === 0 && record.writtenAt === undefined) {
      const message = `${model.name} has not been loaded in ${environment}.`;
      services.emit({ type: "warning", message, location, hint: `To load it: weft run${suffix}` });
    }
  }
  throwAll(errors, `${errors.length} models have no table in ${environment}.`);
}
