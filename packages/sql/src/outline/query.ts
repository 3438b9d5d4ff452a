import { isIdentifier, isParenthesized, isSymbol, isWord, type Node } from "../tokens/nodes.ts";
import { identifierValue } from "../tokens/values.ts";
import type { Dialect } from "../types.ts";
import { splitClauses, splitSetOperations } from "./clauses.ts";
import { readFrom } from "./from-items.ts";
import { bodyStart, isQuery } from "./is-query.ts";
import { readSelectList } from "./select-list.ts";
import { readStatement } from "./statement.ts";
import type { Cte, Query, Scope, Subquery, Term } from "./types.ts";

export function readQuery(nodes: readonly Node[], outer: Scope): Query {
  const start = bodyStart(nodes);
  const { ctes, scope } = start > 0 ? readCtes(nodes.slice(1, start), outer) : { ctes: [], scope: outer };
  const body = start > 0 ? nodes.slice(start) : nodes;
  if (!isParenthesized(body[0]) && !isQuery(body)) {
    return { nodes, ctes, body, terms: [readStatement(body, scope)], operators: [] };
  }
  const { parts, operators } = splitSetOperations(body, scope.dialect);
  const terms: Term[] = [];
  for (const part of parts) terms.push(readTerm(part, scope));
  return { nodes, ctes, body, terms, operators };
}

/** BigQuery minds the case of a table's name, but not of a CTE's. */
export function cteKey(name: string, dialect: Dialect): string {
  return dialect === "bigquery" ? name.toLowerCase() : name;
}

function readCtes(nodes: readonly Node[], outer: Scope): { ctes: Cte[]; scope: Scope } {
  const { dialect } = outer;
  const isRecursive = isWord(nodes[0], "RECURSIVE") && !isWord(nodes[1], "AS");
  const heads: Omit<Cte, "query">[] = [];
  let nameAt = isRecursive ? 1 : 0;
  nodes.forEach((node, index) => {
    const name = nodes[nameAt];
    if (isSymbol(node, ",")) nameAt = index + 1;
    else if (isIdentifier(name) && isParenthesized(node) && isWord(nodes[index - 1], "AS", "MATERIALIZED")) {
      const columns = nodes[nameAt + 1];
      heads.push({ name, columns: isParenthesized(columns) ? columns : undefined, brackets: node });
    }
  });

  // Names are resolved while reading, so one map can grow as each CTE comes into view.
  const ctes: Cte[] = [];
  const visible = new Map(outer.ctes);
  const scope = { ...outer, ctes: visible };
  const reveal = ({ name }: Omit<Cte, "query">, index: number) =>
    visible.set(cteKey(identifierValue(name, dialect), dialect), () => ctes[index]);
  const recurses = ({ brackets }: Omit<Cte, "query">) => brackets.children.some((node) => isWord(node, "UNION"));
  if (isRecursive && dialect !== "duckdb") heads.forEach(reveal);
  for (const [index, head] of heads.entries()) {
    // Snowflake needs no RECURSIVE.
    if ((isRecursive || dialect === "snowflake") && recurses(head)) reveal(head, index);
    ctes.push({ ...head, query: readQuery(head.brackets.children, scope) });
    reveal(head, index);
  }
  return { ctes, scope };
}

function readTerm(nodes: readonly Node[], scope: Scope): Term {
  const [first] = nodes;
  if (!isParenthesized(first) && !isWord(first, "SELECT", "FROM")) return readStatement(nodes, scope);
  const clauses = splitClauses(nodes);
  const fromAt = clauses.findIndex(({ name }) => name === "FROM");
  const from = readFrom(clauses[fromAt]?.nodes ?? [], scope);
  const expressions = [...from.expressions];
  for (const [index, clause] of clauses.entries()) {
    const join = clause.name === "|>" ? clause.nodes.findIndex((node) => isWord(node, "JOIN")) : -1;
    if (join >= 0) {
      const piped = readFrom(clause.nodes.slice(join + 1), from.scope);
      from.items.push(...piped.items);
      expressions.push(...piped.expressions);
    } else if (index !== fromAt) expressions.push(clause.nodes);
  }
  const inner = isParenthesized(first) ? readQuery(first.children, scope) : undefined;
  const list = readSelectList(clauses.find(({ name }) => name === "SELECT")?.nodes ?? [], scope.dialect);
  const subqueries = findSubqueries(expressions, from.scope);
  return { type: inner ? "bracketed" : "select", nodes, clauses, ...list, from: from.items, inner, subqueries };
}

export function findSubqueries(expressions: readonly (readonly Node[])[], scope: Scope): Subquery[] {
  const found: Subquery[] = [];
  const levels = [...expressions];
  for (const level of levels) {
    for (let index = 0; index < level.length; index++) {
      const node = level[index];
      if (node?.kind !== "group") continue;
      const owner = level[index - 1];
      // TRIM(FROM x) is no query.
      if (node.open === "(" && !isWord(owner, "TRIM") && isQuery(node.children)) {
        found.push({ query: readQuery(node.children, scope), owner });
      } else levels.push(node.children);
    }
  }
  return found;
}
