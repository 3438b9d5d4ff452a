import { applyEdits } from "../mapping.ts";
import { isQuery } from "../outline/is-query.ts";
import { outline } from "../outline/outline.ts";
import type { Query, Term } from "../outline/types.ts";
import { isWord } from "../tokens/nodes.ts";
import type { Dialect, Edit, MappedSql } from "../types.ts";
import { inlineAliasReads } from "./alias-reads.ts";
import { InputColumns, type TableColumns } from "./input-columns.ts";
import { listStarColumns } from "./star-options.ts";

/** The repairs that depend on the columns of tables. `tables` is asked only where one may be needed. */
export async function repairWithColumns(sql: MappedSql, dialect: Dialect, tables: TableColumns): Promise<MappedSql> {
  if (dialect !== "postgres") return sql;
  const inputs = new InputColumns(tables);
  let current = sql;
  for (const repair of [listStarColumns, inlineAliasReads]) {
    // A star can be listed only after those that it reads have been.
    for (let isDone = false; !isDone; ) {
      const edits: Edit[] = [];
      const queries = outline(current.text, dialect).filter(({ nodes }) => isQuery(nodes));
      for (const term of queries.flatMap(uncorrelatedTerms)) edits.push(...(await repair(term, inputs, current.text)));
      current = applyEdits(current, edits);
      isDone = edits.length === 0 || repair === inlineAliasReads;
    }
  }
  return current;
}

/** In other terms, a name may mean a column of the query around. */
function uncorrelatedTerms({ ctes, terms }: Query): Term[] {
  return [
    ...ctes.flatMap(({ query }) => uncorrelatedTerms(query)),
    ...terms.flatMap((term) => {
      if (term.inner) return uncorrelatedTerms(term.inner);
      const isLateral = term.nodes.some((node) => isWord(node, "LATERAL"));
      const inner = term.from.flatMap(({ source }) => (source.type === "query" && !isLateral ? source.query : []));
      return [...inner.flatMap(uncorrelatedTerms), ...(term.type === "select" ? [term] : [])];
    }),
  ];
}
