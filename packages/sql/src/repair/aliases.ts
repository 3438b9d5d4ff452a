import { expandsToColumns, itemName } from "../columns/output-columns.ts";
import { insertAt } from "../mapping.ts";
import { readCast, uncast } from "../outline/expressions.ts";
import { isQuery } from "../outline/is-query.ts";
import { allQueries, allTerms, leadingTerm } from "../outline/outline.ts";
import type { Query } from "../outline/types.ts";
import { words } from "../tokens/keywords.ts";
import { isWord, spanOf, wordOf } from "../tokens/nodes.ts";
import type { Dialect, Edit } from "../types.ts";

/** Postgres before 16 wants an alias on every subquery in FROM. */
export function aliasSubqueries(statement: Query): Edit[] {
  return allTerms([statement])
    .flatMap((term) => term.from)
    .filter(({ source, alias }) => source.type === "query" && !alias)
    .map(({ aliasOffset }, index) => insertAt(aliasOffset, ` AS _weft_subquery_${index} `));
}

const NEEDS_AS = words("YEAR MONTH DAY HOUR MINUTE SECOND FILTER OVER WITHIN WITHOUT");

/** `SELECT x day` needs AS on Postgres. */
export function aliasBareKeywords(statement: Query): Edit[] {
  return allTerms([statement])
    .flatMap((term) => term.items)
    .flatMap(({ alias, nodes }) =>
      alias && NEEDS_AS.has(wordOf(alias)) && !isWord(nodes.at(-2), "AS") ? insertAt(alias.start, " AS ") : [],
    );
}

/** In a model, `id::INT` is the column `id`. Only Postgres names it so by itself. */
export function aliasCastColumns(statement: Query, dialect: Dialect): Edit[] {
  if (!isQuery(statement.nodes)) return [];
  const named = allQueries([statement]).flatMap((query) => [
    ...query.ctes.map((cte) => cte.query),
    ...query.terms.flatMap((term) => term.from).flatMap(({ source }) => (source.type === "query" ? source.query : [])),
  ]);
  return [statement, ...named].flatMap((query) => {
    const items = leadingTerm(query)?.items ?? [];
    const casts = items.filter(({ alias, expression }) => !alias && readCast(expression));
    if (casts.length === 0 || items.some((item) => expandsToColumns(item, dialect))) return [];
    const names = items.map((item) => itemName(item, dialect));
    return casts.flatMap((item) => {
      const name = itemName(item, dialect);
      const column = uncast(item.expression).at(-1);
      if (name === undefined || !column || column.kind === "group") return [];
      return names.indexOf(name) === names.lastIndexOf(name)
        ? insertAt(spanOf(item.nodes).end, ` AS ${column.text} `)
        : [];
    });
  });
}
