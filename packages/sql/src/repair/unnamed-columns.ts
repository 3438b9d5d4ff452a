// SQLMesh names an expression with no alias after its position: `_col_0`, `_col_1`.
import { expandsToColumns, itemName } from "../columns/output-columns.ts";
import { applyEdits, insertAt, replaceSpan } from "../mapping.ts";
import { uncast } from "../outline/expressions.ts";
import { isQuery } from "../outline/is-query.ts";
import { leadingTerm, outline } from "../outline/outline.ts";
import { callAt, isColumnPath, readStar } from "../outline/select-list.ts";
import type { Query, SelectItem, Term } from "../outline/types.ts";
import { quoteIdentifier } from "../quoting.ts";
import { words } from "../tokens/keywords.ts";
import { forEachLevel, isParenthesized, isSymbol, isWord, type Node, spanOf, wordOf } from "../tokens/nodes.ts";
import type { Dialect, Edit, MappedSql } from "../types.ts";
import { InputColumns, nameOf, type TableColumns } from "./input-columns.ts";

/** Names the columns of a model's query, and of the CTEs and subqueries that it selects from. */
export async function nameColumnsByPosition(sql: MappedSql, dialect: Dialect, tables: TableColumns) {
  if (dialect !== "duckdb" && dialect !== "postgres") return sql;
  const inputs = new InputColumns(tables);
  // A star can be counted only after the columns that it reads have names.
  for (let current = sql; ; ) {
    const edits: Edit[] = [];
    for (const statement of outline(current.text, dialect).filter(({ nodes }) => isQuery(nodes))) {
      for (const term of namingTerms(statement)) edits.push(...(await nameItems(term, statement, dialect, inputs)));
    }
    if (edits.length === 0) return current;
    current = applyEdits(current, edits);
  }
}

function namingTerms(query: Query): Term[] {
  const inner = ({ ctes, terms }: Query): Term[] => [
    ...ctes.flatMap((cte) => (cte.columns ? [] : namingTerms(cte.query))),
    ...terms.flatMap((term) => [
      ...(term.inner ? inner(term.inner) : []),
      ...term.from.flatMap(({ source }) => (source.type === "query" ? namingTerms(source.query) : [])),
    ]),
  ];
  const term = leadingTerm(query);
  const matchesNames = query.operators.some((operator) => operator.includes("NAME"));
  return [...inner(query), ...(term?.type === "select" && !matchesNames ? [term] : [])];
}

async function nameItems(term: Term, statement: Query, dialect: Dialect, inputs: InputColumns): Promise<Edit[]> {
  const isUnnamed = (item: SelectItem) => itemName(item, dialect) === undefined && !expandsToColumns(item, dialect);
  const last = term.items.findLastIndex(isUnnamed);
  if (last < 0) return [];
  const mentioned = mentionedNames(statement);
  // Only such a name can be the one that DuckDB gives an expression, as `"count_star()"` is.
  if (dialect === "duckdb" && [...mentioned].some((name) => /\(.*\)|^'/.test(name))) return [];
  const names = term.items.map((item) => itemName(item, dialect) ?? engineName(item.expression, dialect));
  const edits: Edit[] = [];
  let position = 0;
  for (const [index, item] of term.items.slice(0, last + 1).entries()) {
    if (expandsToColumns(item, dialect)) {
      const star = readStar(item.expression);
      const columns = star?.options.length === 0 && (await inputs.of(term, nameOf(star.qualifier.at(-1))));
      if (!columns) break;
      position += columns.length;
      continue;
    }
    const alias = `_col_${position++}`;
    const name = names[index];
    const keepsName = name !== undefined && names.indexOf(name) === names.lastIndexOf(name) && !mentioned.has(alias);
    if (isUnnamed(item) && !keepsName && !names.includes(alias))
      edits.push(insertAt(spanOf(item.nodes).end, ` AS ${alias} `));
  }
  return edits;
}

/** The names that a statement reads. */
function mentionedNames({ nodes }: Query): Set<string> {
  const names = new Set<string>();
  forEachLevel(nodes, (level) => {
    level.forEach((node, index) => {
      const name = nameOf(node);
      if (name !== undefined && !isWord(level[index - 1], "AS")) names.add(name);
    });
  });
  return names;
}

const OPERATOR_WORDS = words("AND OR NOT IS IN LIKE ILIKE BETWEEN ISNULL NOTNULL SIMILAR");

/** A name from the engine that a project may be reading, as `count` is on Postgres. It only has to tell two apart. */
function engineName(expression: readonly Node[], dialect: Dialect): string | undefined {
  const nodes = dialect === "postgres" ? uncast(expression) : expression;
  const [first] = nodes;
  if (isColumnPath(nodes) && !isWord(first, "NULL", "TRUE", "FALSE")) return nameOf(nodes.at(-1));
  if (nodes.length === 1 && isParenthesized(first)) {
    if (!isQuery(first.children)) return engineName(first.children, dialect);
    return dialect === "postgres" ? "(subquery)" : undefined;
  }
  if (dialect === "duckdb") return nodes.length === 1 && first?.kind === "number" ? first.text : undefined;
  if (isWord(first, "CASE") && isWord(nodes.at(-1), "END")) {
    const otherwise = nodes.findLastIndex((node) => isWord(node, "ELSE"));
    return otherwise < 0 ? undefined : engineName(nodes.slice(otherwise + 1, -1), dialect);
  }
  const isOperator = (node: Node) =>
    (node.kind === "symbol" && node.text !== "." && node.text !== "::") || OPERATOR_WORDS.has(wordOf(node));
  if (nodes.some(isOperator) || isWord(first, "NULL", "TRUE", "FALSE")) return undefined;
  const call = nodes.findIndex((_, index) => callAt(nodes, index) !== "");
  return nameOf(nodes[Math.max(call, 0)]) ?? nameOf(nodes.at(-1));
}

/** On Postgres a parent's `count(*)` keeps the name `count`, so a `_col_1` that no input has is read by position. */
export async function readByPosition(term: Term, inputs: InputColumns): Promise<Edit[]> {
  const reads: { node: Node; position: number; qualifier: string | undefined }[] = [];
  const collect = (nodes: readonly Node[]) =>
    nodes.forEach((node, index) => {
      if (node.kind === "group" && !isQuery(node.children)) collect(node.children);
      const [, digits] = /^_col_(\d+)$/.exec(nameOf(node) ?? "") ?? [];
      const qualifier = isSymbol(nodes[index - 1], ".") ? nameOf(nodes[index - 2]) : undefined;
      const isAlias = qualifier === undefined && term.items.some(({ alias }) => nameOf(alias) === nameOf(node));
      if (digits && !isAlias) reads.push({ node, position: Number(digits), qualifier });
    });
  collect(term.nodes);
  const edits: Edit[] = [];
  for (const { node, position, qualifier } of reads) {
    const columns = qualifier !== undefined || term.from.length === 1 ? await inputs.of(term, qualifier) : undefined;
    const column = columns?.[position];
    if (!column || columns.some(({ name }) => name === nameOf(node))) continue;
    edits.push(replaceSpan(node, quoteIdentifier(column.name, "postgres")));
    const item = term.items.find((each) => !each.alias && itemName(each, "postgres") === nameOf(node));
    if (item && uncast(item.expression).at(-1) === node)
      edits.push(insertAt(spanOf(item.nodes).end, ` AS ${nameOf(node)} `));
  }
  return edits;
}
