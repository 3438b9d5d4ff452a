import { type EnvironmentViews, viewsIn } from "./environment-views.ts";
import type { StateTable } from "./formats.ts";
import type { StateChange } from "./store.ts";
import type { StateDatabase } from "./tables.ts";
import type { Environment, EnvironmentSummary, TableRecord } from "./types.ts";

type Values = readonly (string | number)[];

const KEEP = "ON CONFLICT DO NOTHING";

function replace(...columns: string[]): string {
  return `ON CONFLICT (name) DO UPDATE SET ${columns.map((column) => `${column} = excluded.${column}`).join(", ")}`;
}

/** A row that was written without `views` has them in its record alone. */
export type StoredSummary = EnvironmentSummary & Partial<Pick<EnvironmentViews, "views">>;

function summarize(environment: Environment): StoredSummary {
  const { name, planId, updatedAt, expiresAt, home, entries } = environment;
  return { name, planId, updatedAt, expiresAt, home, models: entries.length, views: viewsIn(environment) };
}

function tableRow({ usedAt, ...record }: TableRecord): Values {
  return [record.key, usedAt, JSON.stringify(record)];
}

/** The statements that make a change: at most one for each of its parts, however many rows that has. */
export function changeStatements({ table, literal }: StateDatabase, change: StateChange): string[] {
  const statements: string[] = [];
  const list = (values: Values) => `(${values.map(literal).join(", ")})`;
  const insert = (name: StateTable, rows: readonly Values[] | undefined, onConflict: string) => {
    if (rows?.length) statements.push(`INSERT INTO ${table(name)} VALUES ${rows.map(list).join(",\n")} ${onConflict}`);
  };
  const remove = (name: StateTable, column: string, keys: readonly string[] | undefined) => {
    if (keys?.length) statements.push(`DELETE FROM ${table(name)} WHERE ${column} IN ${list(keys)}`);
  };

  const now = Date.now();
  const snapshots = change.addSnapshots?.map(({ model, ...head }) => [
    head.id,
    head.fingerprint.lineage,
    now,
    JSON.stringify(head),
    JSON.stringify(model),
  ]);
  insert("weft_snapshots", snapshots, KEEP);
  remove("weft_snapshots", "id", change.removeSnapshots);

  insert("weft_tables", change.addTables?.map(tableRow), KEEP);
  insert("weft_tables", change.putTables?.map(tableRow), replace("record"));
  remove("weft_tables", "name", change.removeTables);
  if (change.touchTables?.keys.length) {
    const { keys, at } = change.touchTables;
    statements.push(`UPDATE ${table("weft_tables")} SET used_at = ${at} WHERE name IN ${list(keys)}`);
  }

  const environment = change.putEnvironment;
  if (environment) {
    const { name, planId } = environment;
    statements.push(
      `INSERT INTO ${table("weft_previous_environments")} SELECT name, record FROM ${table("weft_environments")}
       WHERE name = ${literal(name)} AND plan_id <> ${literal(planId)} ${replace("record")}`,
    );
    const row = [name, planId, JSON.stringify(summarize(environment)), JSON.stringify(environment)];
    insert("weft_environments", [row], replace("plan_id", "summary", "record"));
    remove("weft_promotions", "name", [name]);
  }
  for (const name of ["weft_environments", "weft_previous_environments", "weft_promotions"] as const) {
    remove(name, "name", change.removeEnvironments);
  }

  const pending = change.putPending;
  if (pending) insert("weft_promotions", [[pending.target.name, JSON.stringify(pending)]], replace("record"));
  if (change.removePending !== undefined) remove("weft_promotions", "name", [change.removePending]);
  return statements;
}
