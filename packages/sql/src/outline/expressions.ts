// The little that is known about the inside of an expression: casts and operands.
import { RESERVED, words } from "../tokens/keywords.ts";
import { isIdentifier, isParenthesized, isSymbol, isWord, type Node, wordOf } from "../tokens/nodes.ts";

const TYPE_CONTINUES = words("PRECISION VARYING WITH WITHOUT LOCAL TIME ZONE ARRAY");

export function uncast(expression: readonly Node[]): readonly Node[] {
  let inner = expression;
  for (let cast = readCast(inner); cast; cast = readCast(inner)) inner = cast.operand;
  return inner;
}

/** Reads `CAST(x AS t)` and `x::t`, when that is the whole expression. */
export function readCast(nodes: readonly Node[]): { operand: readonly Node[]; type: readonly Node[] } | undefined {
  const [first, second] = nodes;
  if (nodes.length === 2 && isWord(first, "CAST", "TRY_CAST", "SAFE_CAST") && isParenthesized(second)) {
    const asAt = second.children.findLastIndex((node) => isWord(node, "AS"));
    return asAt > 0 ? { operand: second.children.slice(0, asAt), type: second.children.slice(asAt + 1) } : undefined;
  }
  const castAt = nodes.findLastIndex((node) => isSymbol(node, "::"));
  if (castAt < 1 || typeEnd(nodes, castAt + 1) !== nodes.length) return undefined;
  const operand = nodes.slice(0, castAt);
  return operandStart(nodes, castAt) === 0 ? { operand, type: nodes.slice(castAt + 1) } : undefined;
}

/** The index after the type that starts at `start`. */
export function typeEnd(nodes: readonly Node[], start: number): number {
  let index = start + 1;
  while (isSymbol(nodes[index], ".") && isIdentifier(nodes[index + 1])) index += 2;
  while (nodes[index]?.kind === "group" || TYPE_CONTINUES.has(wordOf(nodes[index]))) index++;
  return index;
}

export function endsOperand(node: Node | undefined): boolean {
  return node !== undefined && node.kind !== "symbol" && (!RESERVED.has(wordOf(node)) || isWord(node, "END"));
}

const BEFORE_BRACKETS = words(`
  SELECT DISTINCT WHERE HAVING QUALIFY ON BY AND OR NOT WHEN THEN ELSE CASE BETWEEN LIKE ILIKE FROM AS IS LIMIT OFFSET
`);

/** The index where the operand that ends before `end` starts: a column, literal, call or CASE, with casts and indexes. */
export function operandStart(nodes: readonly Node[], end: number): number {
  let index = end - 1;
  for (;;) {
    const node = nodes[index];
    const previous = nodes[index - 1];
    if (isWord(node, "END") && !isSymbol(previous, ".")) return caseStart(nodes, index);
    if (isSymbol(previous, ".") || isSymbol(previous, "::")) index -= 2;
    else if (isSymbol(previous, "@")) return index - 1;
    else if (isWord(previous, "OVER") || (isParenthesized(node) && isWord(previous, "FILTER"))) index -= 2;
    else if (isWord(previous, "GROUP") && isWord(nodes[index - 2], "WITHIN")) index -= 3;
    else if (node?.kind === "string" && isWord(previous, "DATE", "TIME", "TIMESTAMP", "TIMESTAMPTZ", "INTERVAL"))
      index--;
    else if (node?.kind !== "group" || !previous || previous.kind === "symbol") return Math.max(index, 0);
    else if (
      BEFORE_BRACKETS.has(wordOf(previous)) ||
      (isWord(nodes[index - 2], "ON") && isWord(nodes[index - 3], "DISTINCT"))
    )
      return index;
    else index--;
  }
}

function caseStart(nodes: readonly Node[], end: number): number {
  let depth = 0;
  for (let index = end; index >= 0; index--) {
    if (isWord(nodes[index], "END")) depth++;
    else if (isWord(nodes[index], "CASE") && --depth === 0) return index;
  }
  return end;
}
