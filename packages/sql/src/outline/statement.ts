// Finds the tables and queries in anything that is not a plain SELECT.
import { readNameParts } from "../names.ts";
import { words } from "../tokens/keywords.ts";
import { isParenthesized, isSymbol, isWord, keywordAt, type Node, wordOf } from "../tokens/nodes.ts";
import { splitClauses } from "./clauses.ts";
import { readFrom, resolveName } from "./from-items.ts";
import { isQuery } from "./is-query.ts";
import { findSubqueries, readQuery } from "./query.ts";
import type { FromItem, Query, Scope, Term } from "./types.ts";

const FILLERS = words("IF NOT EXISTS ONLY TABLE VERBOSE ANALYZE FULL FREEZE CONCURRENTLY");
const OBJECT_KINDS = words(`
  TABLE VIEW INDEX TRIGGER POLICY STATISTICS MACRO FUNCTION PROCEDURE SCHEMA SEQUENCE TYPE DATABASE EXTENSION ROLE
  USER SECRET COLUMN STAGE
`);
const ENDS_TABLE_LIST = words("SET WHERE RETURNING WHEN");

interface Reader {
  readonly nodes: readonly Node[];
  readonly scope: Scope;
  readonly from: FromItem[];
  /** Nodes that have been read as tables or queries. */
  readonly taken: Set<Node>;
  readonly expressions: (readonly Node[])[];
  inner?: Query;
}

export function readStatement(nodes: readonly Node[], scope: Scope): Term {
  const reader: Reader = { nodes, scope, from: [], taken: new Set(), expressions: [] };
  readTargets(reader);
  const rest = nodes.filter((node) => !reader.taken.has(node));
  const subqueries = findSubqueries([rest, ...reader.expressions], scope);
  const { from, inner } = reader;
  return { type: "other", nodes, clauses: splitClauses(nodes), modifiers: [], items: [], from, inner, subqueries };
}

function readTargets(reader: Reader): void {
  const { nodes } = reader;
  const after = (...keywords: string[]) => nodes.findIndex((_, at) => keywords.includes(keywordAt(nodes, at))) + 1;
  const verb = wordOf(nodes[0]);
  const kindAt = nodes.findIndex((node) => OBJECT_KINDS.has(wordOf(node)));
  const kind = wordOf(nodes[kindAt]);
  if (verb === "TABLE") addNames(reader, 1, "tableQuery");
  else if (/^(UN)?PIVOT/.test(verb)) addTables(reader, 1, "ON", "USING", "GROUP");
  else if (verb === "INSERT") {
    // Only ON CONFLICT and RETURNING can name the target, and the engines that have them take an alias.
    const namesTarget = after("CONFLICT", "RETURNING") > 0;
    const start = after("INTO") || 1;
    const hasAlias = isWord(nodes[readNameParts(nodes, start, reader.scope.dialect).end], "AS");
    addNames(reader, start, namesTarget && !hasAlias ? "aliasable" : "named");
    addQuery(reader);
  } else if (verb === "UPDATE") {
    addTables(reader, 1);
    const from = splitClauses(nodes).find(({ name }) => name === "FROM")?.nodes[0];
    if (from) addTables(reader, nodes.indexOf(from));
  } else if (verb === "DELETE" || verb === "MERGE") {
    addTables(reader, isWord(nodes[1], "FROM", "INTO") ? 2 : 1, "USING");
    addTables(reader, after("USING"));
  } else if (verb === "CREATE" || verb === "ALTER" || verb === "DROP") {
    if (kind === "TABLE" || kind === "VIEW") addNames(reader, kindAt + 1);
    else if (/^(INDEX|TRIGGER|POLICY)$/.test(kind)) addNames(reader, after("ON"));
    else if (kind === "STATISTICS") addNames(reader, after("FROM"));
    if (kind === "TABLE") addTablesInDefinition(reader);
    if (verb === "CREATE") addQuery(reader);
  } else if (verb === "GRANT" || verb === "REVOKE" || verb === "COMMENT") readObjectAfterOn(reader, after("ON"));
  else if (verb === "COPY") addNames(reader, isWord(nodes[1], "FROM") ? 0 : after("INTO") || 1);
  else if (/^(TRUNCATE|ANALYZE|VACUUM|LOCK|CLUSTER)$/.test(verb)) addNames(reader, isParenthesized(nodes[1]) ? 2 : 1);
  else if (/^(REFRESH|REINDEX)$/.test(verb) && /^(TABLE|VIEW)$/.test(kind)) addNames(reader, kindAt + 1);
  else if (/^(EXPLAIN|DESCRIBE|SUMMARIZE)$/.test(verb)) {
    addQuery(reader);
    if (!reader.inner && verb !== "EXPLAIN") addNames(reader, 1);
  }
}

/** The tables that a table's definition copies or refers to. */
function addTablesInDefinition(reader: Reader): void {
  const asAt = reader.nodes.findIndex((node) => isWord(node, "AS"));
  const definition = asAt < 0 ? reader.nodes : reader.nodes.slice(0, asAt);
  for (const nodes of [definition, ...definition.filter(isParenthesized).map((group) => group.children)]) {
    nodes.forEach((_, index) => {
      if (/^(LIKE|CLONE|REFERENCES)$/.test(keywordAt(nodes, index))) addNames({ ...reader, nodes }, index + 1);
    });
  }
}

function readObjectAfterOn(reader: Reader, index: number): void {
  const { nodes } = reader;
  if (index === 0) return;
  if (isWord(nodes[index], "COLUMN")) {
    // The last part of the name is the column.
    const { end } = readNameParts(nodes, index + 1, reader.scope.dialect);
    addNames({ ...reader, nodes: nodes.slice(0, end - 2) }, index + 1);
  } else if (isWord(nodes[index], "TABLE", "VIEW")) addNames(reader, index + 1);
  else if (nodes[index + 1]?.kind === "symbol" || isWord(nodes[index + 1], "TO", "FROM")) addNames(reader, index);
}

/** Reads a name, or a list where the statement takes one. Index 0 stands for a keyword that was not found. */
function addNames(reader: Reader, start: number, place: FromItem["place"] = "named"): void {
  const { nodes, scope } = reader;
  if (start === 0) return;
  let index = start;
  while (FILLERS.has(wordOf(nodes[index])) && !isSymbol(nodes[index + 1], ".")) index++;
  for (;;) {
    const { parts, end } = readNameParts(nodes, index, scope.dialect);
    const sourceNodes = nodes.slice(index, end);
    if (
      parts.length === 0 ||
      sourceNodes.some((node) => reader.taken.has(node)) ||
      isSymbol(nodes[end], "@") ||
      isSymbol(nodes[end], ".")
    )
      return;
    const source = resolveName(parts, place === "tableQuery" ? scope : { ...scope, ctes: new Map() });
    for (const node of sourceNodes) reader.taken.add(node);
    const aliasOffset = sourceNodes.at(-1)?.end ?? 0;
    reader.from.push({ source, sourceNodes, place, aliasOffset, joinWords: [], suffix: [] });
    if (
      !isSymbol(nodes[end], ",") ||
      !isWord(nodes[0], "DROP", "TRUNCATE", "GRANT", "REVOKE", "ANALYZE", "VACUUM", "LOCK")
    )
      return;
    index = end + 1;
  }
}

/** Reads what could stand in a FROM clause. Index 0 stands for a keyword that was not found. */
function addTables(reader: Reader, start: number, ...stopWords: string[]): void {
  const { nodes } = reader;
  const first = nodes[start];
  if (start === 0 || !first || reader.taken.has(first)) return;
  let end = start;
  const stops = (word: string) => ENDS_TABLE_LIST.has(word) || stopWords.includes(word);
  while (end < nodes.length && !stops(keywordAt(nodes, end))) end++;
  const list = nodes.slice(start, end);
  const { items, expressions } = readFrom(list, reader.scope);
  for (const node of list) reader.taken.add(node);
  reader.from.push(...items);
  reader.expressions.push(...expressions);
}

/** Reads the query that ends the statement. */
function addQuery(reader: Reader): void {
  const { nodes } = reader;
  const start = nodes.findIndex((node, index) => {
    const word = keywordAt(nodes, index);
    if (index === 0 || isParenthesized(node) || reader.taken.has(node)) return false;
    if (word === "WITH") return !isParenthesized(nodes[index + 1]) && startsCte(nodes, index + 1);
    if (word === "SELECT") return true;
    const mayStart = isWord(nodes[index - 1], "AS") || (word === "FROM" && !isWord(nodes[0], "CREATE"));
    return mayStart && word !== "VALUES" && !isWord(nodes[index + 1], "SELECT") && isQuery([node]);
  });
  if (start < 0) return;
  const isConflict = (node: Node, index: number) => isWord(node, "ON") && isWord(nodes[index + 1], "CONFLICT");
  const end = nodes.findIndex((node, index) => index > start && (isConflict(node, index) || isWord(node, "RETURNING")));
  const query = nodes.slice(start, end < 0 ? undefined : end);
  for (const node of query) reader.taken.add(node);
  reader.inner = readQuery(query, reader.scope);
}

function startsCte(nodes: readonly Node[], index: number): boolean {
  if (isWord(nodes[index], "RECURSIVE")) return true;
  const asAt = isParenthesized(nodes[index + 1]) ? index + 2 : index + 1;
  return isWord(nodes[asAt], "AS") && !isWord(nodes[asAt + 1], "SELECT");
}
