import { typeFamily } from "../data-types/parse-type.ts";
import { applyEdits } from "../mapping.ts";
import { isQuery } from "../outline/is-query.ts";
import { outline } from "../outline/outline.ts";
import type { Query, Term } from "../outline/types.ts";
import { findTables } from "../tables/find-tables.ts";
import { isWord } from "../tokens/nodes.ts";
import type { Dialect, Edit, MappedSql } from "../types.ts";
import { inlineAliasReads } from "./alias-reads.ts";
import { castToNumeric, roundedValues } from "./casts.ts";
import { InputColumns, type TableColumns } from "./input-columns.ts";
import { listStarColumns } from "./star-options.ts";
import { readByPosition } from "./unnamed-columns.ts";

/** The repairs that depend on the columns of tables. `tables` is asked only where one may be needed. */
export async function repairWithColumns(sql: MappedSql, dialect: Dialect, tables: TableColumns): Promise<MappedSql> {
  if (dialect !== "postgres") return sql;
  const inputs = new InputColumns(tables);
  let current = sql;
  for (const repair of [listStarColumns, readByPosition, inlineAliasReads]) {
    // A star can be listed only after those that it reads have been.
    for (let isDone = false; !isDone; ) {
      const edits: Edit[] = [];
      const queries = outline(current.text, dialect).filter(({ nodes }) => isQuery(nodes));
      for (const term of queries.flatMap(uncorrelatedTerms)) edits.push(...(await repair(term, inputs, current.text)));
      current = applyEdits(current, edits);
      isDone = edits.length === 0 || repair !== listStarColumns;
    }
  }
  return applyEdits(current, await castRoundedColumns(current.text, tables));
}

/** A float column can reach ROUND under any name. Where none does, the cast changes neither value nor type. */
async function castRoundedColumns(text: string, tables: TableColumns): Promise<Edit[]> {
  if (!/round/i.test(text)) return [];
  const values = outline(text, "postgres")
    .filter(({ nodes }) => isQuery(nodes))
    .flatMap(roundedValues);
  for (const { name } of values.length > 0 ? findTables(text, "postgres") : []) {
    const hasFloat = (await tables(name))?.some(({ type }) => typeFamily(type, "postgres") === "float");
    if (hasFloat) return values.flatMap(castToNumeric);
  }
  return [];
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
