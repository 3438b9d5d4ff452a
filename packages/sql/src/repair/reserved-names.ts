import { replaceSpan } from "../mapping.ts";
import { isQuery } from "../outline/is-query.ts";
import { allTerms } from "../outline/outline.ts";
import type { Query } from "../outline/types.ts";
import { quoteIdentifier } from "../quoting.ts";
import { words } from "../tokens/keywords.ts";
import { forEachLevel, isParenthesized, isSymbol, isWord, keywordAt, type Node, wordOf } from "../tokens/nodes.ts";
import type { Dialect, Edit } from "../types.ts";

/** Reserved words that never form a value by themselves, so in a value's place they can only be a name. */
export const NAME_LIKE = words(`
  ANALYSE ANALYZE ASC CHECK COLLATE COLUMN CONSTRAINT CREATE DEFAULT DEFERRABLE DESC DO END FOREIGN FULL GROUP
  INITIALLY LEFT LIMIT NATURAL OFFSET ONLY ORDER OVERLAPS PLACING PRIMARY REFERENCES RETURNING RIGHT TABLE TO UNIQUE
  WINDOW
`);
const BEFORE_VALUE = words("SELECT DISTINCT WHERE HAVING QUALIFY ON AND OR NOT CASE WHEN THEN ELSE BETWEEN FROM JOIN");
const AFTER_VALUE = words(`
  FROM AS IS IN NOT AND OR BETWEEN LIKE ILIKE ASC DESC NULLS WHEN THEN ELSE END ON JOIN LEFT INNER CROSS WHERE GROUP
  HAVING QUALIFY ORDER LIMIT UNION EXCEPT INTERSECT
`);
const OPERATOR = /^[-+*/%<>=!|]+$/;

export function quoteReservedNames(statement: Query, dialect: Dialect): Edit[] {
  if (!isQuery(statement.nodes)) return [];
  const terms = allTerms([statement]);
  // DEFAULT is a value in a CTE that inserts or updates.
  const writes = terms.some(({ nodes }) => isWord(nodes[0], "INSERT", "UPDATE", "MERGE"));
  const tableAliases = new Set<Node | undefined>(terms.flatMap((term) => term.from.map(({ alias }) => alias)));
  const edits: Edit[] = [];
  forEachLevel(statement.nodes, (level) => {
    level.forEach((node, index) => {
      const word = keywordAt(level, index);
      if (!NAME_LIKE.has(word) || (writes && word === "DEFAULT")) return;
      if (tableAliases.has(node) || standsAsName(level, index)) {
        edits.push(replaceSpan(node, quoteIdentifier(word.toLowerCase(), dialect)));
      }
    });
  });
  return edits;
}

/** Not DuckDB's factorial, nor the star of `ORDER BY * DESC`. */
function isBinaryOperator(nodes: readonly Node[], index: number): boolean {
  const node = nodes[index];
  const previous = nodes[index - 1];
  if (node?.kind !== "symbol" || node.text === "!" || !OPERATOR.test(node.text)) return false;
  return node.text !== "*" || (previous?.kind !== "symbol" && !isWord(previous, "BY", "SELECT"));
}

function standsAsName(nodes: readonly Node[], index: number): boolean {
  const previous = nodes[index - 1];
  const next = nodes[index + 1];
  if (isSymbol(next, ".")) return true;
  const before = keywordAt(nodes, index - 1);
  if (before === "WITH") return isWord(next, "AS") && isParenthesized(nodes[index + 2]);
  const isOperator = isBinaryOperator(nodes, index - 1);
  const isListStart = before === "BY" && isWord(nodes[index - 2], "GROUP", "ORDER", "PARTITION");
  if (previous && !isOperator && !isListStart && !isSymbol(previous, ",") && !BEFORE_VALUE.has(before)) return false;
  // `SELECT * LIMIT -1` and `LIMIT 10% OFFSET +1`.
  if (isWord(nodes[index], "LIMIT", "OFFSET") && isOperator && (isSymbol(next, "-") || isSymbol(next, "+")))
    return false;
  if (!next || isSymbol(next, ",") || isSymbol(next, "::")) return true;
  if (next.kind === "symbol") return OPERATOR.test(next.text);
  return (
    AFTER_VALUE.has(wordOf(next)) && !(isWord(next, "JOIN") && /^(LEFT|RIGHT|FULL|NATURAL)$/.test(wordOf(nodes[index])))
  );
}
