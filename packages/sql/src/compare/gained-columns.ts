// Follows added columns through a query's CTEs, subqueries and stars.
import { expandsToColumns, itemName, namedItems } from "../columns/output-columns.ts";
import { exposedName } from "../outline/from-items.ts";
import { classifyCalls } from "../outline/functions.ts";
import { outline } from "../outline/outline.ts";
import { readStar } from "../outline/select-list.ts";
import type { Cte, FromItem, Query, Term } from "../outline/types.ts";
import { isParenthesized, isWord, type Node } from "../tokens/nodes.ts";
import type { Dialect, ObjectName } from "../types.ts";
import { type AddsColumns, type Changed, lowerName, orChanged, RowsMayChange } from "./change.ts";
import { refuseHiddenReads } from "./hidden-reads.ts";
import { distinctKeys, highestOrdinal } from "./ordinals.ts";

export type AddedColumnsEffect = { readonly type: "none" } | AddsColumns | Changed;

/** What happens to a query's result when tables that it reads gain columns, at any position, and keep their rows. */
export function effectOfAddedColumns(
  childSql: string,
  dialect: Dialect,
  added: (table: ObjectName) => readonly string[] | undefined,
): AddedColumnsEffect {
  const [query, ...others] = outline(childSql, dialect);
  if (!query || others.length > 0) return { type: "changed", reason: "is not a single query" };
  return orChanged(() => {
    const columns = gainedColumns(query, { dialect, ofTable: added, ofCte: new Map(), known: new Map() });
    return columns.length > 0 ? { type: "addsColumns", columns: [...columns] } : { type: "none" };
  });
}

export interface Gains {
  readonly dialect: Dialect;
  readonly ofTable: (table: ObjectName) => readonly string[] | undefined;
  /** Columns added to a CTE's own select list. */
  readonly ofCte: ReadonlyMap<Cte, readonly string[]>;
  readonly known: Map<Query, readonly string[]>;
}

/** The columns that the query's result gains. Throws RowsMayChange if it may change in any other way. */
export function gainedColumns(query: Query, gains: Gains, isOnlyCounted = false): readonly string[] {
  const known = gains.known.get(query);
  if (known) return known;
  // A recursive CTE meets itself. It is a set operation, so any gain is refused below.
  gains.known.set(query, []);
  // In order, so that a long chain of CTEs does not recurse.
  for (const cte of query.ctes) gainedColumns(cte.query, gains);
  const columns: string[] = [];
  for (const term of query.terms) columns.push(...gainedByTerm(term, gains, isOnlyCounted));
  if (columns.length > 0 && query.terms.length > 1) throw new RowsMayChange("selects * in a set operation");
  gains.known.set(query, columns);
  return columns;
}

function gainedByItem({ source }: FromItem, gains: Gains): readonly string[] {
  if (source.type === "table") return gains.ofTable(source.name) ?? [];
  if (source.type === "query") return gainedColumns(source.query, gains);
  if (source.type === "function" && /^(QUERY|QUERY_TABLE|IDENTIFIER|TABLE)$/.test(source.name)) {
    throw new RowsMayChange(`reads a table through ${source.name.toLowerCase()}()`);
  }
  const cte = source.type === "cte" ? source.definition() : undefined;
  if (!cte) return [];
  const columns = [...gainedColumns(cte.query, gains), ...(gains.ofCte.get(cte) ?? [])];
  if (columns.length > 0 && cte.columns) throw new RowsMayChange("renames columns by position");
  return columns;
}

function gainedByTerm(term: Term, gains: Gains, isOnlyCounted: boolean): readonly string[] {
  for (const { query, owner } of term.subqueries) {
    const isExistence = isWord(owner, "EXISTS");
    if (gainedColumns(query, gains, isExistence).length > 0 && !isExistence) {
      throw new RowsMayChange("selects * in a subquery that is used as a value");
    }
  }
  const inner = term.inner ? gainedColumns(term.inner, gains) : [];
  const sources = new Map<FromItem, readonly string[]>();
  for (const item of term.from) {
    const columns = gainedByItem(item, gains);
    if (columns.length > 0) sources.set(item, columns);
  }
  if (inner.length === 0 && sources.size === 0) return [];
  if (term.type === "bracketed" && term.nodes.length === 1) return inner;
  if (term.from[0]?.place === "tableQuery" && term.clauses.length === 0) return [...sources.values()].flat();
  if (term.type !== "select" || term.clauses.some(({ name }) => name === "|>")) {
    throw new RowsMayChange("uses every column of a table that gained one");
  }
  refuseHiddenReads(term, sources);
  const starred = starredItems(term);
  const columns = starred.flatMap((item) => sources.get(item) ?? []);
  if (columns.length > 0) refuseWiderRows(term);
  if (columns.length > 0 && !isOnlyCounted) {
    refuseRenumbering(term, gains.dialect);
    refuseDuplicates(term, starred, sources, gains.dialect);
  }
  return columns;
}

/** The FROM items whose columns a star selects, once for each star. */
function starredItems(term: Term): FromItem[] {
  const sources = term.from.filter(({ source }) => source.type !== "join");
  if (!term.clauses.some(({ name }) => name === "SELECT")) return sources;
  return term.items.flatMap(({ expression, alias }) => {
    const star = readStar(expression);
    if (!star) return [];
    if (alias || !onlyEditsNamedColumns(star.options)) throw new RowsMayChange("selects columns by pattern");
    if (star.qualifier.length === 0) {
      const isFilter = ({ joinWords }: FromItem) => joinWords.includes("SEMI") || joinWords.includes("ANTI");
      if (sources.some(isFilter)) throw new RowsMayChange("selects * from a SEMI or ANTI join");
      return sources;
    }
    const qualifier = lowerName(star.qualifier.at(-1));
    const matches = sources.filter((item) => exposedName(item) === qualifier);
    if (matches.length !== 1) throw new RowsMayChange(`expands ${qualifier}.*, whose columns are not known`);
    return matches;
  });
}

function onlyEditsNamedColumns(options: readonly Node[]): boolean {
  return options.every((node, index) =>
    index % 2 ? isParenthesized(node) || lowerName(node) : isWord(node, "EXCLUDE", "EXCEPT", "REPLACE", "RENAME"),
  );
}

function refuseWiderRows(term: Term): void {
  if (term.modifiers.length > 0 && !isWord(term.modifiers[0], "ALL", "TOP") && !distinctKeys(term)) {
    throw new RowsMayChange(isWord(term.modifiers[0], "AS") ? "selects * as one value" : "selects DISTINCT *");
  }
  const aggregates = term.items.some(({ expression }) => classifyCalls(expression).aggregates);
  if (aggregates || term.clauses.some(({ name }) => name === "GROUP BY")) throw new RowsMayChange("groups a SELECT *");
  if (highestOrdinal(term) > 0) throw new RowsMayChange("orders a SELECT * by position");
}

function refuseRenumbering({ items }: Term, dialect: Dialect): void {
  const later = items.slice(items.findIndex(({ expression }) => readStar(expression)));
  if (later.some((item) => itemName(item, dialect) === undefined && !expandsToColumns(item, dialect))) {
    throw new RowsMayChange("selects * before a column that has no alias, and so is named by position");
  }
}

/** Of two columns with one name an engine renames the second, or refuses both. */
function refuseDuplicates(
  term: Term,
  starred: readonly FromItem[],
  sources: ReadonlyMap<FromItem, readonly string[]>,
  dialect: Dialect,
): void {
  const columns = starred.flatMap((item) => sources.get(item) ?? []);
  const names = [...columns];
  for (const item of term.items) {
    if (readStar(item.expression)) continue;
    if (expandsToColumns(item, dialect)) throw new RowsMayChange("selects * beside columns whose names are not known");
    names.push(itemName(item, dialect) ?? "");
  }
  const gaining = starred.filter((item) => sources.has(item));
  for (const item of starred) {
    if (gaining.length === 1 && item === gaining[0]) continue;
    const others = columnsOf(item, dialect);
    if (!others) throw new RowsMayChange("selects * from a join, where another table may have a column of that name");
    names.push(...others);
  }
  const lower = names.map((name) => name.toLowerCase());
  const duplicate = columns.find((name) => lower.indexOf(name.toLowerCase()) !== lower.lastIndexOf(name.toLowerCase()));
  if (duplicate) throw new RowsMayChange(`would have two columns named ${duplicate}`);
}

function columnsOf({ source, aliasColumns }: FromItem, dialect: Dialect): string[] | undefined {
  const cte = source.type === "cte" ? source.definition() : undefined;
  const query = source.type === "query" ? source.query : cte?.query;
  if (!query || aliasColumns || cte?.columns) return undefined;
  return namedItems(query, dialect)?.map(({ name }) => name);
}
