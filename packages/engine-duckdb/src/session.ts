import { randomUUID } from "node:crypto";
import {
  type Column,
  type Comments,
  type DatabaseObject,
  EngineError,
  type SchemaName,
  type Session,
} from "@sqlweft/core";
import { alterTable } from "./alter-table.ts";
import type { Connection } from "./connection.ts";
import { columnsOf, dependentViews, inSchema, listObjects } from "./introspection.ts";
import { load } from "./load.ts";
import { foldCase, identifier, literal, type Names } from "./names.ts";
import { describe, execute, query } from "./queries.ts";

export function createSession(connection: Connection, names: Names): Session {
  return {
    execute: (sql) => execute(connection, sql),
    query: (sql, options) => query(connection, sql, options?.limit),
    transaction: (work) => connection.transaction(work),
    lock: (name) => connection.lock(name),
    describe: (sql) => describe(connection, sql),
    columnsOf: (name) => columnsOf(connection, names, name),
    listObjects: (schemas) => listObjects(connection, names, schemas),
    dependentViews: (objects) => dependentViews(connection, names, objects),
    createSchemas: (schemas) => createSchemas(connection, names, schemas),
    dropSchemaIfEmpty: (schema) => dropSchemaIfEmpty(connection, names, schema),
    async createTable(name, columns) {
      await connection.run(`CREATE TABLE ${names.quote(name)} (${columnList(columns)})`);
    },
    createTableAs: (name, sql) => execute(connection, sql, `CREATE TABLE ${names.quote(name)} AS `),
    async createTemporaryTable(source) {
      const name = { catalog: "temp", schema: "main", name: `weft_${randomUUID().replaceAll("-", "")}` };
      const create = `CREATE TEMPORARY TABLE ${identifier(name.name)}`;
      if (typeof source === "string") await execute(connection, source, `${create} AS `);
      else await connection.run(`${create} (${columnList(source)})`);
      return name;
    },
    replaceTable: (name, sql) => execute(connection, sql, `CREATE OR REPLACE TABLE ${names.quote(name)} AS `),
    alterTable: (name, changes) => alterTable(connection, names, name, changes),
    replaceViews: (views, drops) =>
      connection.transaction(async () => {
        for (const name of drops) await connection.run(`DROP VIEW IF EXISTS ${names.quote(name)}`);
        for (const view of views) {
          await execute(connection, view.query, `CREATE OR REPLACE VIEW ${names.quote(view.name)} AS `);
        }
      }),
    async drop(object) {
      await connection.run(`DROP ${keywordOf(object)} IF EXISTS ${names.quote(object.name)}`);
    },
    load: (table, columns, batches) => load(connection, names.quote(table), columns, batches),
    comment: (object, comments) => comment(connection, names, object, comments),
    async setGrants(object, grants) {
      if (Object.values(grants).every((grantees) => grantees.length === 0)) return;
      throw new EngineError(`DuckDB has no privileges to grant on ${names.quote(object.name)}.`, {
        hint: "Remove `grants` from the model.",
      });
    },
  };
}

function columnList(columns: readonly Column[]): string {
  return columns.map(({ name, type }) => `${identifier(name)} ${type}`).join(", ");
}

function keywordOf(object: DatabaseObject): string {
  return object.type === "table" ? "TABLE" : "VIEW";
}

async function createSchemas(connection: Connection, names: Names, schemas: readonly SchemaName[]): Promise<void> {
  const rows = await connection.rows("SELECT database_name, schema_name FROM duckdb_schemas()");
  const existing = new Set(
    rows.map(([catalog, schema]) => foldCase(names.quoteSchema({ catalog: catalog ?? "", schema: schema ?? "" }))),
  );
  for (const schema of schemas.map((name) => names.quoteSchema(name))) {
    if (existing.has(foldCase(schema))) continue;
    await connection.transaction(async () => {
      await connection.lock(`schema ${foldCase(schema)}`);
      await connection.run(`CREATE SCHEMA IF NOT EXISTS ${schema}`);
    });
  }
}

async function dropSchemaIfEmpty(connection: Connection, names: Names, schema: SchemaName): Promise<boolean> {
  if (foldCase(schema.schema) === "main") return false;
  const { catalog = names.defaultCatalog } = schema;
  const contents = ["tables", "views", "sequences", "types", "functions"].map(
    (kind) => `SELECT 1 FROM duckdb_${kind}() WHERE ${inSchema(catalog, schema.schema)}`,
  );
  // A refused DROP would abort the caller's transaction, so look first.
  if ((await connection.rows(`${contents.join(" UNION ALL ")} LIMIT 1`)).length > 0) return false;
  await connection.run(`DROP SCHEMA IF EXISTS ${names.quoteSchema(schema)}`);
  return true;
}

async function comment(connection: Connection, names: Names, object: DatabaseObject, comments: Comments) {
  const target = names.quote(object.name);
  const wanted = new Map(Object.entries(comments.columns).map(([name, text]) => [foldCase(name), text]));
  const columns = wanted.size > 0 ? ((await columnsOf(connection, names, object.name)) ?? []) : [];
  const statements = columns.flatMap(({ name }) => {
    const text = wanted.get(foldCase(name));
    return text === undefined ? [] : [`COMMENT ON COLUMN ${target}.${identifier(name)} IS ${literal(text)}`];
  });
  if (comments.object !== undefined) {
    statements.push(`COMMENT ON ${keywordOf(object)} ${target} IS ${literal(comments.object)}`);
  }
  if (statements.length > 0) await connection.transaction(() => connection.run(statements.join(";\n")));
}
