import type { Inventory } from "../environment/warehouse.ts";
import { WeftError } from "../errors.ts";
import { keyOf } from "../gateway/location.ts";
import { tableFor, unversionedTableFor } from "../gateway/placement.ts";
import { parentsOf } from "../model/graph.ts";
import { isIncremental, isMaterialized } from "../model/kind.ts";
import type { Model, ModelName } from "../model/model.ts";
import { bindsToParents } from "../model/traits.ts";
import { digest, shortDigest } from "../snapshot/hash.ts";
import type { EnvironmentEntry, Fingerprint, SnapshotHead, TableKey } from "../state/types.ts";
import { placeCopy } from "../transfer/versions.ts";
import { fedByAdoption } from "./adoption.ts";
import type { Planning } from "./context.ts";
import type { Comparison, Impact } from "./impact.ts";
import { canChangeInPlace } from "./in-place.ts";
import { pinnedVersion } from "./pinned.ts";

export type Placement = Pick<SnapshotHead, "table" | "revision" | "follows" | "effectiveFrom">;

export interface Versions {
  readonly heads: ReadonlyMap<ModelName, SnapshotHead>;
  /** Their change leaves production's history as it is. */
  readonly forwardOnly: ReadonlySet<ModelName>;
}

export interface Versioning extends Comparison {
  readonly impacts: ReadonlyMap<ModelName, Impact>;
  /** Production's version of each model that differs from it. */
  readonly deployed: ReadonlyMap<ModelName, Model>;
  readonly inventory: Inventory;
  /** For a revert: the table that each model had. Where it is still production's, it is changed back in place. */
  readonly formerTables: ReadonlyMap<ModelName, TableKey>;
}

/** Chooses each model's table: one that holds the same rows if there is one, and otherwise a new one. */
export function chooseVersions(planning: Planning, versioning: Versioning): Versions {
  const { inBase, inProduction, tables, options, services } = planning;
  const heads = new Map<ModelName, SnapshotHead>();
  const forwardOnly = new Set<ModelName>();
  const adopting = fedByAdoption(planning, versioning.models, versioning.inventory);

  function wantsForwardOnly(model: Model, { data }: Fingerprint): boolean {
    const live = inProduction.get(model.name)?.snapshot;
    if (!live) return false;
    if (versioning.formerTables.get(model.name) === live.table) return true;
    if (options.forwardOnly || (isIncremental(model.kind) && model.kind.forwardOnly)) return true;
    const moved = parentsOf(model).filter((parent) => {
      const [head, was] = [heads.get(parent), inProduction.get(parent)?.snapshot];
      return head && (head.table !== was?.table || head.revision !== was.revision);
    });
    return data === live.fingerprint.data && moved.length > 0 && moved.every((parent) => forwardOnly.has(parent));
  }

  /** The table whose name does not depend on the version. */
  function pinnedTable(model: Model): TableKey | undefined {
    if (!isMaterialized(model.kind)) return undefined;
    if (services.settings.virtualEnvironmentMode === "dev_only") {
      return keyOf(unversionedTableFor(services, model));
    }
    const version = pinnedVersion(planning, model);
    return version === undefined ? undefined : keyOf(tableFor(services, model, version, false));
  }

  function freshTable(model: Model, lineage: string, basis: unknown): Placement {
    for (let salt = 0; ; salt++) {
      const version = shortDigest(salt === 0 ? basis : [basis, salt]);
      const table = isMaterialized(model.kind)
        ? keyOf(tableFor(services, model, version, false))
        : `${model.name}@${version}`;
      const record = tables.get(table);
      if (record ? record.revision === lineage : !versioning.inventory.has(table)) return { table, revision: lineage };
    }
  }

  function revise(table: TableKey, lineage: string): Placement {
    const follows = tables.get(table)?.revision;
    if (follows === undefined || follows === lineage) return { table, revision: lineage };
    return { table, revision: digest([lineage, follows]), follows };
  }

  function place(model: Model, fingerprint: Fingerprint): Placement {
    const { name } = model;
    const { lineage } = fingerprint;
    const source = heads.get(model.copyOf ?? "");
    if (source) {
      if (forwardOnly.has(source.name)) forwardOnly.add(name);
      return placeCopy(planning, versioning, model, source);
    }
    const pinned = pinnedTable(model);
    const holdsNoRows = pinned === undefined && (bindsToParents(model) || !isMaterialized(model.kind));
    if (adopting.has(name) && !holdsNoRows && !pinned && !inProduction.has(name)) {
      return freshTable(model, lineage, [lineage, "adopted"]);
    }
    for (const entries of [inProduction, inBase]) {
      const head = entries.get(name)?.snapshot;
      if (head?.fingerprint.lineage === lineage && (!holdsNoRows || hasSameParents(model, entries))) return head;
    }
    const isForward = wantsForwardOnly(model, fingerprint);
    if (holdsNoRows) {
      if (isForward) forwardOnly.add(name);
      return freshTable(model, lineage, [lineage, parentsOf(model).map((parent) => heads.get(parent)?.table)]);
    }

    const live = inProduction.get(name)?.snapshot;
    const inPlace =
      pinned ?? (isForward && canChangeInPlace(versioning.deployed.get(name), model) ? live?.table : undefined);
    const known = versioning.known.get(lineage)?.find((head) => {
      const revision = tables.get(head.table)?.revision;
      const isUsable = revision === head.revision || (revision === head.follows && head.table === live?.table);
      return revision !== undefined && isUsable && head.table === (inPlace ?? head.table);
    });
    const kept = versioning.impacts.get(name)?.effect.type === "same" ? inBase.get(name)?.snapshot : undefined;
    const isKeepable = kept && kept.table === (pinned ?? kept.table) && !bindsToParents(model);
    if (isKeepable && !options.categories?.[name] && kept.table === live?.table) return kept;
    if (known) return known;
    if (isKeepable) return kept;
    return inPlace === undefined ? freshTable(model, lineage, lineage) : revise(inPlace, lineage);
  }

  function hasSameParents(model: Model, entries: ReadonlyMap<ModelName, EnvironmentEntry>): boolean {
    return parentsOf(model).every((parent) => heads.get(parent)?.table === entries.get(parent)?.snapshot.table);
  }

  for (const model of versioning.models) {
    const { name, project, copyOf } = model;
    const fingerprint = versioning.fingerprints.get(name);
    if (!fingerprint) continue;
    const { table, revision, follows, effectiveFrom: earlier } = place(model, fingerprint);
    const isPending = follows !== undefined && tables.get(table)?.revision === follows;
    if (isPending) forwardOnly.add(name);
    const effectiveFrom = isPending ? (planning.effectiveFrom ?? earlier) : earlier;
    const id = digest([name, fingerprint, table, revision, effectiveFrom]);
    const same = [inBase, inProduction].map((entries) => entries.get(name)?.snapshot).find((head) => head?.id === id);
    const chosen = versioning.impacts.get(name)?.chosen;
    heads.set(
      name,
      same ?? { id, name, fingerprint, table, revision, follows, effectiveFrom, chosen, project, copyOf },
    );
  }
  checkDistinctTables(versioning.models, heads);
  return { heads, forwardOnly };
}

function checkDistinctTables(models: readonly Model[], heads: ReadonlyMap<ModelName, SnapshotHead>): void {
  const owners = new Map<TableKey | undefined, ModelName>();
  for (const { name, location } of models) {
    const table = heads.get(name)?.table;
    const other = owners.get(table);
    if (other !== undefined) {
      throw new WeftError(`${other} and ${name} would both be stored in ${table}.`, {
        location,
        hint: "Rename one of them, or set physical_table_naming_convention to schema_and_table.",
      });
    }
    owners.set(table, name);
  }
}
