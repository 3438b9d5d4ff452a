import { Ledger } from "../build/ledger.ts";
import { reconcile } from "../build/recover.ts";
import { type Layout, objectOf } from "../environment/layout.ts";
import { emptied, type Inventory } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import { engineOf, onGateway } from "../gateway/gateways.ts";
import { keyOf, objectNamed } from "../gateway/location.ts";
import type { ModelName } from "../model/model.ts";
import { viewName } from "../snapshot/naming.ts";
import { PRODUCTION, type TableKey, type TableRecord } from "../state/types.ts";
import type { Planning } from "./context.ts";
import type { Restated } from "./restatement.ts";
import type { Step } from "./types.ts";
import { outsideObject } from "./views.ts";

/** Records for the tables that state does not know yet. */
export function newRecords(planning: Planning, layout: Layout, inventory: Inventory): TableRecord[] {
  const { tables, services, executionTime, takeover } = planning;
  return [...layout.values()]
    .filter(({ key }) => !tables.has(key))
    .map((member) => {
      const { model, key, entry } = member;
      const found = inventory.get(key);
      const succession = takeover?.successions.get(model.name);
      const isShared = found !== undefined && succession?.from !== undefined && keyOf(succession.from) === key;
      // Naming a physical version is how one takes over a table.
      if (found && !isShared && model.physicalVersion === undefined) throw outsideObject(model, key, found.type);
      const object = objectOf(member, engineOf(services, model.gateway));
      const { revision } = entry.snapshot;
      return {
        key,
        model: model.name,
        object,
        revision,
        intervals: [],
        autoRestatedAt: executionTime,
        usedAt: Date.now(),
        ...(isShared && { isShared, reset: succession.outcome === "rebuilt" || undefined }),
      };
    });
}

/** Every record as the warehouse says it should be. Nothing is stored. */
export function actualRecords(
  { tables }: Planning,
  added: readonly TableRecord[],
  layout: Layout,
  inventory: Inventory,
): { records: Map<TableKey, TableRecord>; outOfDate: TableKey[] } {
  const ledger = new Ledger(new Map([...tables, ...added.map((record) => [record.key, record] as const)]));
  const keys = [...layout.values()].map(({ key }) => key);
  reconcile(ledger, keys, layout, inventory);
  return { records: new Map(ledger.records), outOfDate: ledger.changed.map(({ key }) => key) };
}

/** Where a development environment restates part of a table of production's, it begins with a copy. */
export function copySteps(
  layout: Layout,
  restated: ReadonlyMap<ModelName, Restated>,
  records: Map<TableKey, TableRecord>,
  inventory: Inventory,
): Step[] {
  const steps: Step[] = [];
  for (const [name, { model, entry, key, table }] of layout) {
    const [own, source] = [records.get(key), records.get(entry.snapshot.table)];
    if (!restated.has(name) || !entry.preview || !table || !own || !source || inventory.has(key)) continue;
    if (source.revision !== entry.snapshot.revision || !inventory.has(source.key)) continue;
    // The other kinds are restated whole. Taking the intervals over tells the plan how far that goes.
    records.set(key, { ...own, intervals: source.intervals });
    if (model.kind.name === "INCREMENTAL_BY_TIME_RANGE" || model.kind.name === "CUSTOM") {
      steps.push({ kind: "copyTable", model: name, from: objectNamed(source.key), to: table });
    }
  }
  return steps;
}

export function forRebuild(record: TableRecord): TableRecord {
  return { ...emptied(record), writtenAt: undefined };
}

export function checkModeUnchanged({ inProduction, tables, services }: Planning): void {
  const mode = services.settings.virtualEnvironmentMode;
  for (const [name, { snapshot, view, shows }] of inProduction) {
    if (!tables.get(snapshot.table)?.object || snapshot.copyOf) continue;
    const table = objectNamed(snapshot.table);
    const plain = viewName(name, PRODUCTION, onGateway(services, table.gateway));
    const wasUnversioned = (!view || shows !== undefined) && table.schema === plain.schema && table.name === plain.name;
    if (wasUnversioned === (mode === "dev_only")) return;
    throw new WeftError(`virtual_environment_mode is ${mode}, but prod was built in the other mode.`, {
      hint: "Set it back, or start again in the new mode with: weft destroy",
    });
  }
}
