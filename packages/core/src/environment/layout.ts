import type { ObjectName } from "@sqlweft/sql";
import type { DatabaseObject, DependentPolicy, Engine, ObjectType } from "../engine/contract.ts";
import { WeftError } from "../errors.ts";
import { engineOf, nameOn } from "../gateway/gateways.ts";
import { type GatewayName, keyOf, type Located, located, objectNamed } from "../gateway/location.ts";
import { asKnown } from "../gateway/readers.ts";
import { parentsOf } from "../model/graph.ts";
import { isMaterialized } from "../model/kind.ts";
import type { Model, ModelName } from "../model/model.ts";
import type { Services } from "../services.ts";
import type { EnvironmentViews } from "../state/environment-views.ts";
import type { StateStore } from "../state/store.ts";
import {
  type Environment,
  type EnvironmentEntry,
  PRODUCTION,
  type Snapshot,
  type TableKey,
  type TableRecord,
} from "../state/types.ts";
import { suggest } from "../suggest.ts";

/** A model as one environment has it. */
export interface Member {
  readonly model: Model;
  readonly entry: EnvironmentEntry;
  /** The table that this environment reads and writes. */
  readonly key: TableKey;
  readonly table: Located | undefined;
}

/** An environment's members by name, parents before children. */
export type Layout = ReadonlyMap<ModelName, Member>;

export function tableKeyOf(entry: EnvironmentEntry): TableKey {
  return entry.preview ?? entry.snapshot.table;
}

/** The table that the entry's view reads. */
export function shownKeyOf(entry: EnvironmentEntry): TableKey {
  return entry.shows ?? tableKeyOf(entry);
}

export function entriesByName(environment: Environment | undefined): Map<ModelName, EnvironmentEntry> {
  return new Map(environment?.entries.map((entry) => [entry.snapshot.name, entry]));
}

export function toMember(model: Model, entry: EnvironmentEntry): Member {
  const key = tableKeyOf(entry);
  return { model, entry, key, table: isMaterialized(model.kind) ? objectNamed(key) : undefined };
}

export function layoutOf(environment: Environment, snapshots: ReadonlyMap<string, Snapshot>): Layout {
  return new Map(
    environment.entries.map((entry) => {
      const snapshot = snapshots.get(entry.snapshot.id);
      if (!snapshot) {
        throw new WeftError(
          `State no longer has the version of ${entry.snapshot.name} that ${environment.name} used.`,
          {
            hint: `Check out that version of the model and run: weft plan ${environment.name}`,
          },
        );
      }
      return [snapshot.name, toMember(snapshot.model, entry)];
    }),
  );
}

export async function loadLayout(state: StateStore, environment: Environment): Promise<Layout> {
  return layoutOf(environment, await state.getSnapshots(environment.entries.map((entry) => entry.snapshot.id)));
}

export function modelsOf(layout: Layout): Model[] {
  return [...layout.values()].map((member) => member.model);
}

export async function missingEnvironment(state: StateStore, name: string): Promise<WeftError> {
  const names = (await state.listEnvironments()).map((environment) => environment.name);
  const nearest = suggest(name, names);
  const create = `To create it: weft plan${name === PRODUCTION ? "" : ` ${name}`}`;
  return new WeftError(`Environment ${name} does not exist.`, {
    hint: nearest ? `Did you mean ${nearest}? ${create}` : create,
  });
}

export async function requireEnvironment(state: StateStore, name: string): Promise<Environment> {
  const environment = (await state.getEnvironments([name])).get(name);
  if (!environment) throw await missingEnvironment(state, name);
  return environment;
}

export function objectTypeOf(model: Model, engine: Pick<Engine, "capabilities">): ObjectType {
  if (model.kind.name !== "VIEW") return "table";
  return model.kind.materialized && engine.capabilities.materializedViews ? "materializedView" : "view";
}

export function objectOf(member: Member, engine: Pick<Engine, "capabilities">): DatabaseObject | undefined {
  return member.table && { name: member.table, type: objectTypeOf(member.model, engine) };
}

/** Whether state has the member's table following other logic than the member's. */
export function hasOtherRevision({ entry, key }: Member, tables: ReadonlyMap<TableKey, TableRecord>): boolean {
  return (tables.get(key)?.revision ?? entry.snapshot.revision) !== entry.snapshot.revision;
}

/**
 * The members whose tables a development environment must leave alone. It may write to one of production's tables
 * only what production itself would: with the same logic, audits and schedule, from the same parents.
 */
export function readOnlyMembers(
  layout: Layout,
  production: Environment | undefined,
  tables: ReadonlyMap<TableKey, TableRecord>,
): Set<ModelName> {
  const inProduction = entriesByName(production);
  const sharesTable = (name: ModelName) => layout.get(name)?.key === inProduction.get(name)?.snapshot.table;
  const readOnly = new Set<ModelName>();
  for (const [name, member] of layout) {
    const { model, entry } = member;
    if (entry.preview) continue;
    const sameAsProduction =
      entry.snapshot.id === inProduction.get(name)?.snapshot.id && parentsOf(model).every(sharesTable);
    if (hasOtherRevision(member, tables) || (sharesTable(name) && !sameAsProduction)) readOnly.add(name);
  }
  return readOnly;
}

export function selectAll(engine: Pick<Engine, "quoteName">, table: ObjectName): string {
  return `SELECT * FROM ${engine.quoteName(table)}`;
}

/** Tells Weft's views from other people's, for a change to the table under them on some gateway. */
export function dependentPolicies(
  services: Services,
  environments: readonly EnvironmentViews[],
  tables: ReadonlyMap<TableKey, TableRecord>,
): (gateway: GatewayName) => DependentPolicy {
  const ownViews = new Map(environments.flatMap(({ views }) => views));
  const gateways = new Set<GatewayName>([undefined]);
  for (const view of ownViews.keys()) gateways.add(objectNamed(view).gateway);
  const isOwn = (key: string) => ownViews.has(key) || tables.has(key);
  return (gateway) => (view) => {
    const name = keyOf(asKnown(services, located(view, gateway), gateways, isOwn));
    const key = ownViews.get(name);
    // A view over one of our physical views can only be put back if that one could.
    if (key !== undefined && tables.get(key)?.object?.type === "table") {
      return { query: selectAll(engineOf(services, gateway), nameOn(services, gateway, objectNamed(key))) };
    }
    return isOwn(name) ? "expendable" : "keep";
  };
}
