import { SqlSyntaxError } from "../errors.ts";
import { applyEdits, replaceSpan } from "../mapping.ts";
import { splitStatements } from "../outline/outline.ts";
import { aliasCastColumns } from "../repair/aliases.ts";
import { dropJinjaComments } from "../repair/jinja-comments.ts";
import { applyRepair, type Repair, repairSql, repeatRepair } from "../repair/repair.ts";
import { quoteReservedNames } from "../repair/reserved-names.ts";
import { dropSpareCommas } from "../repair/spare-commas.ts";
import { bracketIntervalColumns } from "../repair/spellings.ts";
import { type Dialect, type Edit, isSpark, type MappedSql } from "../types.ts";
import { DUCKDB_TO_POSTGRES, putSelectFirst } from "./duckdb-to-postgres.ts";
import { keepFractions, splitQuotedPaths, translateWithLibrary } from "./library.ts";
import { bridgeSpark, mendTranslation } from "./library-gaps.ts";
import { POSTGRES_TO_DUCKDB } from "./postgres-to-duckdb.ts";

/**
 * SQL that is ready for another engine. Between DuckDB and Postgres the text is edited in place, because the library
 * changes too many results there. A SqlSyntaxError's offset is in `sql.text`.
 */
export async function transpile(sql: MappedSql, from: Dialect, to: Dialect): Promise<MappedSql> {
  if (from === to) return repairSql(sql, to);
  let current: MappedSql = { text: sql.text, sourceOffset: (offset) => offset };
  const apply = (steps: readonly Repair[]) => {
    for (const step of steps) current = applyRepair(current, from, step);
  };
  try {
    current = dropJinjaComments(current, from);
    if (from === "duckdb" || from === "postgres") apply([quoteReservedNames]);
    apply([dropSpareCommas, aliasCastColumns]);
    if (from !== "postgres") apply([bracketIntervalColumns]);
    if (from === "postgres" && to === "duckdb") apply(POSTGRES_TO_DUCKDB);
    else if (from === "duckdb" && to === "postgres") {
      current = repeatRepair(current, from, putSelectFirst);
      apply(DUCKDB_TO_POSTGRES);
    } else {
      if (from === "bigquery") apply([splitQuotedPaths]);
      if ((from === "bigquery" || from === "snowflake" || isSpark(from)) && (to === "postgres" || to === "trino"))
        apply([keepFractions]);
      const hasEngine = to === "duckdb" || to === "postgres";
      if (hasEngine && isSpark(from)) apply([bridgeSpark(to)]);
      const edits: Edit[] = [];
      for (const span of splitStatements(current.text, from)) {
        const statement = current.text.slice(span.start, span.end);
        edits.push(replaceSpan(span, await translateWithLibrary(statement, from, to, span.start)));
      }
      current = applyEdits(current, edits);
      if (hasEngine) current = applyRepair(current, to, mendTranslation);
    }
    const result = repairSql(current, to);
    return { text: result.text, sourceOffset: (offset) => sql.sourceOffset(result.sourceOffset(offset)) };
  } catch (error) {
    if (!(error instanceof SqlSyntaxError)) throw error;
    throw new SqlSyntaxError(error.message, current.sourceOffset(error.offset), error.hint);
  }
}
