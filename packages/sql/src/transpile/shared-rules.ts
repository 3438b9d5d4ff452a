// Differences between DuckDB and Postgres that are bridged in the same way in both directions.
import { translateType } from "../data-types/format-type.ts";
import { insertAt, replaceSpan } from "../mapping.ts";
import { words } from "../tokens/keywords.ts";
import {
  isIdentifier,
  isParenthesized,
  isSymbol,
  isWord,
  keywordAt,
  type Node,
  spanOf,
  wordOf,
} from "../tokens/nodes.ts";
import type { Dialect, Edit } from "../types.ts";
import type { Call, Place } from "./rewrite.ts";

/** Descending, DuckDB puts NULL last and Postgres first. */
export const keepNullOrder =
  (order: "FIRST" | "LAST") =>
  ({ level, index, node }: Place): Edit[] | undefined => {
    const sorts = index > 0 && keywordAt(level, index) === "DESC" && !isWord(level[index - 1], "AS");
    return sorts && !isWord(level[index + 1], "NULLS") ? [insertAt(node.end, ` NULLS ${order}`)] : undefined;
  };

/** A backslash escapes in a LIKE pattern on Postgres only. */
export const keepLikeEscape =
  (escapeClause: string) =>
  ({ level, index, node, literalAt }: Place): Edit[] | undefined => {
    if (!isWord(level[index - 1], "LIKE", "ILIKE") || isWord(level[index + 1], "ESCAPE")) return undefined;
    return literalAt(index)?.includes("\\") ? [insertAt(node.end, ` ${escapeClause}`)] : undefined;
  };

export function startsCastType({ level, index, owner }: Place): boolean {
  const previous = level[index - 1];
  return isSymbol(previous, "::") || (isWord(owner, "CAST", "TRY_CAST") && isWord(previous, "AS"));
}

const SAME_NAME_OTHER_TYPE = words("FLOAT DECIMAL NUMERIC VARCHAR CHAR INT1 INT2 INT8");

export const keepCastType =
  (from: Dialect, to: Dialect) =>
  (place: Place): Edit[] | undefined => {
    const { level, index, node, source } = place;
    if (!SAME_NAME_OTHER_TYPE.has(wordOf(node)) || !startsCastType(place) || isWord(level[index + 1], "VARYING"))
      return undefined;
    const next = level[index + 1];
    const hasParameters =
      isParenthesized(next) && next.children.every((child) => child.kind === "number" || isSymbol(child, ","));
    const span = spanOf(level.slice(index, index + (hasParameters ? 2 : 1)));
    return [replaceSpan(span, translateType(source(span), from, to))];
  };

/** A start before the first character counts from the end on DuckDB only. */
export function refuseNegativeStart({ argumentNodes, refuse }: Call): undefined {
  const isNegative = (node: Node, index: number, nodes: readonly Node[]) =>
    isSymbol(node, "-") && isWord(nodes[index - 1], "FROM");
  if (isSymbol(argumentNodes[1]?.[0], "-") || argumentNodes[0]?.some(isNegative))
    refuse("a substring with a negative start");
  return undefined;
}

/** Reads `EXTRACT(part FROM value)` and `date_part('part', value)`. The part is in lower case and singular. */
export function readDatePart(call: Call): { part: string; value: string } | undefined {
  const [first = [], second] = call.argumentNodes;
  const [name] = first;
  const written = second
    ? call.literal(0)
    : isIdentifier(name) || name?.kind === "string"
      ? name.text.replace(/['"]/g, "")
      : undefined;
  if (written === undefined || !/^\w+$/.test(written)) return undefined;
  return { part: written.toLowerCase().replace(/s$/, ""), value: call.translate(second ?? first.slice(2)) };
}
