// The ways in which a SELECT reads a column that its source has only just gained.
import { exposedName } from "../outline/from-items.ts";
import { isQuery } from "../outline/is-query.ts";
import { allTerms } from "../outline/outline.ts";
import { callAt, readStar } from "../outline/select-list.ts";
import type { FromItem, Term } from "../outline/types.ts";
import { words } from "../tokens/keywords.ts";
import { isSymbol, isWord, type Node, splitNodes, wordOf } from "../tokens/nodes.ts";
import { lowerName, RowsMayChange } from "./change.ts";

/** Postgres reads `t.to_json` as `to_json(t)`. */
const ROW_FUNCTIONS = words("to_json to_jsonb row_to_json concat hstore json_agg jsonb_agg array_agg record_out");

export function refuseHiddenReads(term: Term, gains: ReadonlyMap<FromItem, readonly string[]>): void {
  if (term.from.some(({ joinWords }) => joinWords.includes("NATURAL"))) throw new RowsMayChange("has a NATURAL join");
  for (const item of term.from) {
    const isReshaped = item.suffix.length > 0 && (gains.has(item) || item.suffix.some((node) => node.kind === "group"));
    if (isReshaped) throw new RowsMayChange("pivots or samples a table that gained a column");
    if (item.source.type === "join" && item.alias) throw new RowsMayChange("gives a join an alias");
    if (item.aliasColumns && gains.has(item)) throw new RowsMayChange("renames columns by position");
  }

  const added = new Set([...gains.values()].flat().map((name) => name.toLowerCase()));
  const gaining = new Set([...gains.keys()].map((item) => exposedName(item) ?? "unnamed_subquery"));
  const steady = new Set(term.from.map(exposedName).filter((name) => name !== undefined && !gaining.has(name)));
  const harmless = harmlessNodes(term, gains);
  const levels = [{ nodes: term.nodes, selects: true, owner: "" }];
  for (const { nodes, selects, owner } of levels) {
    nodes.forEach((node, index) => {
      const namesPart = index === 0 && owner === "EXTRACT";
      const namesType = /^(TRY_)?CAST$/.test(owner) && isWord(nodes[index - 1], "AS");
      if (harmless.has(node) || namesPart || namesType) return;
      const previous = nodes[index - 1];
      if (node.kind === "group") {
        levels.push({ nodes: node.children, selects: isQuery(node.children), owner: callAt(nodes, index - 1) });
      } else if (node.kind === "symbol") {
        if (node.text === "#" && nodes[index + 1]?.kind === "number")
          throw new RowsMayChange("reads a column by position");
        if (node.text !== "*") return;
        const qualifier = isSymbol(previous, ".") ? (lowerName(nodes[index - 2]) ?? "") : undefined;
        const isOperand = !previous || isSymbol(previous, ",") || isWord(previous, "DISTINCT");
        const isCount = owner === "COUNT" && nodes.length === 1;
        if (qualifier === undefined ? isOperand && !selects && !isCount : gaining.has(qualifier)) {
          throw new RowsMayChange("passes every column to an expression");
        }
      } else refuseName(nodes, index, { added, gaining, steady });
    });
  }
}

interface Names {
  readonly added: ReadonlySet<string>;
  readonly gaining: ReadonlySet<string>;
  /** The sources that gained nothing. */
  readonly steady: ReadonlySet<string | undefined>;
}

const isGaining = (name: string, gaining: Names["gaining"]) =>
  gaining.has(name.replace(/^(unnamed_subquery)\d+$/, "$1"));

/** A macro, a function or a type, as `date` is in `@date`, `date(x)`, `x::date` and `DATE '2024-01-01'`. */
function isNoColumn(nodes: readonly Node[], index: number): boolean {
  const previous = nodes[index - 1];
  const startsLiteral = isWord(nodes[index], "DATE", "TIME", "TIMESTAMP") && nodes[index + 1]?.kind === "string";
  return isSymbol(previous, "@") || isSymbol(previous, "::") || callAt(nodes, index) !== "" || startsLiteral;
}

function refuseName(nodes: readonly Node[], index: number, { added, gaining, steady }: Names): void {
  const name = lowerName(nodes[index]);
  if (name === undefined) return;
  if (callAt(nodes, index) === "COLUMNS") throw new RowsMayChange("selects columns by pattern");
  const qualifier = isSymbol(nodes[index - 1], ".") ? lowerName(nodes[index - 2]) : undefined;
  const mayBeGained = qualifier === undefined || isGaining(qualifier, gaining);
  if (added.has(name) && mayBeGained && !isNoColumn(nodes, index)) {
    throw new RowsMayChange(`already uses the name ${name}`);
  }
  if (!isGaining(name, gaining)) return;
  const member = isSymbol(nodes[index + 1], ".") ? index + 2 : undefined;
  const isWholeRow =
    member === undefined
      ? !gaining.has(qualifier ?? "") && !steady.has(qualifier)
      : callAt(nodes, member) !== "" || ROW_FUNCTIONS.has(lowerName(nodes[member]) ?? "");
  if (isWholeRow) throw new RowsMayChange(`uses whole rows of ${name}`);
}

/** What defines a name rather than reads one, and the select list's own stars. */
function harmlessNodes(term: Term, gains: ReadonlyMap<FromItem, readonly string[]>): Set<Node | undefined> {
  const nodes = new Set<Node | undefined>();
  for (const { source, sourceNodes, alias } of allTerms(term.subqueries.map(({ query }) => query)).flatMap(
    ({ from }) => from,
  )) {
    if (source.type === "table" || source.type === "cte") for (const node of [...sourceNodes, alias]) nodes.add(node);
  }
  let followsGain = false;
  for (const item of term.from) {
    nodes.add(item.alias);
    // A subquery can read the items before it.
    const { type } = item.source;
    if (type === "table" || type === "cte" || (type === "query" && !followsGain)) {
      for (const node of item.sourceNodes) nodes.add(node);
    }
    followsGain ||= gains.has(item);
  }
  for (const { alias, expression } of term.items) {
    nodes.add(alias);
    const star = readStar(expression);
    if (star) for (const node of expression.slice(0, expression.length - star.options.length)) nodes.add(node);
  }
  // As a whole sorting key, an alias outranks an input column.
  const aliases = new Set(term.items.map(({ alias }) => wordOf(alias)).filter(Boolean));
  const ordering = term.clauses.find(({ name }) => name === "ORDER BY")?.nodes ?? [];
  for (const [key, next] of splitNodes(ordering, ",")) {
    if (aliases.has(wordOf(key)) && (!next || isWord(next, "ASC", "DESC", "NULLS"))) nodes.add(key);
  }
  return nodes;
}
