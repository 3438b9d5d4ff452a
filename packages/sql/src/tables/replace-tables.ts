import { applyEdits, insertAt, replaceSpan } from "../mapping.ts";
import { nameParts } from "../names.ts";
import { exposedName } from "../outline/from-items.ts";
import { allTerms, outline } from "../outline/outline.ts";
import type { FromItem, Query, Term } from "../outline/types.ts";
import { quoteIdentifier } from "../quoting.ts";
import { forEachLevel, isIdentifier, isSymbol, isWord, type Node, spanOf } from "../tokens/nodes.ts";
import { identifierValue } from "../tokens/values.ts";
import type { Dialect, Edit, MappedSql, ObjectName, Span } from "../types.ts";

/** The SQL for a table: a quoted name or a bracketed query. Undefined leaves the table as it is. */
export type Replacement = (name: ObjectName) => string | undefined;

interface Replaced {
  readonly item: FromItem;
  readonly term: Term;
  readonly name: ObjectName;
  readonly text: string;
  /** What the table is called from now on, if it had no alias. */
  readonly alias: string;
  needsAlias: boolean;
}

/** Where the old name also qualified columns it becomes an alias, so the rest of the text keeps its meaning. */
export function replaceTables(sql: MappedSql, dialect: Dialect, replacement: Replacement): MappedSql {
  const edits = outline(sql.text, dialect).flatMap((statement) => editsFor(statement, dialect, replacement));
  return applyEdits(sql, edits);
}

function editsFor(statement: Query, dialect: Dialect, replacement: Replacement): Edit[] {
  const terms = allTerms([statement]);
  const replaced: Replaced[] = [];
  for (const term of terms) {
    for (const item of term.from) {
      if (item.source.type !== "table") continue;
      const { name } = item.source;
      const text = replacement(name);
      if (text === undefined) continue;
      // `FROM a.t, b.t` is valid, but two aliases `t` are not.
      const isShared = term.from.some(
        (other) => other !== item && other.place === "aliasable" && exposedName(other) === exposedName(item),
      );
      const alias = quoteIdentifier(isShared ? nameParts(name).join("__") : name.name, dialect);
      replaced.push({ item, term, name, text, alias, needsAlias: isBracketed(text) });
    }
  }
  const unaliased = replaced.filter(({ item }) => !item.alias && item.place === "aliasable");
  const edits = unaliased.length > 0 ? requalifyColumns(statement, terms, unaliased, dialect) : [];
  for (const { item, term, text, alias, needsAlias } of replaced) {
    const keyword = term.nodes[0];
    if (item.place === "tableQuery" && isBracketed(text) && keyword && isWord(keyword, "TABLE")) {
      edits.push(replaceSpan(spanOf([keyword, ...item.sourceNodes]), `SELECT * FROM ${text} AS ${alias}`));
      continue;
    }
    edits.push(replaceSpan(spanOf(item.sourceNodes), separated(text, item, term)));
    if (needsAlias && !item.alias && item.place === "aliasable") edits.push(insertAt(item.aliasOffset, ` AS ${alias}`));
  }
  return edits;
}

const isBracketed = (text: string) => text.trimStart().startsWith("(");

/** `FROM"t"x` needs no spaces, but its replacement may. */
function separated(text: string, item: FromItem, term: Term): string {
  const { start, end } = spanOf(item.sourceNodes);
  const before = term.nodes.some((node) => node.end === start && isIdentifier(node));
  return `${before ? " " : ""}${text}${item.alias?.start === end ? " " : ""}`;
}

/** Marks the tables whose names are used elsewhere, and shortens `schema.table.column` to `table.column`. */
function requalifyColumns(statement: Query, terms: readonly Term[], tables: Replaced[], dialect: Dialect): Edit[] {
  const tableNodes = new Set<Node>();
  for (const { source, sourceNodes } of terms.flatMap((term) => term.from)) {
    if (source.type === "table") for (const node of sourceNodes) tableNodes.add(node);
  }
  const names = new Set(tables.map(({ name }) => name.name.toLowerCase()));
  const edits: Edit[] = [];
  forEachLevel(statement.nodes, (level) => {
    level.forEach((node, index) => {
      if (!isIdentifier(node) || tableNodes.has(node)) return;
      const value = identifierValue(node, dialect).toLowerCase();
      if (!names.has(value)) return;
      const candidates = tables.filter(({ name }) => name.name.toLowerCase() === value);
      const path = pathEndingAt(level, index);
      if (path.length === 1) for (const table of candidates) table.needsAlias = true;
      else if (isSymbol(level[index + 1], ".")) {
        const parts = path.map((part) => identifierValue(part, dialect));
        const table = candidates.findLast(({ name, term }) => contains(term, node) && qualifies(parts, name));
        const span = spanOf(path);
        if (!table || (edits.at(-1)?.start ?? -1) === span.start) return;
        table.needsAlias = true;
        edits.push(replaceSpan(span, table.alias));
      }
    });
  });
  return edits;
}

function pathEndingAt(level: readonly Node[], last: number) {
  let first = last;
  while (isSymbol(level[first - 1], ".") && isIdentifier(level[first - 2])) first -= 2;
  return level.slice(first, last + 1).filter(isIdentifier);
}

/** Whether `schema.table` or `catalog.schema.table` can mean the table; either may leave out the catalog. */
function qualifies(parts: readonly string[], name: ObjectName): boolean {
  const [, schema, catalog] = parts.toReversed();
  if (parts.length > 3 || schema !== name.schema) return false;
  return catalog === undefined || name.catalog === undefined || catalog === name.catalog;
}

function contains(term: Term, inner: Span): boolean {
  const { start, end } = spanOf(term.nodes);
  return start <= inner.start && inner.end <= end;
}
