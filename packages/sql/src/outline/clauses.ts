import { words } from "../tokens/keywords.ts";
import { isParenthesized, isSymbol, isWord, keywordAt, type Node, spanOf, wordOf } from "../tokens/nodes.ts";
import type { Dialect } from "../types.ts";
import { isQuery } from "./is-query.ts";
import type { Clause } from "./types.ts";

const BEFORE_OPERAND = words(
  "SELECT DISTINCT BY WHERE HAVING AND OR NOT ON CASE WHEN THEN ELSE FROM JOIN BETWEEN WITH",
);
const AFTER_OPERAND = words("FROM AS IS IN AND OR BETWEEN LIKE ASC DESC THEN END ON JOIN WHERE GROUP ORDER UNION");
const OPERATOR_WORDS = words("ALL DISTINCT BY NAME CORRESPONDING");

/** The word at `index` in upper case, or "" where it is an alias, or part of a name or of a path such as `v:from`. */
function structuralWord(nodes: readonly Node[], index: number): string {
  const word = keywordAt(nodes, index);
  if (!word || keywordAt(nodes, index - 1) === "AS" || isSymbol(nodes[index - 1], ":")) return "";
  return isSymbol(nodes[index + 1], ".") ? "" : word;
}

/** Whether a word such as LIMIT, which some engine allows as a name, stands where only a name can. */
function standsAsName(nodes: readonly Node[], index: number): boolean {
  const previous = nodes[index - 1];
  const next = nodes[index + 1];
  if (!next || AFTER_OPERAND.has(wordOf(next)) || BEFORE_OPERAND.has(keywordAt(nodes, index - 1))) return true;
  if (next.kind === "symbol" && !/^[-+@$?]/.test(next.text)) return true;
  if (isSymbol(previous, ",")) return isSymbol(next, "+") || isSymbol(next, "-");
  return previous?.kind === "symbol" && !/^[*%$?]/.test(previous.text);
}

function startsFrom(nodes: readonly Node[], index: number): boolean {
  const previous = keywordAt(nodes, index - 1);
  if (previous === "DISTINCT") return !isWord(nodes[index - 2], "IS", "NOT");
  if (previous === "ROWS") return !isParenthesized(nodes[index + 1]) || !isInFrom(nodes, index - 1);
  // NTH_VALUE(x, 2) FROM FIRST OVER (…)
  return !(isWord(nodes[index + 1], "FIRST", "LAST") && isWord(nodes[index + 2], "OVER", "IGNORE", "RESPECT"));
}

function isInFrom(nodes: readonly Node[], index: number): boolean {
  return nodes.slice(0, index).some((node) => isWord(node, "FROM"));
}

function clauseAt(nodes: readonly Node[], index: number): string | undefined {
  if (isSymbol(nodes[index], "|>")) return "|>";
  const word = structuralWord(nodes, index);
  const next = nodes[index + 1];
  switch (word) {
    case "SELECT":
    case "WHERE":
    case "HAVING":
    case "INTO":
      return word;
    case "FROM":
      return startsFrom(nodes, index) ? word : undefined;
    case "GROUP":
    case "ORDER":
    case "CONNECT":
      return isWord(next, "BY") ? `${word} BY` : undefined;
    case "START":
      return isWord(next, "WITH") ? "START WITH" : undefined;
    case "USING":
      return isWord(next, "SAMPLE") ? "USING SAMPLE" : undefined;
    case "WINDOW":
      return isWord(nodes[index + 2], "AS") && isParenthesized(nodes[index + 3]) ? word : undefined;
    case "FETCH":
      return isWord(next, "FIRST", "NEXT") ? word : undefined;
    case "FOR":
      return isWord(next, "UPDATE", "SHARE", "NO", "KEY") ? word : undefined;
    case "QUALIFY":
    case "LIMIT":
    case "OFFSET":
      return standsAsName(nodes, index) ? undefined : word;
    default:
      return undefined;
  }
}

/** Nodes before the first keyword belong to no clause. */
export function splitClauses(nodes: readonly Node[]): Clause[] {
  const starts: { name: string; index: number }[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const name = clauseAt(nodes, index);
    if (name) starts.push({ name, index });
  }
  return starts.map(({ name, index }, position) => {
    const all = nodes.slice(index, starts[position + 1]?.index);
    return { name, span: spanOf(all), nodes: all.slice(name.includes(" ") ? 2 : 1) };
  });
}

export function splitSetOperations(nodes: readonly Node[], dialect: Dialect): { parts: Node[][]; operators: string[] } {
  const parts: Node[][] = [];
  const operators: string[] = [];
  let start = 0;
  for (let index = 1; index < nodes.length; index++) {
    const word = structuralWord(nodes, index);
    const isMinus = word === "MINUS" && dialect === "snowflake";
    if (word !== "UNION" && word !== "INTERSECT" && word !== "EXCEPT" && !isMinus) continue;
    let end = index + 1;
    while (OPERATOR_WORDS.has(wordOf(nodes[end]))) end++;
    // `* EXCEPT (a)` leaves out a column.
    const next = nodes[end];
    if (!isQuery(isParenthesized(next) ? next.children : nodes.slice(end, end + 2))) continue;
    parts.push(nodes.slice(start, index));
    operators.push(nodes.slice(index, end).map(wordOf).join(" "));
    start = end;
  }
  parts.push(nodes.slice(start));
  return { parts, operators };
}
