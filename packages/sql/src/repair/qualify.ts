import { expandsToColumns, itemName } from "../columns/output-columns.ts";
import { editedSlice, insertAt, replaceSpan } from "../mapping.ts";
import { classifyCalls } from "../outline/functions.ts";
import { isQuery } from "../outline/is-query.ts";
import { allQueries } from "../outline/outline.ts";
import type { Clause, Query, Term } from "../outline/types.ts";
import { quoteIdentifier } from "../quoting.ts";
import { isIdentifier, isParenthesized, isSymbol, isWord, type Node, someNode, spanOf } from "../tokens/nodes.ts";
import { identifierValue } from "../tokens/values.ts";
import type { Dialect, Edit, Span } from "../types.ts";

interface Site {
  readonly term: Term;
  readonly qualify: Clause;
  /** The end of the clauses that come before DISTINCT, ORDER BY and LIMIT take effect. */
  readonly coreEnd: number;
  readonly inSetOperation: boolean;
  readonly dialect: Dialect;
  readonly text: string;
}

/** Rewrites the first QUALIFY that it can. One that it cannot is left for the engine to report. */
export function rewriteQualify(statement: Query, dialect: Dialect, text: string): Edit[] {
  for (const query of allQueries([statement]).reverse()) {
    for (const term of query.terms) {
      const qualify = term.clauses.find(({ name }) => name === "QUALIFY");
      if (!qualify || term.type !== "select" || term.modifiers.length > 1) continue;
      if (term.clauses.some(({ nodes }) => nodes.length === 0)) continue;
      const coreEnd = term.clauses.findLast(({ name }) => name === "QUALIFY" || name === "WINDOW")?.span.end ?? 0;
      const site = { term, qualify, coreEnd, inSetOperation: query.terms.length > 1, dialect, text };
      const returnsNoSets = term.items.every(({ expression }) => !classifyCalls(expression).unknown);
      const edits = dialect === "postgres" && returnsNoSets ? filterWhileSorting(site) : filterInOuterQuery(site);
      if (edits) return edits;
    }
  }
  return [];
}

/**
 * Postgres runs a set-returning function in ORDER BY after the window functions, and this one gives one row or none.
 * Unlike a helper column, it needs no names for what `*` selects.
 */
function filterWhileSorting(site: Site): Edit[] {
  const { term, qualify, coreEnd, text } = site;
  const { start } = spanOf(term.nodes);
  const keyword = { start: qualify.span.start, end: spanOf(qualify.nodes).start };
  const window = coreEnd > qualify.span.end ? { start: qualify.span.end, end: coreEnd } : undefined;
  const edits = [
    replaceSpan(keyword, `${window ? `${slice(text, window)} ` : ""}ORDER BY generate_series(1, (`),
    ...inlineAliases(site),
    insertAt(qualify.span.end, ")::INT)"),
    ...(window ? [replaceSpan(window, "")] : []),
  ];
  const [distinct] = term.modifiers;
  if (distinct && isWord(distinct, "DISTINCT")) {
    const outer = [insertAt(start, "SELECT DISTINCT * FROM ("), replaceSpan(distinct, "")];
    return [...outer, ...edits, insertAt(coreEnd, ") AS _weft_qualified ")];
  }
  if (site.inSetOperation) return [insertAt(start, "("), ...edits, insertAt(coreEnd, ")")];
  const order = term.clauses.find(({ name }) => name === "ORDER BY");
  return order ? [...edits, replaceSpan({ start: order.span.start, end: spanOf(order.nodes).start }, ", ")] : edits;
}

function filterInOuterQuery(site: Site): Edit[] | undefined {
  const { term, qualify, coreEnd, dialect, text } = site;
  const names = term.items.flatMap((item) => (expandsToColumns(item, dialect) ? [] : (itemName(item, dialect) ?? [])));
  const last = term.items.at(-1);
  if (!last || names.length < term.items.length) return undefined;
  const inlined = editedSlice(text, spanOf(qualify.nodes), inlineAliases(site));
  const columns = names.map((name) => quoteIdentifier(name, dialect)).join(", ");
  const modifier = term.modifiers.length > 0 ? `${slice(text, spanOf(term.modifiers))} ` : "";
  return [
    insertAt(spanOf(term.nodes).start, `SELECT ${modifier}${columns} FROM (`),
    ...term.modifiers.map((node) => replaceSpan(node, "")),
    insertAt(spanOf(last.nodes).end, `, (${inlined}) AS _weft_keep `),
    replaceSpan(qualify.span, ""),
    insertAt(coreEnd, ") AS _weft_qualified WHERE _weft_keep "),
  ];
}

/** QUALIFY may name the select list's aliases. One that is also an input column, as in `a + 1 AS a`, means the column. */
function inlineAliases({ term, qualify, dialect, text }: Site): Edit[] {
  const nameOf = (node: Node) => (isIdentifier(node) ? identifierValue(node, dialect) : undefined);
  const expressions = new Map<string | undefined, string>();
  for (const { alias, expression } of term.items) {
    const name = alias && nameOf(alias);
    const readsItself = someNode(
      expression,
      (node, at, level) => nameOf(node) === name && !isParenthesized(level[at + 1]),
    );
    if (name && !readsItself) expressions.set(name, `(${slice(text, spanOf(expression))})`);
  }
  const edits: Edit[] = [];
  const levels = [{ nodes: qualify.nodes, isExtract: false }];
  for (const { nodes, isExtract } of levels) {
    nodes.forEach((node, index) => {
      const [previous, next] = [nodes[index - 1], nodes[index + 1]];
      if (node.kind === "group" && !isQuery(node.children)) {
        levels.push({ nodes: node.children, isExtract: isWord(previous, "EXTRACT") });
      }
      const expression = expressions.get(nameOf(node));
      const isQualified = isSymbol(previous, ".") || isSymbol(next, ".") || isSymbol(previous, "::");
      const isSyntax =
        isWord(previous, "AS", "OVER", "NULLS") || previous?.kind === "string" || next?.kind === "string";
      if (!expression || isQualified || isSyntax || isParenthesized(next) || (isExtract && index === 0)) return;
      edits.push(replaceSpan(node, expression));
    });
  }
  return edits;
}

const slice = (text: string, { start, end }: Span) => text.slice(start, end);
