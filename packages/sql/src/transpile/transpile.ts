import { SqlSyntaxError } from "../errors.ts";
import { applyEdits, replaceSpan } from "../mapping.ts";
import { splitStatements } from "../outline/outline.ts";
import { aliasCastColumns } from "../repair/aliases.ts";
import { applyRepair, repairSql } from "../repair/repair.ts";
import type { Dialect, Edit, MappedSql } from "../types.ts";

const CACHE_LIMIT = 2000;
const cache = new Map<string, string>();

/** SQL for another engine. An offset in the result maps to the start of its statement. Throws SqlSyntaxError. */
export async function transpile(sql: MappedSql, from: Dialect, to: Dialect): Promise<MappedSql> {
  if (from === to) return repairSql(sql, to);
  const source = applyRepair(sql, from, aliasCastColumns);
  const edits: Edit[] = [];
  for (const span of splitStatements(source.text, from)) {
    edits.push(replaceSpan(span, await translate(source.text.slice(span.start, span.end), from, to, span.start)));
  }
  return repairSql(applyEdits(source, edits), to);
}

async function translate(statement: string, from: Dialect, to: Dialect, offset: number): Promise<string> {
  const key = `${from} ${to} ${statement}`;
  const cached = cache.get(key);
  if (cached !== undefined) return cached;
  const library = await import("@polyglot-sql/sdk");
  const { Dialect: names } = library;
  const dialects = {
    duckdb: names.DuckDB,
    postgres: names.PostgreSQL,
    snowflake: names.Snowflake,
    bigquery: names.BigQuery,
    trino: names.Trino,
  };
  const result = library.transpile(statement, dialects[from], dialects[to], { unsupportedLevel: "raise" });
  if (!result.success || !result.sql) {
    throw new SqlSyntaxError(
      `This ${from} SQL cannot be translated to ${to}: ${result.error}`,
      offset,
      `Write the model in ${to}'s SQL and set its dialect to ${to}.`,
    );
  }
  const translated = result.sql.join("; ");
  if (cache.size >= CACHE_LIMIT) cache.clear();
  cache.set(key, translated);
  return translated;
}
