import { words } from "../tokens/keywords.ts";
import { isParenthesized, isSymbol, isWord, type Node, wordOf } from "../tokens/nodes.ts";

const QUERY_WORDS = words("SELECT FROM VALUES TABLE PIVOT UNPIVOT PIVOT_WIDER PIVOT_LONGER");
const WRITING_WORDS = words("INSERT UPDATE DELETE MERGE");
const AFTER_BRACKETED_QUERY = words("UNION EXCEPT INTERSECT MINUS ORDER LIMIT OFFSET FETCH FOR");

/** Whether the nodes are one statement that only selects rows. */
export function isQuery(nodes: readonly Node[]): boolean {
  const start = bodyStart(nodes);
  const first = nodes[start];
  const next = nodes[start + 1];
  if (isParenthesized(first)) {
    const continues = !next || isSymbol(next, ";") || isSymbol(next, "@") || AFTER_BRACKETED_QUERY.has(wordOf(next));
    return continues && isQuery(first.children);
  }
  if (isWord(first, "VALUES")) return next !== undefined && !isSymbol(next, ",") && !isSymbol(next, ".");
  return QUERY_WORDS.has(wordOf(first));
}

/** The index of the first node after a leading WITH clause. */
export function bodyStart(nodes: readonly Node[]): number {
  if (!isWord(nodes[0], "WITH")) return 0;
  let seenCte = false;
  for (let index = 1; index < nodes.length; index++) {
    const node = nodes[index];
    const previous = nodes[index - 1];
    if (isSymbol(node, ",") && !isWord(nodes[index + 1], "SELECT", "FROM")) seenCte = false;
    else if (isParenthesized(node) && isWord(previous, "AS", "MATERIALIZED")) seenCte = true;
    else if (isWord(node, "SELECT")) return index;
    else if (seenCte && (isParenthesized(node) || QUERY_WORDS.has(wordOf(node)) || WRITING_WORDS.has(wordOf(node)))) {
      return index;
    }
  }
  return nodes.length;
}
