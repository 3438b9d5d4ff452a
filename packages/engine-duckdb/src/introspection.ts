import { type Column, type DatabaseObject, EngineError, type SchemaName } from "@sqlweft/core";
import { findTables, type ObjectName } from "@sqlweft/sql";
import type { Connection } from "./connection.ts";
import { literal, type Names } from "./names.ts";
import { describe } from "./queries.ts";

const MISSING =
  /^(Catalog Error: Table with name|Binder Error: Catalog ".*" does not exist|Catalog Error: Schema with)/;

/** DESCRIBE costs the same however many tables there are, and failing to bind leaves a transaction usable. */
export async function columnsOf(connection: Connection, names: Names, name: ObjectName): Promise<Column[] | undefined> {
  try {
    return await describe(connection, `FROM ${names.quote(name)}`);
  } catch (error) {
    if (!(error instanceof EngineError) || error.reason !== "statement") throw error;
    // Blamed on our own text, the name itself is missing. Otherwise it may be something that a view reads.
    if (MISSING.test(error.message) && error.offset === "FROM ".length) return undefined;
    return recordedColumns(connection, names, name, MISSING.test(error.message) ? undefined : error);
  }
}

/** A view whose table is gone cannot be described, but it still exists. */
async function recordedColumns(connection: Connection, names: Names, name: ObjectName, failure: Error | undefined) {
  const rows = await connection.rows(
    `SELECT column_name, data_type FROM duckdb_columns()
     WHERE ${isTable(names, name)} ORDER BY column_index`,
  );
  if (rows.length === 0 && failure) throw failure;
  return rows.length === 0 ? undefined : rows.map(([column, type]) => ({ name: column ?? "", type: type ?? "" }));
}

export async function listObjects(
  connection: Connection,
  names: Names,
  schemas: readonly SchemaName[],
): Promise<DatabaseObject[]> {
  if (schemas.length === 0) return [];
  const wanted = schemas.map(
    ({ catalog = names.defaultCatalog, schema }) => `(${literal(catalog)}, ${literal(schema)})`,
  );
  const rows = await connection.rows(
    `SELECT * FROM (
       SELECT database_name, schema_name, table_name, 'table' FROM duckdb_tables()
       UNION ALL SELECT database_name, schema_name, view_name, 'view' FROM duckdb_views() WHERE NOT internal
     ) SEMI JOIN (VALUES ${wanted.join(", ")}) wanted(catalog_name, name)
       ON lower(database_name) = lower(catalog_name) AND lower(schema_name) = lower(name)
     ORDER BY ALL`,
  );
  return rows.map(([catalog, schema, name, type]) => ({
    name: names.fromCatalog(catalog ?? "", schema ?? "", name ?? ""),
    type: type === "view" ? "view" : "table",
  }));
}

/** DuckDB records no dependencies for views, so their text is read. */
export async function dependentViews(connection: Connection, names: Names, objects: readonly ObjectName[]) {
  if (objects.length === 0) return [];
  const wanted = new Map(objects.map((name) => [names.key(name), name]));
  const rows = await connection.rows(
    `SELECT database_name, schema_name, view_name, sql, 'view' FROM duckdb_views() WHERE NOT internal
     UNION ALL SELECT database_name, schema_name, table_name, NULL, 'table' FROM duckdb_tables() ORDER BY 1, 2, 3`,
  );
  const all = rows.map(([catalog, schema, name, sql]) => ({
    name: names.fromCatalog(catalog ?? "", schema ?? "", name ?? ""),
    sql,
  }));
  const existing = new Set([...wanted.keys(), ...all.map(({ name }) => names.key(name))]);
  return all.flatMap(({ name: view, sql }) => {
    const keys = findTables(sql ?? "", "duckdb").map(({ name }) =>
      candidates(name, view)
        .map((candidate) => names.key(candidate))
        .find((key) => existing.has(key)),
    );
    return [...new Set(keys)].flatMap((key) => {
      const reads = key === undefined || key === names.key(view) ? undefined : wanted.get(key);
      return reads ? [{ view, reads }] : [];
    });
  });
}

/** What a name written in a view may mean, in the order that DuckDB tries. */
function candidates(written: ObjectName, view: ObjectName): ObjectName[] {
  const { name, schema } = written;
  if (written.catalog) return [written];
  if (schema) return [{ catalog: view.catalog, schema, name }, written, { catalog: schema, name }];
  return [{ ...view, name }, { catalog: view.catalog, name }, written];
}

export function inSchema(catalog: string, schema: string): string {
  return `lower(database_name) = lower(${literal(catalog)}) AND lower(schema_name) = lower(${literal(schema)})`;
}

export function isTable(names: Names, table: ObjectName): string {
  const { catalog, schema, name } = names.complete(table);
  return `${inSchema(catalog, schema)} AND lower(table_name) = lower(${literal(name)})`;
}
