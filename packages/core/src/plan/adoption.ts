// `--adopt` takes over a table that holds a model's name in production and that Weft did not make.
import type { ObjectName } from "@sqlweft/sql";
import type { Engine, Session } from "../engine/contract.ts";
import type { Layout } from "../environment/layout.ts";
import { dueRange } from "../environment/schedule.ts";
import { type Inventory, withWarehouse } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import { onGateway } from "../gateway/gateways.ts";
import { type GatewayName, keyOf, located } from "../gateway/location.ts";
import { viewFor } from "../gateway/placement.ts";
import { withDescendants } from "../model/graph.ts";
import { isIncremental, type TimeRangeKind } from "../model/kind.ts";
import type { Model, ModelName } from "../model/model.ts";
import { shortDigest } from "../snapshot/hash.ts";
import { physicalName } from "../snapshot/naming.ts";
import { PRODUCTION, type TableKey, type TableRecord } from "../state/types.ts";
import { addUnits, countUnits, formatInterval, type Instant, type Interval, mergeIntervals } from "../time/index.ts";
import { timeFilter } from "../write/index.ts";
import type { Planning } from "./context.ts";
import { inheritanceSteps } from "./inheritance.ts";
import { keepsRows } from "./succession.ts";
import type { Step, ViewTarget } from "./types.ts";

export function mayAdopt({ options, isProduction, services }: Planning): boolean {
  return options.adopt === true && isProduction && services.settings.virtualEnvironmentMode === "full";
}

/** The models whose rows will come from an adopted table. No table built before has those rows. */
export function fedByAdoption(planning: Planning, sorted: readonly Model[], inventory: Inventory): Set<ModelName> {
  if (!planning.options.adopt) return new Set();
  const isTaken = (model: Model) =>
    mayAdopt(planning) &&
    !model.copyOf &&
    inventory.get(keyOf(viewFor(planning.services, model, PRODUCTION)))?.type === "table";
  const adopted = sorted.filter(
    (model) =>
      keepsRows(planning.takeover?.successions.get(model.name)) ||
      (isIncremental(model.kind) && isTaken(model) && !planning.inProduction.has(model.name)),
  );
  return withDescendants(
    sorted,
    adopted.map(({ name }) => name),
  );
}

/** Where a replaced table's rows stay until the janitor takes them. */
export function keepsake(
  { services }: Planning,
  model: ModelName,
  gateway: GatewayName,
): TableRecord & { object: { name: ObjectName } } {
  const usedAt = Date.now();
  const name = located(
    physicalName(model, `adopted_${shortDigest(usedAt)}`, false, onGateway(services, gateway)),
    gateway,
  );
  return { key: keyOf(name), model, object: { name, type: "table" }, revision: "adopted", intervals: [], usedAt };
}

interface Adopting {
  readonly layout: Layout;
  readonly views: readonly ViewTarget[];
  readonly starts: ReadonlyMap<ModelName, Instant>;
  readonly inventory: Inventory;
}

/**
 * Incremental models go on from the rows of a table that is adopted, or that their `physical_version` names.
 * `records` is changed to say what those rows cover.
 */
export async function adoptionSteps(
  planning: Planning,
  { layout, views, starts, inventory }: Adopting,
  records: Map<TableKey, TableRecord>,
): Promise<Step[]> {
  const { services, executionTime, warnings, inProduction } = planning;
  const replaced = new Map(
    views.filter(({ replaces }) => replaces === "table").map(({ model, view }) => [model, view]),
  );
  const steps = await inheritanceSteps(planning, layout, records);
  for (const [name, { model, key, table }] of layout) {
    if (keepsRows(planning.takeover?.successions.get(name)) || records.get(key)?.isShared) continue;
    const { kind, location } = model;
    const record = records.get(key);
    const adopted = inProduction.has(name) ? undefined : replaced.get(name);
    const isPinnedTakeover =
      model.physicalVersion !== undefined &&
      inventory.has(key) &&
      record?.writtenAt === undefined &&
      !inProduction.has(name);
    const source = adopted ?? (isPinnedTakeover ? table : undefined);
    if (!source || !table || !record || !isIncremental(kind)) continue;
    if (source.gateway !== table.gateway) {
      throw new WeftError(`${name} cannot go on from the rows in ${keyOf(source)}, which is on another gateway.`, {
        location,
        hint: "Adopt it without `gateway`, or rename that table and let the model compute its history.",
      });
    }
    const there = onGateway(services, table.gateway);
    if (kind.name === "INCREMENTAL_BY_TIME_RANGE" && model.schedule.start === undefined) {
      throw new WeftError(`${name} has no start, so Weft cannot tell what time the rows in ${keyOf(source)} cover.`, {
        location,
        hint: "Give the model, or model_defaults, a start no later than its first row.",
      });
    }
    const due = dueRange(model, { executionTime, start: starts.get(name) ?? executionTime });
    const end =
      kind.name === "INCREMENTAL_BY_TIME_RANGE"
        ? await withWarehouse(there, (session) => lastIntervalWithRows(there.engine, session, model, kind, source, due))
        : due.end;
    const intervals = mergeIntervals([{ start: due.start, end }]);
    records.set(key, { ...record, intervals });
    steps.push(
      adopted
        ? { kind: "copyTable", model: name, from: adopted, to: table, intervals }
        : { kind: "markLoaded", model: name, intervals },
    );
    // Only where rows belong to intervals is there a guess to warn of. The plan lists every copy.
    if (adopted && kind.name !== "INCREMENTAL_BY_TIME_RANGE") continue;
    const covered = intervals.map((interval) => `, which count as ${formatInterval(interval)}`).join("");
    warnings.push({ message: `${name} goes on from the rows in ${keyOf(source)}${covered}.`, location });
  }
  return steps;
}

/** A table that starts as a copy is not made empty too. */
export function withoutCopied(backfills: readonly Step[], copies: readonly Step[]): Step[] {
  const copied = new Set(copies.flatMap((step) => (step.kind === "copyTable" ? step.model : [])));
  return backfills.filter((step) => step.kind !== "backfill" || step.intervals.length > 0 || !copied.has(step.model));
}

/** Its start, because that interval may be incomplete. Searching by filter works for every format of time column. */
async function lastIntervalWithRows(
  engine: Engine,
  session: Session,
  { schedule: { intervalUnit } }: Model,
  kind: TimeRangeKind,
  table: ObjectName,
  due: Interval,
): Promise<Instant> {
  const columns = (await session.columnsOf(table)) ?? [];
  let [low, high] = [0, countUnits(due, intervalUnit) - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    const filter = timeFilter(
      kind,
      columns,
      { ...due, start: addUnits(due.start, intervalUnit, middle) },
      engine.dialect,
    );
    const { rows } = await session.query(`SELECT 1 FROM ${engine.quoteName(table)} WHERE ${filter} LIMIT 1`);
    [low, high] = rows.length > 0 ? [middle, high] : [low, middle - 1];
  }
  return addUnits(due.start, intervalUnit, low);
}
