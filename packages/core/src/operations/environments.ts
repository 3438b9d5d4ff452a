import { splitName } from "@sqlweft/sql";
import { objectNames } from "../build/recover.ts";
import { loadLayout, modelsOf, requireEnvironment, tableKeyOf } from "../environment/layout.ts";
import { environmentClaim, keepClaim, withLease } from "../environment/leases.ts";
import { dropBatchReceipts, dropSpentReceipts } from "../environment/receipts.ts";
import { settleAbandonedPromotions, settlePromotion } from "../environment/settle.ts";
import { takeInventory } from "../environment/warehouse.ts";
import { throwAll, WeftError } from "../errors.ts";
import { keyOf, type Located, objectNamed } from "../gateway/location.ts";
import { readersOf } from "../gateway/readers.ts";
import { findModel } from "../model/find.ts";
import type { Services } from "../services.ts";
import { environmentName } from "../snapshot/naming.ts";
import { type Environment, PRODUCTION } from "../state/types.ts";
import { dropEmptySchemas, dropObjects } from "./drop.ts";

const viewsOf = ({ entries }: Environment) => entries.flatMap(({ view }) => view ?? []);

function stillRead(name: string, reader: string): WeftError {
  return new WeftError(`${name} was not dropped, because the view ${reader} reads it.`, {
    hint: `Drop or change ${reader}, and try again.`,
  });
}

/** Drops its views and forgets it, unless one of them has to stay. The caller holds its lease. */
export async function removeEnvironment(
  services: Services,
  environment: Environment,
  failures: WeftError[],
): Promise<boolean> {
  const { name, entries } = environment;
  const views = viewsOf(environment);
  const inventory = await takeInventory(services, views);
  const present = views.flatMap((view) => inventory.get(keyOf(view)) ?? []).filter(({ type }) => type === "view");
  const outcome = await dropObjects(services, present);
  failures.push(...outcome.failures);
  for (const [view, reader] of outcome.inUse) {
    services.emit({
      type: "warning",
      message: `Environment ${name} is kept, because the view ${reader} reads ${view}.`,
    });
  }
  if (outcome.dropped.size < present.length) return false;
  const suffixed = views.filter(({ schema, catalog }) => catalog !== undefined || schema?.includes("__"));
  await dropEmptySchemas(services, suffixed);
  await services.state.write({
    removeEnvironments: [name],
    touchTables: { keys: entries.map(tableKeyOf), at: Date.now() },
  });
  services.emit({ type: "dropped", what: "environment", name });
  return true;
}

/** Marks an environment for the janitor or, with `sync`, removes it now. */
export async function invalidateEnvironment(
  services: Services,
  text: string,
  { sync }: { readonly sync?: boolean | undefined } = {},
): Promise<void> {
  const name = environmentName(text);
  if (name === PRODUCTION) {
    throw new WeftError("Cannot invalidate the production environment.", {
      hint: "To remove everything: weft destroy",
    });
  }
  await requireEnvironment(services.state, name);
  await withLease(services, `invalidating ${name}`, { exclusive: [environmentClaim(name)], shared: [] }, async () => {
    await settlePromotion(services, name);
    const environment = { ...(await requireEnvironment(services.state, name)), expiresAt: Date.now() };
    await services.state.write({ putEnvironment: environment });
    const failures: WeftError[] = [];
    if (sync) await removeEnvironment(services, environment, failures);
    throwAll(failures, `${failures.length} views could not be dropped.`);
  });
}

export interface OwnedObjects {
  readonly environments: string[];
  readonly views: Located[];
  readonly tables: Located[];
}

async function findOwned(services: Services) {
  const environments = [...(await services.state.getEnvironments()).values()];
  const records = [...(await services.state.getTables()).values()];
  const views = environments.flatMap(viewsOf);
  const tables = objectNames(records.filter(({ isShared }) => !isShared));
  const inventory = await takeInventory(services, [...views, ...tables]);
  const present = (names: Located[]) => names.flatMap((name) => inventory.get(keyOf(name)) ?? []);
  return {
    environments: environments.map(({ name }) => name),
    keys: records.map(({ key }) => key),
    views: present(views).filter(({ type }) => type === "view"),
    tables: present(tables),
    inventory,
  };
}

/** Everything that `destroyProject` would drop. */
export async function findOwnedObjects(services: Services): Promise<OwnedObjects> {
  const { environments, views, tables } = await findOwned(services);
  return { environments, views: views.map(({ name }) => name), tables: tables.map(({ name }) => name) };
}

/** Drops every view and table that state says Weft made, and then state. */
export async function destroyProject(services: Services): Promise<void> {
  await settleAbandonedPromotions(services);
  const { environments, keys } = await findOwned(services);
  const exclusive = [...new Set([PRODUCTION, ...environments])].map(environmentClaim).concat(keys.map(keepClaim));
  await withLease(services, "destroying the project", { exclusive, shared: [] }, async () => {
    const { views, tables, inventory } = await findOwned(services);
    const objects = [...views, ...tables];
    const names = new Set(objects.map(({ name }) => keyOf(name)));
    const edges = await readersOf(
      services,
      objects.map(({ name }) => name),
    );
    const outside = edges.filter(({ view }) => !names.has(keyOf(view)));
    throwAll(
      outside.map(({ view, reads }) => stillRead(keyOf(reads), keyOf(view))),
      "Nothing was dropped.",
    );
    await dropBatchReceipts(services, inventory, keys);
    await dropSpentReceipts(services, inventory);
    const { failures } = await dropObjects(services, objects);
    throwAll(failures, `${failures.length} objects could not be dropped, so state was kept.`);
    await dropEmptySchemas(
      services,
      objects.map(({ name }) => name),
    );
  });
  await services.state.destroy();
}

/** The table behind a model in an environment or, with `prod`, the one that promoting it would use. */
export async function physicalTableName(
  services: Services,
  text: string,
  options: { readonly environment?: string | undefined; readonly prod?: boolean | undefined } = {},
): Promise<Located> {
  const { state, engine } = services;
  const layout = await loadLayout(state, await requireEnvironment(state, environmentName(options.environment)));
  const model = findModel(modelsOf(layout), text, engine.defaultCatalog);
  const member = layout.get(model.name);
  if (model.kind.name === "EXTERNAL") return splitName(model.name);
  if (member?.table) return options.prod ? objectNamed(member.entry.snapshot.table) : member.table;
  throw new WeftError(`${model.name} is of kind ${model.kind.name}, and has no table.`, {
    location: model.location,
    hint: "Name a model that reads it instead.",
  });
}
