import { applyEdits } from "../mapping.ts";
import { outline } from "../outline/outline.ts";
import type { Query } from "../outline/types.ts";
import type { Dialect, Edit, MappedSql } from "../types.ts";
import { aliasBareKeywords, aliasCastColumns, aliasSubqueries } from "./aliases.ts";
import { castRoundedFloats, replaceDoubleColons, respellTryCast, respellTypes } from "./casts.ts";
import { rewriteQualify } from "./qualify.ts";
import { quoteReservedNames } from "./reserved-names.ts";
import { quoteIntervals, respellConditionals } from "./spellings.ts";
import { respellExcept } from "./star-options.ts";
import { dropTrailingCommas } from "./trailing-commas.ts";

/** Returns the edits that one statement needs. `text` is all the SQL, which the offsets refer to. */
export type Repair = (statement: Query, dialect: Dialect, text: string) => Edit[];

/** In order: the first ones make the text readable for the later ones. */
const REPAIRS: readonly (readonly [Repair, readonly Dialect[]])[] = [
  [quoteReservedNames, ["postgres", "duckdb"]],
  [dropTrailingCommas, ["postgres", "duckdb", "snowflake", "bigquery", "trino"]],
  [respellExcept, ["duckdb"]],
  [aliasBareKeywords, ["postgres"]],
  [aliasCastColumns, ["duckdb", "snowflake", "bigquery", "trino"]],
  [aliasSubqueries, ["postgres"]],
  [respellTypes, ["postgres", "duckdb", "bigquery", "trino"]],
  [respellTryCast, ["postgres"]],
  [castRoundedFloats, ["postgres"]],
  [replaceDoubleColons, ["bigquery", "trino"]],
  [respellConditionals, ["postgres"]],
  [quoteIntervals, ["postgres", "trino"]],
];

/** Makes the small edits that SQLMesh projects rely on and that the engine would reject without. */
export function repairSql(sql: MappedSql, dialect: Dialect): MappedSql {
  let repaired = sql;
  for (const [repair, dialects] of REPAIRS) {
    if (dialects.includes(dialect)) repaired = applyRepair(repaired, dialect, repair);
  }
  return dialect === "postgres" || dialect === "trino" ? repeatRepair(repaired, dialect, rewriteQualify) : repaired;
}

/** For a repair that moves text, which may hold another place to repair, and so mends one place at a time. */
export function repeatRepair(sql: MappedSql, dialect: Dialect, repair: Repair): MappedSql {
  for (let current = sql; ; ) {
    const next = applyRepair(current, dialect, repair);
    if (next === current) return next;
    current = next;
  }
}

export function applyRepair(sql: MappedSql, dialect: Dialect, repair: Repair): MappedSql {
  const edits = outline(sql.text, dialect).flatMap((statement) => repair(statement, dialect, sql.text));
  return applyEdits(sql, edits);
}
