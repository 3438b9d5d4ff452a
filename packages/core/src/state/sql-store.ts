import type { Engine } from "../engine/contract.ts";
import { openHistoryStore } from "../history/sql-store.ts";
import { HISTORY_TABLES } from "../history/tables.ts";
import type { Model } from "../model/model.ts";
import { viewsIn } from "./environment-views.ts";
import { backupOf, CONTROL_TABLES, type Formats, type StateTable, tablesOf } from "./formats.ts";
import { changeStatements, type StoredSummary } from "./sql-changes.ts";
import { claimedNames, tryLease } from "./sql-leases.ts";
import type { StateStore } from "./store.ts";
import { openStateDatabase } from "./tables.ts";
import type { Environment, PendingPromotion, SnapshotHead, TableRecord } from "./types.ts";

/** State in `weft_*` tables, on an engine with transactions and `ON CONFLICT`. */
export function openStateStore(engine: Engine, schema: string, formats?: Formats): StateStore {
  const database = openStateDatabase(engine, schema, formats);
  const history = openHistoryStore(database);

  /** Every row when `keys` is undefined. */
  async function select(columns: string, from: StateTable, column: string, keys?: readonly string[], order = "") {
    if (keys?.length === 0) return [];
    const filter = keys ? `WHERE ${column} IN (${keys.map(database.literal).join(", ")})` : "";
    return database.read(`SELECT ${columns} FROM ${database.table(from)} ${filter} ${order}`);
  }

  async function records<T>(column: string, from: StateTable, names?: readonly string[]): Promise<T[]> {
    const rows = await select(column, from, "name", names, "ORDER BY name");
    return rows.map(([json = ""]) => JSON.parse(json) as T);
  }

  const summaries = () => records<StoredSummary>("summary", "weft_environments");

  async function environments(from: StateTable, names?: readonly string[]) {
    return new Map((await records<Environment>("record", from, names)).map((each) => [each.name, each]));
  }

  return {
    listEnvironments: async () => (await summaries()).map(({ views: _, ...summary }) => summary),

    async listViews() {
      const all = await summaries();
      const lacking = all.filter(({ views }) => !views).map(({ name }) => name);
      const whole = await environments("weft_environments", lacking);
      return all.map(({ name, home, views }) => {
        const environment = whole.get(name);
        return { name, home, views: environment ? viewsIn(environment) : (views ?? []) };
      });
    },

    getEnvironments: (names) => environments("weft_environments", names),
    getPreviousEnvironments: (names) => environments("weft_previous_environments", names),

    getPendingPromotions: () => records<PendingPromotion>("record", "weft_promotions"),

    async getSnapshots(ids) {
      const rows = await select("id, head, model", "weft_snapshots", "id", ids);
      return new Map(
        rows.map(([id = "", head = "", model = ""]) => [
          id,
          { ...(JSON.parse(head) as SnapshotHead), model: JSON.parse(model) as Model },
        ]),
      );
    },

    async getSnapshotHeads(lineages) {
      const rows = await select("head", "weft_snapshots", "lineage", lineages, "ORDER BY created_at DESC, id");
      return rows.map(([head = ""]) => JSON.parse(head) as SnapshotHead);
    },

    async getTables(keys) {
      const rows = await select("name, used_at, record", "weft_tables", "name", keys);
      return new Map(
        rows.map(([key = "", usedAt, json = ""]) => [
          key,
          { ...(JSON.parse(json) as TableRecord), usedAt: Number(usedAt) },
        ]),
      );
    },

    async write(change) {
      const statements = changeStatements(database, change);
      if (statements.length > 0) await database.write((session) => session.execute(statements.join(";\n")));
    },

    history,
    tryLease: (purpose, claims) => tryLease(database, purpose, claims),
    claimedNames: () => claimedNames(database),

    async destroy() {
      const backups = database.formats.slice(0, -1).flatMap(({ tables }) => Object.keys(tables).map(backupOf));
      const names = [...Object.keys({ ...CONTROL_TABLES, ...tablesOf(database.formats) }), ...backups];
      names.push(...HISTORY_TABLES);
      const drops = names.map((name) => `DROP TABLE IF EXISTS ${database.table(name)}`);
      await database.write((session) => session.execute(drops.join(";\n")));
      database.forget();
      history.forget();
      await engine.withSession((session) => session.dropSchemaIfEmpty({ schema }));
    },
  };
}
