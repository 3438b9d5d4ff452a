import type { Column, QueryResult } from "@sqlweft/core";
import { SqlSyntaxError, splitStatements } from "@sqlweft/sql";
import type { FieldDef } from "pg";
import type { Connection } from "./connection.ts";
import { fieldsOf } from "./errors.ts";
import { runPartly } from "./protocol.ts";

const BOOLEAN_OID = 16;
const FIRST_USER_OID = 16384;

/** Built-in types are the same on every server. A user's can be renamed, so those are not kept. */
const builtInTypes = new Map<string, string>();

export async function execute(connection: Connection, sql: string, before = ""): Promise<number | undefined> {
  const { command, rowCount, fields } = await connection.run(sql, before);
  // CREATE TABLE AS reports as a SELECT with no columns.
  const wrote = /^(INSERT|UPDATE|DELETE|MERGE|COPY)$/.test(command) || (command === "SELECT" && fields.length === 0);
  return wrote ? (rowCount ?? undefined) : undefined;
}

export async function query(connection: Connection, sql: string, limit: number | undefined): Promise<QueryResult> {
  const { fields, rows } = await (limit === undefined ? connection.run(sql) : fetchSome(connection, sql, limit));
  for (const [index, field] of fields.entries()) {
    if (field.dataTypeID !== BOOLEAN_OID) continue;
    for (const row of rows) if (row[index] !== null) row[index] = row[index] === "t" ? "true" : "false";
  }
  return { columns: await columnsFrom(connection, fields), rows };
}

/** Only a single statement can be fetched in part, so any before the last run first. */
async function fetchSome(connection: Connection, sql: string, limit: number) {
  const start = lastStatementStart(sql);
  if (start > 0) await connection.run(sql.slice(0, start));
  // Spaces stand in for the earlier statements, which keeps error positions.
  const text = " ".repeat([...sql.slice(0, start)].length) + sql.slice(start);
  return connection.send(sql, "", (client) => runPartly(client, text, limit));
}

function lastStatementStart(sql: string): number {
  try {
    const statements = splitStatements(sql, "postgres");
    return statements.length > 1 ? (statements.at(-1)?.start ?? 0) : 0;
  } catch (error) {
    // The server reports malformed text in its own words.
    if (error instanceof SqlSyntaxError) return 0;
    throw error;
  }
}

/** Postgres goes on to look names up, so only what its grammar reports counts. */
export async function checkSyntax(connection: Connection, sql: string): Promise<void> {
  await connection.send(sql, "", (client) =>
    runPartly(client, sql, 0).catch((error: unknown) => {
      const { severity, routine } = fieldsOf(error);
      if (severity === undefined || severity === "FATAL" || routine === "scanner_yyerror") throw error;
    }),
  );
}

export async function describe(connection: Connection, sql: string): Promise<Column[]> {
  const { fields } = await connection.send(sql, "", (client) => runPartly(client, sql, 0));
  return columnsFrom(connection, fields);
}

async function columnsFrom(connection: Connection, fields: readonly FieldDef[]): Promise<Column[]> {
  const keyOf = (field: FieldDef) => `${field.dataTypeID}, ${field.dataTypeModifier}`;
  const unknown = fields.filter((field) => !builtInTypes.has(keyOf(field)));
  const found = new Map<string, string>();
  if (unknown.length > 0) {
    const [types = []] = await connection.rows(
      `SELECT ${unknown.map((field) => `format_type(${keyOf(field)})`).join(", ")}`,
    );
    for (const [index, field] of unknown.entries()) {
      (field.dataTypeID < FIRST_USER_OID ? builtInTypes : found).set(keyOf(field), types[index] ?? "");
    }
  }
  return fields.map((field) => ({
    name: field.name,
    type: builtInTypes.get(keyOf(field)) ?? found.get(keyOf(field)) ?? "",
  }));
}
