import { SqlSyntaxError } from "../errors.ts";
import type { Span, Token } from "../types.ts";

/** Brackets and what they hold. The span includes the brackets. */
export interface Group extends Span {
  readonly kind: "group";
  readonly open: "(" | "[" | "{";
  readonly children: Node[];
}

export type Node = Token | Group;

const CLOSING = { "(": ")", "[": "]", "{": "}" } as const;
/** The readers recurse, and this leaves them room on the stack. */
export const MAX_NESTING = 256;

export function groupTokens(tokens: readonly Token[]): Node[] {
  const unclosed: { open: Group["open"]; start: number; siblings: Node[] }[] = [];
  let nodes: Node[] = [];
  for (const token of tokens) {
    const text = token.kind === "symbol" ? token.text : "";
    if (text === "(" || text === "[" || text === "{") {
      if (unclosed.length === MAX_NESTING) {
        const hint = "Move inner parts into CTEs or models of their own.";
        throw new SqlSyntaxError(`Brackets are nested more than ${MAX_NESTING} deep.`, token.start, hint);
      }
      unclosed.push({ open: text, start: token.start, siblings: nodes });
      nodes = [];
    } else if (text === ")" || text === "]" || text === "}") {
      const outer = unclosed.pop();
      if (!outer) throw new SqlSyntaxError(`This "${text}" closes nothing.`, token.start, "Remove it, or open it.");
      if (CLOSING[outer.open] !== text) {
        const message = `Expected "${CLOSING[outer.open]}" but found "${text}".`;
        throw new SqlSyntaxError(message, token.start, `Close the "${outer.open}" before it first.`);
      }
      outer.siblings.push({ kind: "group", open: outer.open, children: nodes, start: outer.start, end: token.end });
      nodes = outer.siblings;
    } else nodes.push(token);
  }
  const last = unclosed.at(-1);
  if (last)
    throw new SqlSyntaxError(`This "${last.open}" is never closed.`, last.start, `Add "${CLOSING[last.open]}".`);
  return nodes;
}

/** Splits at the top level only. An empty last part is dropped. */
export function splitNodes(nodes: readonly Node[], separator: "," | ";"): Node[][] {
  const parts: Node[][] = [];
  let part: Node[] = [];
  for (const node of nodes) {
    if (isSymbol(node, separator)) {
      parts.push(part);
      part = [];
    } else part.push(node);
  }
  if (part.length > 0) parts.push(part);
  return parts;
}

export function isWord(node: Node | undefined, ...upperCaseWords: string[]): boolean {
  if (node?.kind !== "word") return false;
  for (const word of upperCaseWords) {
    if (word.length === node.text.length && word === node.text.toUpperCase()) return true;
  }
  return false;
}

export function isSymbol(node: Node | undefined, text: string): boolean {
  return node?.kind === "symbol" && node.text === text;
}

export function isIdentifier(node: Node | undefined): node is Token & { kind: "word" | "quoted" } {
  return node?.kind === "word" || node?.kind === "quoted";
}

export function isParenthesized(node: Node | undefined): node is Group & { open: "(" } {
  return node?.kind === "group" && node.open === "(";
}

/** The word in upper case, or "" for any other node. */
export function wordOf(node: Node | undefined): string {
  return node?.kind === "word" ? node.text.toUpperCase() : "";
}

/** The word at `index` in upper case, or "" where it can only be a name: `t.from`, `@where`. */
export function keywordAt(nodes: readonly Node[], index: number): string {
  const node = nodes[index];
  if (node?.kind !== "word") return "";
  const previous = nodes[index - 1];
  return isSymbol(previous, ".") || isSymbol(previous, "@") ? "" : node.text.toUpperCase();
}

export function spanOf(nodes: readonly Span[]): Span {
  return { start: nodes[0]?.start ?? 0, end: nodes.at(-1)?.end ?? 0 };
}

/** Visits `nodes`, then the children of every group in them, at any depth. */
export function forEachLevel(
  nodes: readonly Node[],
  visit: (level: readonly Node[], owner: Node | undefined) => void,
  /** The node before the brackets, such as a function's name. */
  owner?: Node,
): void {
  visit(nodes, owner);
  nodes.forEach((node, index) => {
    if (node.kind === "group") forEachLevel(node.children, visit, nodes[index - 1]);
  });
}

/** Whether `test` holds anywhere, at any depth. */
export function someNode(
  nodes: readonly Node[],
  test: (node: Node, index: number, level: readonly Node[]) => boolean,
): boolean {
  return nodes.some(
    (node, index) => test(node, index, nodes) || (node.kind === "group" && someNode(node.children, test)),
  );
}
