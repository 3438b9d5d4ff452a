// Built-in functions whose effect on the number of rows is known. Any other may aggregate or return a set.
import { words } from "../tokens/keywords.ts";
import { isParenthesized, isSymbol, isWord, type Node } from "../tokens/nodes.ts";
import { isQuery } from "./is-query.ts";
import { callAt } from "./select-list.ts";

export const AGGREGATES = words(`
  ANY_VALUE APPROX_COUNT_DISTINCT APPROX_QUANTILE ARG_MAX ARG_MIN ARRAY_AGG AVG BIT_AND BIT_OR BIT_XOR BOOL_AND BOOL_OR
  CORR COUNT COUNTIF COUNT_IF COVAR_POP COVAR_SAMP EVERY FIRST JSONB_AGG JSONB_OBJECT_AGG JSON_AGG JSON_OBJECT_AGG LAST
  LIST LISTAGG MAX MAX_BY MEDIAN MIN MIN_BY MODE PERCENTILE_CONT PERCENTILE_DISC QUANTILE_CONT QUANTILE_DISC STDDEV
  STDDEV_POP STDDEV_SAMP STRING_AGG SUM VARIANCE VAR_POP VAR_SAMP
`);

export const SCALARS = words(`
  ABS ACOS AGE ARRAY_LENGTH ARRAY_POSITION ARRAY_TO_STRING ASCII ASIN ATAN ATAN2 BTRIM CARDINALITY CBRT CEIL CEILING
  CHAR_LENGTH CHR COALESCE CONCAT CONCAT_WS CONTAINS COS DATEADD DATEDIFF DATE_ADD DATE_DIFF DATE_PART DATE_SUB
  DATE_TRUNC DAY DAYNAME DAYOFWEEK DAYOFYEAR DECODE DEGREES ENCODE ENDS_WITH EPOCH EPOCH_MS EXP EXTRACT FLOOR FORMAT
  GREATEST HASH HOUR IF IFF IFNULL INITCAP INSTR JSONB_ARRAY_LENGTH JSONB_BUILD_ARRAY JSONB_BUILD_OBJECT
  JSONB_EXTRACT_PATH JSONB_EXTRACT_PATH_TEXT JSONB_TYPEOF JSON_ARRAY_LENGTH JSON_BUILD_ARRAY JSON_BUILD_OBJECT
  JSON_EXTRACT JSON_EXTRACT_PATH JSON_EXTRACT_PATH_TEXT JSON_EXTRACT_STRING JSON_OBJECT JSON_VALUE LAST_DAY LEAST LEFT
  LEN LENGTH LIST_CONTAINS LIST_VALUE LN LOG LOG10 LOG2 LOWER LPAD LTRIM MAKE_DATE MAKE_INTERVAL MAKE_TIMESTAMP MD5
  MINUTE MOD MONTH MONTHNAME NOW NULLIF NVL OVERLAY PI POSITION POW POWER PRINTF QUARTER RADIANS REGEXP_EXTRACT
  REGEXP_LIKE REGEXP_MATCH REGEXP_REPLACE REGEXP_SUBSTR REPEAT REPLACE REVERSE RIGHT ROUND RPAD RTRIM SECOND SHA256 SIGN
  SIN SPLIT SPLIT_PART SQRT STARTS_WITH STRFTIME STRING_SPLIT STRING_TO_ARRAY STRPOS STRPTIME STRUCT_PACK SUBSTR
  SUBSTRING TAN TIMEZONE TO_CHAR TO_DATE TO_JSON TO_JSONB TO_NUMBER TO_TIMESTAMP TRANSLATE TRIM TRUNC TRY_STRPTIME
  TYPEOF UPPER WEEK WIDTH_BUCKET YEAR
`);

/** Keywords and types that brackets may follow. */
const SYNTAX = words(`
  ALL AND ANY ARRAY AS BETWEEN BY CASE CAST CHAR DECIMAL DISTINCT ELSE EXCEPT EXCLUDE EXISTS FILTER FROM GROUP ILIKE IN
  INTERVAL LIKE NOT NUMBER NUMERIC OR OVER RENAME ROW SAFE_CAST SOME THEN TIME TIMESTAMP TIMESTAMPTZ TRY_CAST VARCHAR
  VARYING WHEN WHERE ZONE DATE
`);

export interface Calls {
  /** Whether a known aggregate is called outside a window and outside subqueries. */
  aggregates: boolean;
  /** The first function that is neither known nor a window function. */
  unknown: string | undefined;
  /** Whether a subquery calls anything but known scalars: it may aggregate the outer query's columns. */
  subqueryMayAggregate: boolean;
}

export function classifyCalls(expression: readonly Node[]): Calls {
  const calls: Calls = { aggregates: false, unknown: undefined, subqueryMayAggregate: false };
  const levels = [{ nodes: expression, inSubquery: false }];
  for (const { nodes, inSubquery } of levels) {
    nodes.forEach((node, index) => {
      if (node.kind === "group")
        levels.push({ nodes: node.children, inSubquery: inSubquery || isQuery(node.children) });
      const name = callAt(nodes, index);
      const isQualified = isSymbol(nodes[index - 1], ".") || isSymbol(nodes[index - 1], "@");
      if (!name || isWindowCall(nodes, index) || (!isQualified && (SCALARS.has(name) || SYNTAX.has(name)))) return;
      if (inSubquery) calls.subqueryMayAggregate = true;
      else if (!isQualified && AGGREGATES.has(name)) calls.aggregates = true;
      else calls.unknown ??= name.toLowerCase();
    });
  }
  return calls;
}

function isWindowCall(nodes: readonly Node[], index: number): boolean {
  let next = index + 2;
  if (isWord(nodes[next], "WITHIN")) next += 3;
  if (isWord(nodes[next], "FILTER") && isParenthesized(nodes[next + 1])) next += 2;
  if (isWord(nodes[next], "IGNORE", "RESPECT")) next += 2;
  return isWord(nodes[next], "OVER");
}
