import { createHash } from "node:crypto";
import { waitForRivals } from "../environment/leases.ts";
import { WeftError } from "../errors.ts";
import type { Services } from "../services.ts";
import { formatInstant } from "../time/index.ts";
import { backupOf, columnDefinitions, type StateFormat, tablesOf, upgradeRecords, wrongFormat } from "./formats.ts";
import { anyHolder } from "./sql-leases.ts";
import { insertRecords, readTable, readTables, type StateAccess } from "./sql-records.ts";
import type { StateDatabase } from "./tables.ts";

/** The formats before and after. They are equal when there was nothing to do. */
export interface FormatChange {
  readonly from: number;
  readonly to: number;
}

/** The `backup` row of `weft_meta`. */
interface Backup {
  readonly format: number;
  readonly madeAt: number;
  /** Of each table just after the migration. */
  readonly digests: Readonly<Record<string, string>>;
}

type Tables = StateFormat["tables"];

/** Brings state to the latest format in one transaction, keeping a copy for `rollbackState`. */
export async function migrateState(services: Services, database: StateDatabase): Promise<FormatChange> {
  const { formats } = database;
  const to = formats.length;
  const found = await database.engine.withSession(database.storedFormat);
  if (found === undefined || found === to) return { from: to, to };
  if (found > to) throw wrongFormat(formats, found);

  return whenIdle(services, database, async (access, from) => {
    // A rival, or an attempt whose answer was lost, has done it.
    if (from === to) return { from: found, to };
    const [before, after] = [tablesOf(formats, from), tablesOf(formats, to)];
    await dropBackup(access);
    const copies = Object.keys(before).map(
      (name) => `CREATE TABLE ${database.table(backupOf(name))} AS SELECT * FROM ${database.table(name)}`,
    );
    await access.session.execute([...copies, ...emptyInto(database, before, after)].join(";\n"));
    await insertRecords(access, after, upgradeRecords(readTables(access, before, backupOf), from, formats));
    await setFormat(access, to, { format: from, madeAt: Date.now(), digests: await digestTables(access, after) });
    return { from, to };
  });
}

/** Restores state as it was before the last migration. */
export async function rollbackState(
  services: Services,
  database: StateDatabase,
  { discardChanges }: { readonly discardChanges?: boolean | undefined } = {},
): Promise<FormatChange & { readonly discarded: readonly string[] }> {
  const found = await database.engine.withSession(database.storedFormat);
  if (found === undefined) throw noBackup();
  return whenIdle(services, database, async (access, from) => {
    if (from < found) return { from: found, to: from, discarded: [] };
    const current = tablesOf(database.formats, from);
    const { rows } = await access.session.query(
      `SELECT value FROM ${database.table("weft_meta")} WHERE name = 'backup'`,
    );
    if (!rows[0]?.[0]) throw noBackup();
    const backup = JSON.parse(rows[0][0]) as Backup;
    const digests = await digestTables(access, current);
    const discarded = Object.keys(current).filter((name) => digests[name] !== backup.digests[name]);
    if (discarded.length > 0 && !discardChanges) throw changedSince(backup, discarded);

    const earlier = tablesOf(database.formats, backup.format);
    const restores = Object.keys(earlier).map(
      (name) => `INSERT INTO ${database.table(name)} SELECT * FROM ${database.table(backupOf(name))}`,
    );
    await access.session.execute([...emptyInto(database, current, earlier), ...restores].join(";\n"));
    await dropBackup(access);
    await setFormat(access, backup.format);
    return { from, to: backup.format, discarded };
  });
}

function whenIdle<T extends object>(
  services: Services,
  database: StateDatabase,
  work: (access: StateAccess, format: number) => Promise<T>,
): Promise<T> {
  return waitForRivals<T>(services, () =>
    database.writeAnyFormat(async (session, format) => {
      const heldBy = await anyHolder(database, session);
      return heldBy ? { heldBy } : work({ database, session, signal: services.signal }, format);
    }),
  );
}

/** Leaves the tables of `to`, empty. One whose columns stay is not made anew, so it keeps its grants. */
function emptyInto({ table }: StateDatabase, from: Tables, to: Tables): string[] {
  const stays = (name: string) => JSON.stringify(from[name]) === JSON.stringify(to[name]);
  return [
    ...Object.keys(from).map((name) => `${stays(name) ? "DELETE FROM" : "DROP TABLE"} ${table(name)}`),
    ...Object.entries(to)
      .filter(([name]) => !stays(name))
      .map(([name, layout]) => `CREATE TABLE ${table(name)} (${columnDefinitions(layout)})`),
  ];
}

async function dropBackup({ database, session }: StateAccess): Promise<void> {
  const names = new Set(database.formats.flatMap(({ tables }) => Object.keys(tables).map(backupOf)));
  await session.execute([...names].map((name) => `DROP TABLE IF EXISTS ${database.table(name)}`).join(";\n"));
}

async function setFormat({ database, session }: StateAccess, format: number, backup?: Backup): Promise<void> {
  const meta = database.table("weft_meta");
  await session.execute(
    `UPDATE ${meta} SET value = '${format}' WHERE name = 'format'; DELETE FROM ${meta} WHERE name = 'backup'`,
  );
  if (!backup) return;
  await session.execute(`INSERT INTO ${meta} VALUES ('backup', ${database.literal(JSON.stringify(backup))})`);
}

async function digestTables(access: StateAccess, tables: Tables): Promise<Record<string, string>> {
  const digests: Record<string, string> = {};
  for (const [name, layout] of Object.entries(tables)) {
    const hash = createHash("sha256");
    for await (const { row } of readTable(access, name, layout)) hash.update(JSON.stringify(row));
    digests[name] = hash.digest("hex");
  }
  return digests;
}

function noBackup(): WeftError {
  return new WeftError("There is no migration to roll back.", {
    hint: "`weft rollback` undoes `weft migrate`. To undo a plan: weft revert",
  });
}

function changedSince({ madeAt }: Backup, tables: readonly string[]): WeftError {
  return new WeftError(`State has changed since it was migrated at ${formatInstant(madeAt)}: ${tables.join(", ")}.`, {
    hint:
      "Rolling back forgets every plan and run since then, while their tables and views stay. " +
      "To go ahead: weft rollback --discard-changes",
  });
}
