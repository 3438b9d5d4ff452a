// Decides whether new items in a select list leave the rows and the other columns as they were.
import { expandsToColumns, itemName, VALUE_WORDS } from "../columns/output-columns.ts";
import { uncast } from "../outline/expressions.ts";
import { exposedName } from "../outline/from-items.ts";
import { AGGREGATES, classifyCalls } from "../outline/functions.ts";
import { callAt, isColumnPath, readStar } from "../outline/select-list.ts";
import type { Clause, SelectItem, Term } from "../outline/types.ts";
import { isSymbol, isWord, type Node, someNode, wordOf } from "../tokens/nodes.ts";
import type { Dialect } from "../types.ts";
import { lowerName, RowsMayChange } from "./change.ts";
import { distinctKeys, highestOrdinal } from "./ordinals.ts";

export interface AddedItem {
  readonly item: SelectItem;
  /** How many of the old items stand before it. */
  readonly position: number;
}

/** `term` is the SELECT as it was. */
export function refuseRowChanges(term: Term, added: readonly AddedItem[], dialect: Dialect): void {
  if (isWord(term.modifiers[0], "DISTINCT") && !distinctKeys(term))
    throw new RowsMayChange("adds a column under DISTINCT");
  if (term.modifiers.some((node) => isWord(node, "AS"))) throw new RowsMayChange("adds a field to a struct");
  if (term.clauses.some(({ name }) => name === "|>")) throw new RowsMayChange("adds a column before a pipe");
  const ordinal = highestOrdinal(added.every(({ item }) => isAggregateCall(item)) ? withoutGroupByAll(term) : term);
  if (ordinal === Number.POSITIVE_INFINITY) throw new RowsMayChange("adds a column under GROUP BY ALL or ORDER BY ALL");
  for (const { item, position } of added) {
    if (expandsToColumns(item, dialect) && !classifyCalls(item.expression).unknown) throw new RowsMayChange("adds a *");
    if (position < ordinal && position < term.items.length) {
      throw new RowsMayChange("moves a column that GROUP BY or ORDER BY names by position");
    }
    if (term.items.slice(position).some((later) => expandsToColumns(later, dialect))) {
      throw new RowsMayChange("adds a column before a *, which may hold one of the same name");
    }
    if (term.items.slice(position).some((later) => itemName(later, dialect) === undefined)) {
      throw new RowsMayChange("moves a column that has no alias, and so is named by position");
    }
    refuseNewRowCount(term, item, dialect);
    const name = itemName(item, dialect)?.toLowerCase();
    if (name !== undefined) refuseCapture(term, item, name);
  }
}

function isAggregateCall({ expression }: SelectItem): boolean {
  const nodes = uncast(expression);
  return AGGREGATES.has(callAt(nodes, 0)) && (nodes.length === 2 || (nodes.length === 4 && isWord(nodes[2], "FILTER")));
}

/** GROUP BY ALL makes no key of an aggregate. */
function withoutGroupByAll(term: Term): Term {
  const isAll = ({ name, nodes }: Clause) => name === "GROUP BY" && nodes.length === 1 && isWord(nodes[0], "ALL");
  const isAggregated = term.items.some(({ expression }) => classifyCalls(expression).aggregates);
  return isAggregated ? { ...term, clauses: term.clauses.filter((clause) => !isAll(clause)) } : term;
}

function refuseNewRowCount(term: Term, item: SelectItem, dialect: Dialect): void {
  const { aggregates, unknown, subqueryMayAggregate } = classifyCalls(item.expression);
  if (unknown && (dialect === "duckdb" || dialect === "postgres")) {
    throw new RowsMayChange(`adds a call to ${unknown}(), which may return several rows`);
  }
  if (!aggregates && !unknown && !subqueryMayAggregate) return;
  const isAggregated =
    term.clauses.some(({ name }) => name === "GROUP BY") ||
    term.items.some(({ expression }) => classifyCalls(expression).aggregates);
  // Beside a plain column, a call that turned out to aggregate would be an error, not a different result.
  if (isAggregated || (!aggregates && selectsPlainColumn(term))) return;
  throw new RowsMayChange(aggregates ? "adds the query's first aggregate" : "adds a call that may aggregate the query");
}

function selectsPlainColumn(term: Term): boolean {
  return term.items.some(({ expression }, index) => {
    const column = uncast(expression);
    const isAlias = term.items.slice(0, index).some(({ alias }) => lowerName(alias) === lowerName(column[0]));
    return readStar(expression) || (isColumnPath(column) && !isAlias && !VALUE_WORDS.has(wordOf(column[0])));
  });
}

/** A new output name can take over a name that meant an input column. */
function refuseCapture(term: Term, item: SelectItem, name: string): void {
  const sources = term.from.map(exposedName);
  const [first] = item.expression;
  const isSameColumn =
    isColumnPath(item.expression) &&
    lowerName(item.expression.at(-1)) === name &&
    (item.expression.length === 1 ||
      (item.expression.length === 3 && sources.length === 1 && sources[0] === lowerName(first)));
  if (isSameColumn) return;
  // In these clauses an input column wins over an alias, but a table's name or a word such as `user` may not.
  const isColumn = !sources.includes(name) && !VALUE_WORDS.has(name.toUpperCase()) && name !== "user";
  const exposed = term.clauses.filter((clause) => !isColumn || !/^(SELECT|FROM|WHERE)$/.test(clause.name));
  const mentions = (node: Node, index: number, level: readonly Node[]) =>
    lowerName(node) === name && !isSymbol(level[index - 1], ".");
  const keys = { name: "DISTINCT ON", nodes: distinctKeys(term) ?? [] };
  const clause = [keys, ...exposed].find(({ nodes }) => someNode(nodes, mentions));
  if (clause) throw new RowsMayChange(`adds a column ${name}, a name that ${clause.name} already uses`);
}
