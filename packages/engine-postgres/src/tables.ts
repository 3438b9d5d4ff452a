import { randomUUID } from "node:crypto";
import { type Column, type ColumnChange, type DependentPolicy, EngineError } from "@sqlweft/core";
import { formatName, type ObjectName } from "@sqlweft/sql";
import { ATTRIBUTES, parseAttributes, restoreAttributes } from "./attributes.ts";
import type { Connection } from "./connection.ts";
import { DisplacedViews } from "./displaced-views.ts";
import { columnsOf, findRelations, type Relation } from "./introspection.ts";
import { columnList, identifier, quote, withClause } from "./names.ts";
import { execute } from "./queries.ts";
import { refreshReaders } from "./views.ts";

const ROWS_WORTH_ANALYZING = 1000;

export async function createTemporaryTable(connection: Connection, source: string | readonly Column[]) {
  const name = temporaryName();
  const create = `CREATE TEMPORARY TABLE ${identifier(name.name)}`;
  if (typeof source !== "string") await connection.run(`${create} (${columnList(source)})`);
  // Autovacuum cannot see temporary tables, and joins without statistics are planned badly.
  else if (((await execute(connection, source, `${create} AS `)) ?? 0) >= ROWS_WORTH_ANALYZING) {
    await connection.run(`ANALYZE ${quote(connection, name)}`);
  }
  return name;
}

function temporaryName(): ObjectName {
  return { schema: "pg_temp", name: `weft_${randomUUID().replaceAll("-", "")}` };
}

/** The rows are staged first: the query may read the table, and nothing is locked while it runs. */
export function replaceTable(connection: Connection, name: ObjectName, query: string, policy: DependentPolicy) {
  return connection.transaction(async () => {
    const table = await requireTable(connection, name);
    const stage = temporaryName();
    const [target, staged] = [quote(connection, name), quote(connection, stage)];
    const count = await execute(connection, query, `CREATE TEMPORARY TABLE ${identifier(stage.name)} AS `);
    const [before = [], after = []] = [await columnsOf(connection, name), await columnsOf(connection, stage)];
    await connection.changing(async () => {
      if (columnList(before) !== columnList(after)) return remakeTable(connection, table, staged, policy);
      // Unlike TRUNCATE, this lets readers go on seeing the old rows. The lock keeps out other writers only.
      await connection.run(
        `LOCK ${target} IN SHARE ROW EXCLUSIVE MODE; DELETE FROM ${target}; INSERT INTO ${target} TABLE ${staged}`,
      );
    });
    await connection.run(`DROP TABLE ${staged}`);
    return count;
  });
}

async function remakeTable(connection: Connection, table: Relation, staged: string, policy: DependentPolicy) {
  const target = quote(connection, table.name);
  const [[attributes, rowSecurity] = []] = await connection.rows(
    `SELECT ${ATTRIBUTES}, c.relrowsecurity FROM pg_class c WHERE c.oid = ${table.oid}`,
  );
  if (rowSecurity === "t") {
    throw new EngineError(`Changing the columns of ${formatName(table.name)} would lose its row-level security.`, {
      hint: "Disable row-level security on it, and set it up again in the model's post-statements.",
    });
  }
  const displaced = new DisplacedViews(connection, policy);
  await displaced.displaceReaders(table);
  await connection.run(`DROP TABLE ${target}; CREATE TABLE ${target}${withClause(table)} AS TABLE ${staged}`);
  await restoreAttributes(connection, [{ ...table, attributes: parseAttributes(attributes) }], false);
  await displaced.restore();
}

export async function alterTable(
  connection: Connection,
  name: ObjectName,
  changes: readonly ColumnChange[],
  policy: DependentPolicy,
): Promise<void> {
  if (changes.length === 0) return;
  const statements = changes.map((change) => `ALTER TABLE ${quote(connection, name)} ${actionOf(change)}`);
  await connection.changing(async () => {
    const table = await requireTable(connection, name);
    const displaced = new DisplacedViews(connection, policy);
    await displaced.displaceReaders(
      table,
      changes.flatMap(({ kind, path }) => (kind === "add" ? [] : path)),
    );
    await connection.run(statements.join(";\n"));
    await displaced.restore();
    if (changes.some(({ kind }) => kind === "add")) await refreshReaders(connection, [table], policy);
  });
}

function actionOf(change: ColumnChange): string {
  const column = change.path.map(identifier).join(".");
  if (change.path.length !== 1) throw new EngineError(`Postgres cannot change the field ${column} inside a column.`);
  if (change.kind === "add") return `ADD COLUMN ${column} ${change.type}`;
  if (change.kind === "drop") return `DROP COLUMN ${column}`;
  // A cast to a type with a length cuts text short in silence; assigning to it fails instead.
  const uncut = change.type.replace(
    /^\s*(character varying|varchar|character|char|bpchar)\s*\(\s*\d+\s*\)/i,
    "varchar",
  );
  return `ALTER COLUMN ${column} TYPE ${change.type} USING CAST(${column} AS ${uncut})`;
}

async function requireTable(connection: Connection, name: ObjectName): Promise<Relation> {
  const [table] = await findRelations(connection, [name]);
  if (table?.type !== "table") throw new EngineError(`There is no table ${formatName(name)}.`);
  return table;
}
