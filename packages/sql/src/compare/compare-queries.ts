import { itemName } from "../columns/output-columns.ts";
import { normalizeSql } from "../normalize/normalize.ts";
import { outline } from "../outline/outline.ts";
import { readStar } from "../outline/select-list.ts";
import type { Cte, Query, SelectItem, Term } from "../outline/types.ts";
import { isWord, spanOf } from "../tokens/nodes.ts";
import type { Dialect, Span } from "../types.ts";
import { type AddedItem, refuseRowChanges } from "./added-items.ts";
import { type AddsColumns, type Changed, orChanged, RowsMayChange } from "./change.ts";
import { gainedColumns } from "./gained-columns.ts";

export type QueryChange = { readonly type: "same" } | AddsColumns | Changed;

interface Texts {
  readonly dialect: Dialect;
  before(spans: readonly Span[]): string;
  after(spans: readonly Span[]): string;
}

/** `same` and `addsColumns` promise that the rows and every old column stay the same. In doubt, the answer is `changed`. */
export function compareQueries(before: string, after: string, dialect: Dialect): QueryChange {
  const oldText = normalizeSql(before, dialect);
  const newText = normalizeSql(after, dialect);
  if (oldText === newText) return { type: "same" };
  const [oldQuery, ...oldOthers] = outline(oldText, dialect);
  const [newQuery, ...newOthers] = outline(newText, dialect);
  if (!oldQuery || !newQuery || oldOthers.length + newOthers.length > 0) {
    return { type: "changed", reason: "changes its statements" };
  }
  const slicer = (text: string) => (spans: readonly Span[]) => text.slice(spanOf(spans).start, spanOf(spans).end);
  const texts: Texts = { dialect, before: slicer(oldText), after: slicer(newText) };
  return orChanged((): QueryChange => {
    const ofCte = addedToCtes(oldQuery, newQuery, texts);
    const own = addedToBody(oldQuery, newQuery, texts);
    // The old text over the wider CTEs must give the same rows; each select list's additions were checked alone.
    const inherited =
      ofCte.size > 0 ? gainedColumns(oldQuery, { dialect, ofTable: () => [], ofCte, known: new Map() }) : [];
    const columns = [...inherited, ...own];
    if (columns.length === 0 && [...ofCte.values()].flat().length === 0) throw new RowsMayChange("changes the query");
    if (columns.length === 0) return { type: "same" };
    if (new Set(columns).size < columns.length) throw new RowsMayChange("adds two columns of one name");
    return { type: "addsColumns", columns };
  });
}

function addedToCtes(before: Query, after: Query, texts: Texts): Map<Cte, string[]> {
  if (frame(before, texts.before) !== frame(after, texts.after)) throw new RowsMayChange("changes the WITH clause");
  const added = new Map<Cte, string[]>();
  before.ctes.forEach((cte, index) => {
    const changed = after.ctes[index]?.query;
    if (!changed || texts.before(cte.query.nodes) === texts.after(changed.nodes)) return;
    const prefix = (query: Query) => query.nodes.slice(0, query.nodes.length - query.body.length);
    const result = orChanged(() => {
      const mayRecur = changed.terms.length > 1 && isWord(before.nodes[1], "RECURSIVE");
      const isSimple = texts.before(prefix(cte.query)) === texts.after(prefix(changed)) && !mayRecur;
      if (!isSimple) throw new RowsMayChange("changes the query");
      return addedToBody(cte.query, changed, texts);
    });
    if (!Array.isArray(result)) throw new RowsMayChange(`${result.reason} in CTE ${cte.name.text}`);
    added.set(cte, result);
  });
  return added;
}

/** The WITH clause without its CTEs' queries. */
function frame({ nodes, body, ctes }: Query, slice: Texts["before"]): string {
  const bodies = new Set<Span>(ctes.map((cte) => cte.brackets));
  return nodes
    .slice(0, nodes.length - body.length)
    .map((node) => (bodies.has(node) ? "()" : slice([node])))
    .join(" ");
}

function addedToBody(before: Query, after: Query, texts: Texts): string[] {
  if (texts.before(before.body) === texts.after(after.body)) return [];
  if (before.operators.join() !== after.operators.join()) throw new RowsMayChange("changes a set operation");
  const additions = before.terms.map((term, index) => addedToTerm(term, after.terms[index], texts));
  const [first = []] = additions;
  if (before.terms.length > 1) refuseUnevenUnion(before, additions);
  const names = first.map(({ item }) => itemName(item, texts.dialect));
  const taken = new Set(before.terms[0]?.items.map((item) => itemName(item, texts.dialect)?.toLowerCase()));
  return names.map((name) => {
    if (name === undefined) throw new RowsMayChange("adds a column without a name");
    if (taken.has(name.toLowerCase())) throw new RowsMayChange(`adds a second column named ${name}`);
    taken.add(name.toLowerCase());
    return name;
  });
}

/** Only UNION ALL keeps its rows, and only if every branch adds its columns at the same positions. */
function refuseUnevenUnion(query: Query, additions: readonly AddedItem[][]): void {
  const other = query.operators.find((operator) => operator !== "UNION ALL");
  if (other) throw new RowsMayChange(`adds a column under ${other}`);
  const positions = new Set(additions.map((added) => added.map(({ position }) => position).join()));
  const hasStar = query.terms.some(({ items }) => items.some(({ expression }) => readStar(expression)));
  if (positions.size > 1 || hasStar) throw new RowsMayChange("adds columns at different positions of a UNION ALL");
  if (query.terms.at(-1)?.clauses.some(({ name }) => name === "ORDER BY")) {
    throw new RowsMayChange("adds a column to an ordered UNION ALL");
  }
}

function addedToTerm(before: Term, after: Term | undefined, texts: Texts): AddedItem[] {
  if (before.type !== "select" || after?.type !== "select") throw new RowsMayChange("changes the query");
  for (const { name } of [...before.clauses, ...after.clauses]) {
    const text = (term: Term, slice: Texts["before"]) =>
      term.clauses.flatMap((clause) => (clause.name === name ? slice([clause.span]) : [])).join();
    const isList = name === "SELECT" && before.clauses.filter((clause) => clause.name === name).length === 1;
    if (!isList && text(before, texts.before) !== text(after, texts.after)) {
      throw new RowsMayChange(`changes the ${name} clause`);
    }
  }
  const order = (term: Term) => term.clauses.map(({ name }) => name).join();
  if (order(before) !== order(after)) throw new RowsMayChange("changes the query");
  if (texts.before(before.modifiers) !== texts.after(after.modifiers))
    throw new RowsMayChange("changes DISTINCT or TOP");

  const added: AddedItem[] = [];
  let position = 0;
  for (const item of after.items) {
    const old = before.items[position];
    if (old && texts.before(old.nodes) === texts.after(item.nodes)) position++;
    else added.push({ item, position });
  }
  const missing = before.items[position];
  if (missing) throw new RowsMayChange(describeLoss(missing, after, texts));
  refuseRowChanges(before, added, texts.dialect);
  return added;
}

function describeLoss(item: SelectItem, after: Term, texts: Texts): string {
  const name = itemName(item, texts.dialect);
  if (name === undefined) return "changes the select list";
  const namesake = after.items.find((other) => itemName(other, texts.dialect) === name);
  if (!namesake) return `removes column ${name}`;
  return `${texts.before(item.nodes) === texts.after(namesake.nodes) ? "moves" : "changes"} column ${name}`;
}
