import { replaceSpan } from "../mapping.ts";
import { allTerms } from "../outline/outline.ts";
import type { Query } from "../outline/types.ts";
import { forEachLevel, isSymbol, type Node } from "../tokens/nodes.ts";
import type { Dialect, Edit } from "../types.ts";

const ALLOWED_AFTER: Readonly<Record<Dialect, RegExp | undefined>> = {
  duckdb: /^(?!ORDER BY|FROM)/,
  snowflake: /^SELECT/,
  bigquery: /^SELECT/,
  postgres: undefined,
  trino: undefined,
  spark: undefined,
  databricks: undefined,
};

/** A comma at the end of a list, or straight after another. */
export function dropSpareCommas(statement: Query, dialect: Dialect): Edit[] {
  const commas = new Set<Node>();
  const addLast = (nodes: readonly Node[]) => {
    const last = nodes.at(-1);
    if (last && nodes.length > 1 && isSymbol(last, ",")) commas.add(last);
  };
  for (const { name, nodes } of allTerms([statement]).flatMap((term) => term.clauses)) {
    if (!ALLOWED_AFTER[dialect]?.test(name)) addLast(nodes);
    if (name === "SELECT" && isSymbol(nodes[0], ",") && nodes[0]) commas.add(nodes[0]);
    nodes.forEach((node, index) => {
      if (isSymbol(node, ",") && isSymbol(nodes[index + 1], ",")) commas.add(node);
    });
  }
  if (!ALLOWED_AFTER[dialect]) forEachLevel(statement.nodes, addLast);
  // A comma after the last CTE.
  if (statement.ctes.length > 0) addLast(statement.nodes.slice(0, statement.nodes.length - statement.body.length));
  return [...commas].map((comma) => replaceSpan(comma, " "));
}
