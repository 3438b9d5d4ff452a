// What the library passes through, from Spark, though DuckDB would run it with another result.
import { formatType } from "../data-types/format-type.ts";
import { replaceSpan } from "../mapping.ts";
import { quoteIdentifier } from "../quoting.ts";
import type { Repair } from "../repair/repair.ts";
import { isWord } from "../tokens/nodes.ts";
import { stringValue } from "../tokens/values.ts";
import type { Dialect, Edit } from "../types.ts";
import { castRule } from "./casts.ts";
import { rewrite } from "./rewrite.ts";
import { type Place, type Rules, withArguments } from "./rules.ts";
import { startsCastType } from "./shared-rules.ts";

const SPARK_CALLS: Rules["calls"] = {
  // Sunday is 1, and this date is a Sunday.
  DAYOFWEEK: withArguments(1, (date) => `((DATEDIFF(${date}, DATE '1970-01-04') % 7 + 7) % 7 + 1)`),
  REGEXP_REPLACE: (call) => (/\$\d/.test(call.literal(2) ?? "") ? call.refuse("a replacement with $1") : undefined),
};

function countFromOne({ node, refuse }: Place): Edit[] | undefined {
  if (node.kind !== "group" || node.open !== "[") return undefined;
  const [key, ...more] = node.children;
  if (key?.kind === "string" && more.length === 0) return undefined;
  if (key?.kind !== "number" || more.length > 0) return refuse("an index that is not a literal");
  return [replaceSpan(key, String(Number(key.text) + 1))];
}

const foldName = ({ node }: Place) =>
  node.kind === "quoted" ? [replaceSpan(node, node.text.toLowerCase())] : undefined;

/** SQLMesh takes `AS "a b"` for a name, though these are a string's quotes. */
function quoteAlias({ level, index, node }: Place): Edit[] | undefined {
  if (node.kind !== "string" || !isWord(level[index - 1], "AS")) return undefined;
  return [replaceSpan(node, quoteIdentifier(stringValue(node, "spark").toLowerCase(), "spark"))];
}

/** Spark's TIMESTAMP is an instant. */
const keepTimeZone = (place: Place) =>
  isWord(place.node, "TIMESTAMP") && startsCastType(place) ? [replaceSpan(place.node, "TIMESTAMPTZ")] : undefined;

export const bridgeSpark =
  (to: Dialect): Repair =>
  (statement, from, text) =>
    rewrite(statement, text, {
      from,
      to,
      calls: SPARK_CALLS,
      tokens: [countFromOne, foldName, quoteAlias, keepTimeZone],
    });

/** In Spark a NULL makes the whole CONCAT NULL, and every match is replaced. */
const TRANSLATED_CALLS: Rules["calls"] = {
  CONCAT: ({ args }) => `(${args.map((value) => `(${value})`).join(" || ")})`,
  REGEXP_REPLACE: withArguments(3, (...args) => `REGEXP_REPLACE(${args.join(", ")}, 'g')`),
};

/** Spark cuts a fraction off, and DuckDB rounds it. */
const cutFraction = castRule(({ value, valueFamily, type, family, isTry }) => {
  if (family !== "integer" || valueFamily === "integer" || valueFamily === "boolean") return undefined;
  const cast = isTry ? "TRY_CAST" : "CAST";
  return `${cast}(trunc(${cast}(${value} AS DECIMAL(38, 12))) AS ${formatType(type, "duckdb")})`;
});

export const MEND_TRANSLATION: Rules = {
  from: "duckdb",
  to: "duckdb",
  phrases: [cutFraction],
  calls: TRANSLATED_CALLS,
  tokens: [],
};
