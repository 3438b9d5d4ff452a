import { expandsToColumns } from "../columns/output-columns.ts";
import { replaceSpan } from "../mapping.ts";
import { allTerms, outline } from "../outline/outline.ts";
import type { Query } from "../outline/types.ts";
import { quoteName } from "../quoting.ts";
import { findTables } from "../tables/find-tables.ts";
import { forEachLevel, isSymbol, spanOf } from "../tokens/nodes.ts";
import type { Dialect, Edit } from "../types.ts";
import { untranslatable } from "./rewrite.ts";

const CACHE_LIMIT = 2000;
const cache = new Map<string, string>();

/** Translates one statement with @polyglot-sql/sdk. `offset` is where it starts, for errors. */
export async function translateWithLibrary(
  statement: string,
  from: Dialect,
  to: Dialect,
  offset: number,
): Promise<string> {
  const key = `${from} ${to} ${statement}`;
  const cached = cache.get(key);
  if (cached !== undefined) return cached;
  // The library would leave its helper column in the result.
  if ((to === "postgres" || to === "trino") && qualifiesStar(statement, from)) {
    throw untranslatable("QUALIFY with * in the select list", from, to, offset);
  }
  const { transpile, Dialect: names } = await import("@polyglot-sql/sdk");
  const dialects = {
    duckdb: names.DuckDB,
    postgres: names.PostgreSQL,
    snowflake: names.Snowflake,
    bigquery: names.BigQuery,
    trino: names.Trino,
    spark: names.Spark,
    databricks: names.Databricks,
  };
  const result = transpile(statement, dialects[from], dialects[to], { unsupportedLevel: "raise" });
  if (!result.success || !result.sql) throw untranslatable(`this statement (${result.error})`, from, to, offset);
  const translated = result.sql.join("; ");
  // It drops some joins without a word.
  const kept = new Set(findTables(translated, to).map(({ name }) => name.name.toLowerCase()));
  const lost = findTables(statement, from).find(({ name }) => !kept.has(name.name.toLowerCase()));
  if (lost) throw untranslatable(`the use of ${lost.name.name}`, from, to, offset + lost.span.start);
  if (cache.size >= CACHE_LIMIT) cache.clear();
  cache.set(key, translated);
  return translated;
}

/** BigQuery's `project.dataset.table` in one pair of backticks would come out as one name. */
export function splitQuotedPaths(statement: Query): Edit[] {
  return allTerms([statement])
    .flatMap((term) => term.from)
    .flatMap(({ source, sourceNodes }) =>
      source.type === "table" ? replaceSpan(spanOf(sourceNodes), ` ${quoteName(source.name, "bigquery")} `) : [],
    );
}

/** The library keeps `/` as it is, though Postgres and Trino drop the fraction between integers. */
export function keepFractions(statement: Query, dialect: Dialect): Edit[] {
  const float = dialect === "bigquery" ? "FLOAT64" : "DOUBLE";
  const one = dialect === "snowflake" ? "1.000000" : `CAST(1 AS ${float})`;
  const edits: Edit[] = [];
  forEachLevel(statement.nodes, (level) => {
    for (const node of level) if (isSymbol(node, "/")) edits.push(replaceSpan(node, ` * ${one} / `));
  });
  return edits;
}

function qualifiesStar(statement: string, dialect: Dialect): boolean {
  return allTerms(outline(statement, dialect)).some(
    ({ clauses, items }) =>
      clauses.some(({ name }) => name === "QUALIFY") &&
      (items.length === 0 || items.some((item) => expandsToColumns(item, dialect))),
  );
}
