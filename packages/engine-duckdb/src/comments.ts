import type { Comments, DatabaseObject } from "@sqlweft/core";
import type { ObjectName } from "@sqlweft/sql";
import type { Connection } from "./connection.ts";
import { columnsOf, isTable } from "./introspection.ts";
import { foldCase, identifier, keywordOf, literal, type Names } from "./names.ts";

export async function comment(connection: Connection, names: Names, object: DatabaseObject, comments: Comments) {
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

export async function commentsOf(connection: Connection, names: Names, table: ObjectName): Promise<Comments> {
  const [[object] = []] = await connection.rows(`SELECT comment FROM duckdb_tables() WHERE ${isTable(names, table)}`);
  const columns = await connection.rows(
    `SELECT column_name, comment FROM duckdb_columns() WHERE ${isTable(names, table)} AND comment IS NOT NULL`,
  );
  return { object: object ?? undefined, columns: Object.fromEntries(columns) };
}
