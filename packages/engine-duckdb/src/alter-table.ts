import { randomUUID } from "node:crypto";
import type { ColumnChange } from "@sqlweft/core";
import { identifierValue, type ObjectName, tokenize } from "@sqlweft/sql";
import { comment, commentsOf } from "./comments.ts";
import type { Connection } from "./connection.ts";
import { columnsOf, isTable } from "./introspection.ts";
import { foldCase, identifier, type Names } from "./names.ts";

export async function alterTable(
  connection: Connection,
  names: Names,
  name: ObjectName,
  changes: readonly ColumnChange[],
): Promise<void> {
  const table = names.quote(name);
  await connection.transaction(async () => {
    const onlyAdds = changes.every(({ kind, path }) => kind === "add" && path.length === 1);
    const indexes = onlyAdds
      ? []
      : await connection.rows(`SELECT index_name, is_unique, sql FROM duckdb_indexes() WHERE ${isTable(names, name)}`);
    if (indexes.length > 0) await remakeWithoutIndexes(connection, names, name);
    for (const change of changes) await connection.run(`ALTER TABLE ${table} ${actionOf(change)}`);
    if (indexes.length === 0) return;
    const remaining = new Set((await columnsOf(connection, names, name))?.map((column) => foldCase(column.name)));
    const gone = changes.map(({ path }) => foldCase(path[0] ?? "")).filter((column) => !remaining.has(column));
    for (const [index, unique, sql] of indexes) {
      const keys = fromFirstBracket(sql ?? "");
      if (mentionsAny(keys, gone)) continue;
      await connection.run(
        `CREATE ${unique === "true" ? "UNIQUE " : ""}INDEX ${identifier(index ?? "")} ON ${table} ${keys}`,
      );
    }
  });
}

function actionOf(change: ColumnChange): string {
  const column = change.path.map(identifier).join(".");
  if (change.kind === "add") return `ADD COLUMN ${column} ${change.type}`;
  return change.kind === "drop" ? `DROP COLUMN ${column}` : `ALTER COLUMN ${column} TYPE ${change.type}`;
}

/** DuckDB refuses most changes to a table with an index, even one that the same transaction has dropped. */
async function remakeWithoutIndexes(connection: Connection, names: Names, name: ObjectName): Promise<void> {
  const [table, copy] = [names.quote(name), `weft_${randomUUID().replaceAll("-", "")}`];
  const [[definition] = []] = await connection.rows(`SELECT sql FROM duckdb_tables() WHERE ${isTable(names, name)}`);
  const comments = await commentsOf(connection, names, name);
  await connection.run(
    `CREATE TEMPORARY TABLE ${copy} AS FROM ${table};
     DROP TABLE ${table};
     CREATE TABLE ${table} ${fromFirstBracket(definition ?? "")};
     INSERT INTO ${table} FROM ${copy};
     DROP TABLE ${copy}`,
  );
  await comment(connection, names, { name, type: "table" }, comments);
}

/** The catalog's own text names the table without its catalog, so only what follows the name is used. */
function fromFirstBracket(sql: string): string {
  return sql.slice(tokenize(sql, "duckdb").find((token) => token.text === "(")?.start);
}

function mentionsAny(sql: string, columns: readonly string[]): boolean {
  return tokenize(sql, "duckdb").some(
    (token) =>
      (token.kind === "word" || token.kind === "quoted") &&
      columns.includes(foldCase(identifierValue(token, "duckdb"))),
  );
}
