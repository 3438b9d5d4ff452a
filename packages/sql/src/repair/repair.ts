import { applyEdits } from "../mapping.ts";
import { outline } from "../outline/outline.ts";
import type { Query } from "../outline/types.ts";
import type { Dialect, Edit, MappedSql } from "../types.ts";
import { aliasBareKeywords, aliasCastColumns, aliasSubqueries } from "./aliases.ts";
import { castRoundedFloats, replaceDoubleColons, respellTryCast, respellTypes } from "./casts.ts";
import { respellFunctions } from "./foreign-functions.ts";
import { respellClauses, respellOperands } from "./foreign-syntax.ts";
import { dropJinjaComments } from "./jinja-comments.ts";
import { rewriteQualify } from "./qualify.ts";
import { quoteReservedNames } from "./reserved-names.ts";
import { dropSpareCommas } from "./spare-commas.ts";
import { bracketIntervalColumns, multiplyIntervals, quoteIntervals, respellConditionals } from "./spellings.ts";
import { respellExcept } from "./star-options.ts";

/** Returns the edits that one statement needs. `text` is all the SQL, which the offsets refer to. */
export type Repair = (statement: Query, dialect: Dialect, text: string) => Edit[];

/** In order: the first ones make the text readable for the later ones. */
const REPAIRS: readonly (readonly [Repair, readonly Dialect[]])[] = [
  [quoteReservedNames, ["postgres", "duckdb"]],
  [dropSpareCommas, ["postgres", "duckdb", "snowflake", "bigquery", "trino"]],
  [respellExcept, ["duckdb"]],
  [respellFunctions, ["postgres", "duckdb"]],
  [respellClauses, ["postgres", "duckdb"]],
  [respellOperands, ["postgres"]],
  [aliasBareKeywords, ["postgres"]],
  [aliasCastColumns, ["duckdb", "snowflake", "bigquery", "trino"]],
  [aliasSubqueries, ["postgres"]],
  [respellTypes, ["postgres", "duckdb", "bigquery", "trino"]],
  [respellTryCast, ["postgres"]],
  [castRoundedFloats, ["postgres"]],
  [replaceDoubleColons, ["bigquery", "trino"]],
  [respellConditionals, ["postgres"]],
  [bracketIntervalColumns, ["duckdb", "postgres"]],
  [multiplyIntervals, ["postgres"]],
  [quoteIntervals, ["postgres", "trino"]],
];

/** Makes the small edits that SQLMesh projects rely on and that the engine would reject without. */
export function repairSql(sql: MappedSql, dialect: Dialect): MappedSql {
  let repaired = dropJinjaComments(sql, dialect);
  let statements = outline(repaired.text, dialect);
  for (const [repair, dialects] of REPAIRS) {
    if (!dialects.includes(dialect)) continue;
    const { text } = repaired;
    const edits = statements.flatMap((statement) => repair(statement, dialect, text));
    if (edits.length === 0) continue;
    repaired = applyEdits(repaired, edits);
    statements = outline(repaired.text, dialect);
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
