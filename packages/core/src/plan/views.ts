import { type Layout, shownKeyOf, tableKeyOf, toMember } from "../environment/layout.ts";
import type { Inventory } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import { nameOn } from "../gateway/gateways.ts";
import { keyOf, type Located, objectNamed } from "../gateway/location.ts";
import { isPublishedByCopy, viewFor } from "../gateway/placement.ts";
import { withAncestors } from "../model/graph.ts";
import { isMaterialized } from "../model/kind.ts";
import type { Model, ModelName } from "../model/model.ts";
import type { Services } from "../services.ts";
import { type EnvironmentEntry, PRODUCTION, type TableRecord } from "../state/types.ts";
import { copyName, isCopy } from "../transfer/copies.ts";
import { keepsake, mayAdopt } from "./adoption.ts";
import { hasExpired, type Planning } from "./context.ts";
import type { ViewTarget } from "./types.ts";

export function includesUnmodified({ options, current }: Planning): boolean {
  return options.includeUnmodified === true || (current?.includeUnmodified === true && !hasExpired(current));
}

/** Gives a view to every model in production, and elsewhere to those that differ from production's or had one. */
export function layOut(
  planning: Planning,
  models: readonly Model[],
  entries: ReadonlyMap<ModelName, EnvironmentEntry>,
  selected: ReadonlySet<ModelName> | undefined,
): Layout {
  const { name: environment, isProduction, inProduction, inBase, base, services } = planning;
  const built = selected && withAncestors(models, selected);
  const wantsView = (model: Model, { snapshot, preview }: EnvironmentEntry) => {
    const { name, kind } = model;
    if (!isMaterialized(kind)) return false;
    if (isProduction) return services.settings.virtualEnvironmentMode === "full" || isPublishedByCopy(services, model);
    if (selected?.has(name)) return true;
    // A view of a table that is left unbuilt would pass for a result.
    if (built && !built.has(name) && planning.tables.get(preview ?? snapshot.table)?.writtenAt === undefined)
      return false;
    const hadView = base?.name === environment && inBase.get(name)?.view !== undefined;
    const differs = preview !== undefined || snapshot.id !== inProduction.get(name)?.snapshot.id;
    return differs || hadView || includesUnmodified(planning);
  };
  const plain = new Map(
    models.filter((model) => !isCopy(model)).map((model) => [model.name, viewFor(services, model, environment)]),
  );
  const counts = new Map<string, number>();
  for (const key of [...plain.values()].map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return new Map(
    models.flatMap((model) => {
      const [entry, name] = [entries.get(model.name), plain.get(model.name)];
      if (!entry) return [];
      if (!name || !wantsView(model, entry)) return [[model.name, toMember(model, entry)]];
      const view = counts.get(keyOf(name)) === 1 ? name : viewFor(services, model, environment, true);
      return [[model.name, toMember(model, { ...entry, view, ...shownCopy(services, model, entries) })]];
    }),
  );
}

function shownCopy(services: Services, model: Model, entries: ReadonlyMap<ModelName, EnvironmentEntry>) {
  if (!isPublishedByCopy(services, model)) return {};
  const copy = entries.get(copyName(model.name, undefined));
  if (copy) return { shows: tableKeyOf(copy) };
  // A restatement or a revert takes its models from state, as they were placed under earlier settings.
  throw new WeftError(`${model.name} was planned for a virtual layer that could reach its table.`, {
    location: model.location,
    hint: "The gateways or gateway_managed_virtual_layer have changed since. Apply that first: weft plan",
  });
}

/** The views to make or switch, and those to drop. */
export function viewChanges(
  planning: Planning,
  layout: Layout,
  inventory: Inventory,
): { views: ViewTarget[]; drops: Located[]; keepsakes: TableRecord[] } {
  const { everyEnvironment, inCurrent, name: environment } = planning;
  const owners = new Map<string, string>();
  for (const { name, views } of everyEnvironment) for (const [view] of views) owners.set(view, name);
  const wanted = new Map<string, ModelName>();
  const views: ViewTarget[] = [];
  const keepsakes: TableRecord[] = [];
  for (const { model, entry } of layout.values()) {
    if (!entry.view) continue;
    const key = shownKeyOf(entry);
    const table = nameOn(planning.services, entry.view.gateway, objectNamed(key));
    const view = keyOf(entry.view);
    const owner = owners.get(view);
    const found = inventory.get(view);
    if (wanted.has(view) || (owner ?? environment) !== environment) {
      const rival = wanted.get(view) ?? `environment ${owner}`;
      throw new WeftError(`The view ${view} of ${model.name} in ${environment} is also the view of ${rival}.`, {
        location: model.location,
        hint: `Rename the model${environment === PRODUCTION ? "" : " or the environment"}, or check environment_catalog_mapping.`,
      });
    }
    wanted.set(view, model.name);
    if (found && found.type !== "view") {
      if (!mayAdopt(planning)) throw outsideObject(model, view, found.type, planning.isProduction);
      if (found.type === "materializedView") {
        views.push({ model: model.name, view: entry.view, table, replaces: "materialized view" });
        continue;
      }
      const kept = keepsake(planning, model.name, entry.view.gateway);
      keepsakes.push(kept);
      views.push({ model: model.name, view: entry.view, table, replaces: "table", keptAs: kept.object.name });
      continue;
    }
    const was = inCurrent.get(model.name);
    const isSame = was?.view && keyOf(was.view) === view && was.snapshot.id === entry.snapshot.id;
    if (found && isSame && !was.viewIsStale && shownKeyOf(was) === key && inventory.has(key)) continue;
    views.push({ model: model.name, view: entry.view, table, replaces: found && !owner ? "view" : undefined });
  }
  const drops = [...inCurrent.values()].flatMap(({ view }) =>
    view && !wanted.has(keyOf(view)) && inventory.get(keyOf(view))?.type === "view" ? [view] : [],
  );
  return { views, drops, keepsakes };
}

export function outsideObject(model: Model, name: string, type: string, isAdoptable = false): WeftError {
  const noun = type === "materializedView" ? "materialized view" : type;
  return new WeftError(`${name} is a ${noun} that Weft did not make, and model ${model.name} needs that name.`, {
    location: model.location,
    hint: `Rename or drop the ${noun}, or give the model another name.${isAdoptable ? " To take it over: weft plan --adopt" : ""}`,
  });
}
