import { RESERVED, words } from "../tokens/keywords.ts";
import { isIdentifier, isParenthesized, isSymbol, isWord, keywordAt, type Node, wordOf } from "../tokens/nodes.ts";
import { type Dialect, isSpark } from "../types.ts";
import type { SelectItem } from "./types.ts";

/** After these comes an operand, not an alias. */
const TAKES_OPERAND = words(`
  AND OR NOT IS IN LIKE ILIKE GLOB RLIKE REGEXP BETWEEN TO ESCAPE FROM COLLATE ZONE OVER INTERVAL EXCLUDE RENAME
  REPLACE CASE WHEN THEN ELSE AT DISTINCT
`);
/** The last word of a type or an interval: `DOUBLE PRECISION`, `INTERVAL 1 DAY`. */
const ENDS_TYPE = words("PRECISION VARYING ZONE");
export const INTERVAL_UNITS = /^(YEAR|QUARTER|MONTH|WEEK|DAY|HOUR|MINUTE|(MILLI|MICRO)?SECOND|DECADE)S?$/;

export function readSelectList(nodes: readonly Node[], dialect: Dialect): { modifiers: Node[]; items: SelectItem[] } {
  let start = 0;
  if (isWord(nodes[0], "DISTINCT", "ALL")) start = isWord(nodes[1], "ON") ? 3 : 1;
  if (isWord(nodes[start], "TOP") && nodes[start + 1]?.kind === "number") start += 2;
  if (isWord(nodes[start], "AS") && isWord(nodes[start + 1], "STRUCT", "VALUE")) start += 2;
  const items = splitItems(nodes.slice(start), dialect).map((item) => readItem(item, dialect));
  return { modifiers: nodes.slice(0, start), items };
}

/** The commas in BigQuery's `STRUCT<a INT64, b INT64>` separate no items. */
function splitItems(nodes: readonly Node[], dialect: Dialect): Node[][] {
  const items: Node[][] = [[]];
  let angles = 0;
  nodes.forEach((node, index) => {
    if ((dialect === "bigquery" || isSpark(dialect)) && node.kind === "symbol") {
      if (node.text === "<" && isWord(nodes[index - 1], "STRUCT", "ARRAY", "MAP")) angles++;
      else if (angles > 0 && /^>+$/.test(node.text)) angles = Math.max(0, angles - node.text.length);
    }
    if (angles === 0 && isSymbol(node, ",")) items.push([]);
    else items.at(-1)?.push(node);
  });
  return items.filter((item) => item.length > 0);
}

function readItem(nodes: readonly Node[], dialect: Dialect): SelectItem {
  const first = nodes[0];
  const last = nodes.at(-1);
  if (dialect === "duckdb" && isIdentifier(first) && isSymbol(nodes[1], ":")) {
    return { nodes, expression: nodes.slice(2), alias: first };
  }
  if (nodes.length > 2 && isWord(nodes.at(-2), "AS") && last && last.kind !== "group") {
    return { nodes, expression: nodes.slice(0, -2), alias: last };
  }
  if (isIdentifier(last) && endsWithBareAlias(nodes)) return { nodes, expression: nodes.slice(0, -1), alias: last };
  return { nodes, expression: nodes, alias: undefined };
}

function endsWithBareAlias(nodes: readonly Node[]): boolean {
  const word = wordOf(nodes.at(-1));
  const previous = nodes.at(-2);
  if (!previous || previous.kind === "symbol" || RESERVED.has(word)) return false;
  if (TAKES_OPERAND.has(keywordAt(nodes, nodes.length - 2)) && !endsZonedType(nodes, nodes.length - 2)) return false;
  if (ENDS_TYPE.has(word) && isWord(previous, "DOUBLE", "CHARACTER", "CHAR", "BIT", "TIME")) return false;
  const interval = nodes.findLastIndex((node) => isWord(node, "INTERVAL"));
  if (interval < 0 || !INTERVAL_UNITS.test(word)) return true;
  return nodes.slice(interval, -1).some((node) => INTERVAL_UNITS.test(wordOf(node)));
}

function endsZonedType(nodes: readonly Node[], index: number): boolean {
  return isWord(nodes[index], "ZONE") && isWord(nodes[index - 2], "WITH", "WITHOUT");
}

/** For `*` and `t.*`: the dotted name before the star, and what follows it, such as `EXCLUDE (a)`. */
export function readStar(expression: readonly Node[]): { qualifier: Node[]; options: Node[] } | undefined {
  let index = 0;
  while (isIdentifier(expression[index]) && isSymbol(expression[index + 1], ".")) index += 2;
  if (!isSymbol(expression[index], "*")) return undefined;
  return { qualifier: expression.slice(0, Math.max(0, index - 1)), options: expression.slice(index + 1) };
}

/** Whether the nodes are `a` or `t.a`. */
export function isColumnPath(nodes: readonly Node[]): boolean {
  return nodes.length % 2 === 1 && nodes.every((node, index) => (index % 2 ? isSymbol(node, ".") : isIdentifier(node)));
}

/** The upper-case name of the function called at `index`, or "". */
export function callAt(nodes: readonly Node[], index: number): string {
  const node = nodes[index];
  return isIdentifier(node) && isParenthesized(nodes[index + 1]) ? node.text.toUpperCase() : "";
}
