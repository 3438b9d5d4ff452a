import { type Column, EngineError, type Session } from "../engine/contract.ts";
import type { Layout, Member } from "../environment/layout.ts";
import { type Inventory, withWarehouse } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import type { ModelName } from "../model/model.ts";
import { renderingFor } from "../render/context.ts";
import { describeModel } from "../render/describe.ts";
import { layoutSources, withStandIns } from "../render/sources.ts";
import type { ColumnChange } from "../schema/index.ts";
import type { Instant, Interval } from "../time/index.ts";
import { addUnits, floorTo } from "../time/index.ts";
import { allowedChanges, type SchemaAllowance } from "../write/index.ts";
import type { Planning } from "./context.ts";

export function lastInterval({ model }: Pick<Member, "model">, time: Instant): Interval {
  const end = floorTo(time, model.schedule.intervalUnit);
  return { start: addUnits(end, model.schedule.intervalUnit, -1), end };
}

/** What each of `revised` does to production's table. Throws when a model's policy refuses that. Changes nothing. */
export async function checkSchemas(
  planning: Planning,
  layout: Layout,
  inventory: Inventory,
  revised: ReadonlySet<ModelName>,
  allowance: (name: ModelName) => SchemaAllowance,
): Promise<Map<ModelName, readonly ColumnChange[]>> {
  const { services, executionTime, warnings, tables } = planning;
  const { engine } = services;
  const changes = new Map<ModelName, readonly ColumnChange[]>();
  if (revised.size === 0) return changes;

  // Tables that are not yet as they will be are stood in for by their columns.
  const isUnbuilt = ({ model, key, entry }: Member) =>
    model.kind.name !== "EXTERNAL" &&
    (!inventory.has(key) || (!entry.preview && tables.get(key)?.revision !== entry.snapshot.revision));
  const described = new Set(revised);
  for (const name of described) {
    const parents = layout.get(name)?.model.dependsOn.flatMap((parent) => layout.get(parent) ?? []) ?? [];
    for (const parent of parents.filter(isUnbuilt)) described.add(parent.model.name);
  }
  const standIns = new Map<ModelName, readonly Column[]>();

  async function check(session: Session, member: Member): Promise<void> {
    const { model, entry } = member;
    const sources = withStandIns(
      layoutSources(layout, (work) => work(session)),
      standIns,
      engine.dialect,
    );
    const interval = lastInterval(member, executionTime);
    const moment = { environment: planning.name, stage: "creating", interval, executionTime, sources } as const;
    let wanted: readonly Column[];
    try {
      wanted = await describeModel(renderingFor(services, moment), session, model);
    } catch (error) {
      if (!(error instanceof WeftError) || (error instanceof EngineError && error.reason !== "statement")) throw error;
      const message = `The columns of ${model.name} can only be checked when the plan is applied: ${error.message}`;
      if (revised.has(model.name)) warnings.push({ message, location: error.location });
      return;
    }
    standIns.set(model.name, wanted);
    const table = revised.has(model.name) ? tables.get(entry.snapshot.table)?.object?.name : undefined;
    const current = table && (await session.columnsOf(table));
    if (!current) return;
    const allowed = allowedChanges({ model, engine, current, wanted, allow: allowance(model.name) });
    warnings.push(...allowed.warnings);
    changes.set(model.name, allowed.changes);
  }

  await withWarehouse(services, async (session) => {
    for (const [name, member] of layout) if (described.has(name) && member.table) await check(session, member);
  });
  return changes;
}
