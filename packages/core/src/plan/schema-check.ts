import { originOf } from "../build/transfer.ts";
import { type Column, EngineError } from "../engine/contract.ts";
import type { Layout, Member } from "../environment/layout.ts";
import { type Inventory, withWarehouse } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import { engineOf, inTypesOf, onGateway } from "../gateway/gateways.ts";
import { localLayout } from "../gateway/local-layout.ts";
import { type Located, objectNamed } from "../gateway/location.ts";
import type { ModelName } from "../model/model.ts";
import { renderingFor } from "../render/context.ts";
import { describeModel } from "../render/describe.ts";
import { layoutSources, withStandIns } from "../render/sources.ts";
import type { ColumnChange } from "../schema/index.ts";
import type { Services } from "../services.ts";
import type { Instant, Interval } from "../time/index.ts";
import { addUnits, floorTo } from "../time/index.ts";
import { carriedColumns, keepingMeasured, routeOf } from "../transfer/columns.ts";
import { allowedChanges, type SchemaAllowance } from "../write/index.ts";
import { differingTypes, keepingInherited } from "../write/inherited-types.ts";
import type { Planning } from "./context.ts";

export function lastInterval({ model }: Pick<Member, "model">, time: Instant): Interval {
  const end = floorTo(time, model.schedule.intervalUnit);
  return { start: addUnits(end, model.schedule.intervalUnit, -1), end };
}

export interface SchemaChecks {
  readonly revised: ReadonlySet<ModelName>;
  /** The copies that the plan writes. */
  readonly copied: readonly ModelName[];
  /** Those of `revised` that go on from a predecessor's table. */
  readonly inherited?: ReadonlyMap<ModelName, { readonly table: Located; readonly keepsTypes: boolean }> | undefined;
  allowance(name: ModelName): SchemaAllowance;
}

/**
 * What each of `revised` does to production's table. Throws when a model's policy refuses that, or when a column cannot
 * be copied to another gateway. Changes nothing.
 */
export async function checkSchemas(
  planning: Planning,
  layout: Layout,
  inventory: Inventory,
  { revised, copied, inherited, allowance }: SchemaChecks,
): Promise<Map<ModelName, readonly ColumnChange[]>> {
  const { services, executionTime, warnings, tables } = planning;
  const changes = new Map<ModelName, readonly ColumnChange[]>();
  if (revised.size + copied.length === 0) return changes;

  // Tables that are not yet as they will be are stood in for by their columns.
  const isUnbuilt = ({ model, key, entry }: Member) =>
    model.kind.name !== "EXTERNAL" &&
    (!inventory.has(key) || (!entry.preview && tables.get(key)?.revision !== entry.snapshot.revision));
  const described = new Set([...revised, ...copied]);
  for (const name of described) {
    const parents = layout.get(name)?.model.dependsOn.flatMap((parent) => layout.get(parent) ?? []) ?? [];
    for (const parent of parents.filter(isUnbuilt)) described.add(parent.model.name);
  }
  const found = new Map<ModelName, readonly Column[]>();

  /** In the types of the gateway that reads them. A copy's columns come after its source's, and take their place. */
  function standInsFor({ model }: Member, local: Layout): Map<ModelName, readonly Column[]> {
    if (local === layout) return found;
    const standIns = new Map<ModelName, readonly Column[]>();
    for (const [name, columns] of found) {
      const other = layout.get(name)?.model;
      if (!other || (other.copyOf && !model.dependsOn.includes(name))) continue;
      standIns.set(other.copyOf ?? name, inTypesOf(services, other.gateway, model.gateway, columns));
    }
    return new Map(
      [...local].flatMap(
        ([
          name,
          {
            model: { name: own },
          },
        ]) => (standIns.has(own) ? [[name, standIns.get(own) ?? []]] : []),
      ),
    );
  }

  async function describe(member: Member): Promise<readonly Column[] | undefined> {
    const there = onGateway(services, member.model.gateway);
    const local = localLayout(there, layout);
    try {
      return await withWarehouse(there, (session) => {
        const sources = withStandIns(
          layoutSources(local, (work) => work(session)),
          standInsFor(member, local),
          there.engine.dialect,
        );
        const interval = lastInterval(member, executionTime);
        const moment = { environment: planning.name, stage: "creating", interval, executionTime, sources } as const;
        return describeModel(renderingFor(there, moment), session, member.model);
      });
    } catch (error) {
      if (!(error instanceof WeftError) || (error instanceof EngineError && error.reason !== "statement")) throw error;
      const message = `The columns of ${member.model.name} can only be checked when the plan is applied: ${error.message}`;
      if (revised.has(member.model.name)) warnings.push({ message, location: error.location });
      return undefined;
    }
  }

  async function describeCopy(copy: Member): Promise<readonly Column[] | undefined> {
    const { source, table } = originOf(layout, copy);
    const known = found.get(source.model.name);
    const columns = known || isUnbuilt(source) ? known : await columnsOfTable(services, table);
    const from = known ? source.model.gateway : table.gateway;
    return columns && carriedColumns(routeOf(services, source.model, from, copy.model), columns);
  }

  for (const [name, member] of layout) {
    if (!described.has(name) || !member.table) continue;
    const { model, entry } = member;
    const columns = await (model.copyOf ? describeCopy(member) : describe(member));
    if (!columns) continue;
    found.set(name, columns);
    const key = entry.snapshot.table;
    const origin = inherited?.get(name);
    const table = origin?.table ?? (revised.has(name) && tables.get(key)?.object ? objectNamed(key) : undefined);
    const current = table && (await columnsOfTable(services, table));
    if (!table || !current) continue;
    const wanted = inTypesOf(services, model.gateway, table.gateway, columns);
    const engine = engineOf(services, table.gateway);
    const cast = origin?.keepsTypes ? differingTypes(wanted, current, engine.dialect) : tables.get(key)?.castColumns;
    const allowed = allowedChanges({
      model,
      engine,
      current,
      wanted: keepingInherited(keepingMeasured(wanted, current), current, cast, engine.dialect),
      allow: allowance(name),
    });
    warnings.push(...allowed.warnings);
    changes.set(name, allowed.changes);
  }
  return changes;
}

function columnsOfTable(services: Services, table: Located): Promise<readonly Column[] | undefined> {
  return withWarehouse(onGateway(services, table.gateway), (session) => session.columnsOf(table));
}
