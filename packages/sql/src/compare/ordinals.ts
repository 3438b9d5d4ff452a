import type { Term } from "../outline/types.ts";
import { forEachLevel, isParenthesized, isSymbol, isWord, type Node } from "../tokens/nodes.ts";

/** What `DISTINCT ON (…)` holds. */
export function distinctKeys({ modifiers: [, on, keys] }: Term): readonly Node[] | undefined {
  return isWord(on, "ON") && isParenthesized(keys) ? keys.children : undefined;
}

/**
 * The highest position in the select list that a grouping or sorting key may refer to: 0 for none, and Infinity for ALL,
 * a star or a macro variable. Any number that starts a list item counts, as in `ROLLUP (1, 2)`.
 */
export function highestOrdinal(term: Term): number {
  let highest = 0;
  const clauses = term.clauses.filter(({ name }) => name === "GROUP BY" || name === "ORDER BY");
  for (const nodes of [...clauses.map((clause) => clause.nodes), distinctKeys(term) ?? []]) {
    forEachLevel(nodes, (level, owner) => {
      level.forEach((node, index) => {
        const previous = level[index - 1];
        const startsItem = !previous || isSymbol(previous, ",") || isWord(previous, "DISTINCT", "ALL");
        if (node.kind === "number" && (startsItem || isSymbol(previous, "#") || isSymbol(previous, "-"))) {
          highest = Math.max(highest, Number(node.text.replaceAll("_", "")) || 0);
        } else if (startsItem && (isWord(node, "ALL", "COLUMNS") || isSymbol(node, "@")))
          highest = Number.POSITIVE_INFINITY;
        else if (startsItem && isSymbol(node, "*") && !isWord(owner, "COUNT")) highest = Number.POSITIVE_INFINITY;
      });
    });
  }
  return highest;
}
