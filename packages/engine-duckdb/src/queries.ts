import type { Column, QueryResult } from "@sqlweft/core";
import { groupTokens, isQuery, isWord, type Node, SqlSyntaxError, splitNodes, tokenize } from "@sqlweft/sql";
import { type Connection, rowsOf } from "./connection.ts";
import { blaming } from "./errors.ts";

/** Runs `before + sql + after`. Errors point into `sql`. */
export function runAround(connection: Connection, before: string, sql: string, after = "") {
  return blaming(sql, before.length, () => connection.run(`${before}${sql}\n${after}`));
}

export async function execute(connection: Connection, sql: string, before = ""): Promise<number | undefined> {
  const result = await runAround(connection, before, sql);
  const { StatementType } = await import("@duckdb/node-api");
  const counted =
    result.statementType !== StatementType.SELECT && result.columnCount === 1 && result.columnName(0) === "Count";
  const count = counted ? rowsOf(result)[0]?.[0] : undefined;
  return count ? Number(count) : undefined;
}

export async function describe(connection: Connection, query: string): Promise<Column[]> {
  return columnsFrom(await runAround(connection, "DESCRIBE ", query));
}

/** The engine casts each value to text, because the driver's own printing rounds and uses the local time zone. */
export async function query(connection: Connection, sql: string, limit: number | undefined): Promise<QueryResult> {
  const last = lastStatement(sql);
  const start = last[0]?.start ?? 0;
  if (!isQuery(last) && !isWord(last[0], "DESCRIBE", "SHOW", "SUMMARIZE")) return runAsWritten(connection, sql, limit);
  const earlier = sql.slice(0, start);
  if (earlier.includes(";")) await blaming(sql, 0, () => connection.run(earlier));
  const text = sql.slice(start, last.at(-1)?.end);
  const run = (before: string, after: string) => blaming(sql, -start, () => runAround(connection, before, text, after));
  const columns = columnsFrom(await (isQuery(last) ? run("DESCRIBE ", "") : run("DESCRIBE FROM (", ")")));
  const casts = columns.map((_, index) => `CAST(#${index + 1} AS VARCHAR)`).join(", ");
  const result = await run(`SELECT ${casts} FROM (`, limit === undefined ? ")" : `) LIMIT ${limit}`);
  return { columns, rows: rowsOf(result) };
}

/** For statements that cannot be a subquery, such as EXPLAIN, CALL and INSERT with RETURNING. */
async function runAsWritten(connection: Connection, sql: string, limit: number | undefined): Promise<QueryResult> {
  const { DuckDBTimestampTZValue, ResultReturnType } = await import("@duckdb/node-api");
  DuckDBTimestampTZValue.timezoneOffsetInMinutes = 0;
  const result = await connection.run(sql);
  if (result.returnType !== ResultReturnType.QUERY_RESULT) return { columns: [], rows: [] };
  const columns = result.columnTypes().map((type, index) => ({
    name: result.columnName(index),
    type: type.alias ?? String(type),
  }));
  return { columns, rows: rowsOf(result).slice(0, limit) };
}

function columnsFrom(description: Parameters<typeof rowsOf>[0]): Column[] {
  return rowsOf(description).map(([name, type]) => ({ name: name ?? "", type: type ?? "" }));
}

/** Empty when the text is malformed, which the engine then reports in its own words. */
function lastStatement(sql: string): Node[] {
  try {
    return splitNodes(groupTokens(tokenize(sql, "duckdb")), ";").findLast((nodes) => nodes.length > 0) ?? [];
  } catch (error) {
    if (error instanceof SqlSyntaxError) return [];
    throw error;
  }
}
