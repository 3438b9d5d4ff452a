import { editedSlice, replaceSpan } from "../mapping.ts";
import { isQuery } from "../outline/is-query.ts";
import type { Term } from "../outline/types.ts";
import { RESERVED } from "../tokens/keywords.ts";
import { isParenthesized, isSymbol, isWord, type Node, spanOf, splitNodes, wordOf } from "../tokens/nodes.ts";
import type { Edit } from "../types.ts";
import { type InputColumns, nameOf } from "./input-columns.ts";

const BEFORE_OPERAND = "AND OR NOT WHEN THEN ELSE CASE BETWEEN BY WHERE DISTINCT FROM IN LIKE ILIKE FOR".split(" ");

/** The words that can only be the names of columns. Subqueries have scopes of their own, and are passed over. */
function bareNames(nodes: readonly Node[], owner?: Node): Node[] {
  return nodes.flatMap((node, index) => {
    const [previous, next] = [nodes[index - 1], nodes[index + 1]];
    if (node.kind === "group") return isQuery(node.children) ? [] : bareNames(node.children, previous);
    if (nameOf(node) === undefined || RESERVED.has(wordOf(node))) return [];
    const startsOperand = previous
      ? (previous.kind === "symbol" && previous.text !== "." && previous.text !== "::") ||
        isWord(previous, ...BEFORE_OPERAND)
      : !isWord(owner, "EXTRACT", "OVER");
    const continues =
      isParenthesized(next) || next?.kind === "string" || [".", "=>", ":="].some((s) => isSymbol(next, s));
    return startsOperand && !continues ? [node] : [];
  });
}

/**
 * Postgres knows an alias only as a whole item of GROUP BY or ORDER BY. Elsewhere in its SELECT, one that is not also
 * an input column is replaced by its expression.
 */
export async function inlineAliasReads(term: Term, inputs: InputColumns, text: string): Promise<Edit[]> {
  const defined = new Map<string | undefined, string>();
  const edits: Edit[] = [];
  let columns: ReturnType<InputColumns["of"]> | undefined;

  async function inline(nodes: readonly Node[]): Promise<Edit[]> {
    const reads = bareNames(nodes).filter((node) => defined.has(nameOf(node)));
    if (reads.length === 0) return [];
    columns ??= inputs.of(term);
    const known = await columns;
    const isInput = (name: string | undefined) =>
      known?.some((column) => column.name === name || column.owner === name) ?? true;
    return reads.flatMap((node) => (isInput(nameOf(node)) ? [] : replaceSpan(node, `(${defined.get(nameOf(node))})`)));
  }

  for (const { alias, expression } of term.items) {
    const own = await inline(expression);
    const { start, end } = spanOf(expression);
    edits.push(...own);
    // Postgres names a lone column after itself.
    const [only] = own;
    if (!alias && only && expression.length === 1)
      edits.push({ start: end, end, text: ` AS ${text.slice(start, end)}` });
    const name = nameOf(alias);
    if (name === undefined || bareNames(expression).some((node) => nameOf(node) === name)) continue;
    defined.set(name, editedSlice(text, { start, end }, own));
  }
  for (const { name, nodes } of defined.size > 0 ? term.clauses : []) {
    if (name === "WHERE" || name === "HAVING") edits.push(...(await inline(nodes)));
    if (name !== "GROUP BY" && name !== "ORDER BY") continue;
    for (const key of splitNodes(nodes, ",")) {
      const isWhole = key.length === 1 || isWord(key[1], "ASC", "DESC", "NULLS", "USING");
      if (!isWhole && !isWord(key[0], "ROLLUP", "CUBE", "GROUPING")) edits.push(...(await inline(key)));
    }
  }
  return edits;
}
