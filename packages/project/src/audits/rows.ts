import {
  AUDITED_ROWS,
  type AuditTemplates,
  anyOf,
  COLUMN,
  ITEM,
  itemsOf,
  rowsWhere,
  summaryWhere,
} from "./template.ts";

/** Audits of counts, NULLs, duplicates and sets of values. */
export const ROW_AUDITS: AuditTemplates = {
  forall: { required: ["criteria"], sql: rowsWhere(anyOf("@criteria", `NOT (${ITEM})`)) },
  number_of_rows: { required: ["threshold"], sql: summaryWhere("COUNT(*) AS row_count", "row_count <= (@threshold)") },
  not_null: { required: ["columns"], sql: rowsWhere(anyOf("@columns", `(${ITEM}) IS NULL`)) },
  at_least_one: {
    required: ["column"],
    // An interval with no rows passes.
    sql: summaryWhere(
      "COUNT(*) AS row_count, COUNT(@column) AS not_null_count",
      "row_count > 0 AND not_null_count = 0",
    ),
  },
  not_null_proportion: {
    required: ["column", "threshold"],
    sql: summaryWhere(
      "COUNT(*) AS row_count, COUNT(@column) AS not_null_count",
      "not_null_count <= row_count * (@threshold)",
    ),
  },
  not_constant: {
    required: ["column"],
    sql: summaryWhere("COUNT(DISTINCT @column) AS distinct_values", "distinct_values <= 1"),
  },
  unique_values: {
    required: ["columns"],
    sql: `SELECT * FROM (
  SELECT audited.*, ${anyOf("@columns", `ROW_NUMBER() OVER (PARTITION BY ${ITEM} ORDER BY ${ITEM}) > 1`)} AS is_repeat
  FROM ${AUDITED_ROWS}
) AS marked WHERE is_repeat`,
  },
  unique_combination_of_columns: {
    required: ["columns"],
    sql: `SELECT ${itemsOf("@columns")}, COUNT(*) AS row_count FROM ${AUDITED_ROWS}
GROUP BY ${itemsOf("@columns")} HAVING COUNT(*) > 1`,
  },
  accepted_values: { required: ["column", "is_in"], sql: rowsWhere(`${COLUMN} NOT IN (${itemsOf("@is_in")})`) },
  not_accepted_values: { required: ["column", "is_in"], sql: rowsWhere(`${COLUMN} IN (${itemsOf("@is_in")})`) },
};
