import type { Term } from "../outline/types.ts";
import { forEachLevel, isSymbol, isWord } from "../tokens/nodes.ts";

/**
 * The highest position in the select list that GROUP BY or ORDER BY may refer to: 0 for none, and Infinity for ALL,
 * a star or a macro variable. Any number that starts a list item counts, as in `ROLLUP (1, 2)`.
 */
export function highestOrdinal(term: Term): number {
  let highest = 0;
  for (const { name, nodes } of term.clauses) {
    if (name !== "GROUP BY" && name !== "ORDER BY") continue;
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
