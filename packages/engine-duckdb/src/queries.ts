import type { DuckDBMaterializedResult } from "@duckdb/node-api";
import { type Column, EngineError, type QueryResult, type Row, type RowStream } from "@sqlweft/core";
import { groupTokens, isQuery, isWord, type Node, SqlSyntaxError, splitNodes, tokenize } from "@sqlweft/sql";
import { type Connection, rowsOf } from "./connection.ts";
import { loadDriver } from "./driver.ts";
import { blaming } from "./errors.ts";

/** Runs `before + sql`. Errors point into `sql`. */
export async function execute(connection: Connection, sql: string, before = ""): Promise<number | undefined> {
  const result = await (before === "" && sql.includes(";")
    ? (await runUpToLast(connection, sql)).run("", "")
    : blaming(sql, before.length, () => connection.run(before + sql)));
  const { StatementType } = loadDriver();
  const counted =
    result.statementType !== StatementType.SELECT && result.columnCount === 1 && result.columnName(0) === "Count";
  const count = counted ? rowsOf(result)[0]?.[0] : undefined;
  return count ? Number(count) : undefined;
}

export async function describe(connection: Connection, query: string): Promise<Column[]> {
  return columnsFrom(await blaming(query, "DESCRIBE ".length, () => connection.run(`DESCRIBE ${query}`)));
}

/** The engine casts each value to text, because the driver's own printing rounds and uses the local time zone. */
export async function query(connection: Connection, sql: string, limit: number | undefined): Promise<QueryResult> {
  const { nodes, run } = await runUpToLast(connection, sql);
  const selects = isQuery(nodes);
  const isSubquery = selects || isWord(nodes[0], "DESCRIBE", "SHOW", "SUMMARIZE");
  if (!isSubquery || isPlainCount(nodes)) return printedByDriver(await run("", ""), limit);
  const columns = columnsFrom(await (selects ? run("DESCRIBE ", "") : run("DESCRIBE FROM (", ")")));
  const result = await run(`SELECT ${asText(columns)} FROM (`, limit === undefined ? ")" : `) LIMIT ${limit}`);
  return { columns, rows: rowsOf(result, (cell) => String(cell).slice(1)) };
}

/** Every audit asks for one. The driver prints it exactly, which saves describing the query first. */
function isPlainCount(nodes: readonly Node[]): boolean {
  const [select, count, argument, from] = nodes;
  const isCount =
    isWord(select, "SELECT") && isWord(count, "COUNT") && argument?.kind === "group" && isWord(from, "FROM");
  return isCount && !nodes.some((node) => isWord(node, "UNION", "EXCEPT", "INTERSECT"));
}

/** The driver drops a byte-order mark that starts a value, so each value gets a first character to lose. */
function asText(columns: readonly Column[]): string {
  return columns.map((_, index) => `'.' || CAST(#${index + 1} AS VARCHAR)`).join(", ");
}

export async function stream(connection: Connection, sql: string): Promise<RowStream> {
  const columns = await describe(connection, sql);
  async function* batches(): AsyncGenerator<readonly Row[]> {
    // To the driver, a query that fails part-way looks like one that has ended. So a last row, with no dot, says which.
    const end = columns.map(() => "''").join(", ");
    let isLast = false;
    // The loop runs on past that row, since only a result that was read to its end is released.
    for await (const chunk of connection.chunks(`SELECT ${asText(columns)} FROM (${sql}\n) UNION ALL SELECT ${end}`)) {
      const rows = chunk.getRows();
      isLast = rows.at(-1)?.[0] === "";
      if (isLast) rows.pop();
      if (rows.length > 0) yield rows.map((row) => row.map((cell) => (cell === null ? null : String(cell).slice(1))));
    }
    if (isLast) return;
    // Running it again, without keeping its rows, gives the engine's own words.
    await connection.run(`SELECT bit_xor(hash(*COLUMNS(*))) FROM (SELECT ${asText(columns)} FROM (${sql}\n))`);
    throw new EngineError("DuckDB stopped before the last row of a query.", { sql });
  }
  return { columns, batches: batches() };
}

/** Given several statements, DuckDB answers with the first that has rows. So each is run by itself. */
async function runUpToLast(connection: Connection, sql: string) {
  const statements = statementsOf(sql);
  const nodes = statements.at(-1) ?? [];
  const start = nodes[0]?.start ?? 0;
  for (const earlier of statements.slice(0, -1)) {
    const from = earlier[0]?.start ?? 0;
    await blaming(sql, -from, () => connection.run(sql.slice(from, earlier.at(-1)?.end)));
  }
  const text = sql.slice(start, nodes.at(-1)?.end);
  const run = (before: string, after: string) =>
    blaming(sql, before.length - start, () => connection.run(before + text + after));
  return { nodes, run };
}

/** For statements that cannot be a subquery, such as EXPLAIN, CALL and INSERT with RETURNING. */
async function printedByDriver(result: DuckDBMaterializedResult, limit: number | undefined): Promise<QueryResult> {
  const { DuckDBTimestampTZValue, ResultReturnType } = loadDriver();
  DuckDBTimestampTZValue.timezoneOffsetInMinutes = 0;
  if (result.returnType !== ResultReturnType.QUERY_RESULT) return { columns: [], rows: [] };
  const columns = result.columnTypes().map((type, index) => ({
    name: result.columnName(index),
    type: type.alias ?? String(type),
  }));
  return { columns, rows: rowsOf(result).slice(0, limit) };
}

function columnsFrom(description: DuckDBMaterializedResult): Column[] {
  return rowsOf(description).map(([name, type]) => ({ name: name ?? "", type: type ?? "" }));
}

/** Empty when the text is malformed, which the engine then reports in its own words. */
function statementsOf(sql: string): Node[][] {
  try {
    return splitNodes(groupTokens(tokenize(sql, "duckdb")), ";").filter((nodes) => nodes.length > 0);
  } catch (error) {
    if (error instanceof SqlSyntaxError) return [];
    throw error;
  }
}
