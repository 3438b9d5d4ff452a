import { readCast, uncast } from "../outline/expressions.ts";
import { leadingTerm, outline } from "../outline/outline.ts";
import { callAt, isColumnPath, readStar } from "../outline/select-list.ts";
import type { Query, SelectItem } from "../outline/types.ts";
import { words } from "../tokens/keywords.ts";
import { isIdentifier, isSymbol, someNode, spanOf, wordOf } from "../tokens/nodes.ts";
import { identifierValue, stringValue } from "../tokens/values.ts";
import type { Dialect } from "../types.ts";

export interface OutputColumn {
  readonly name: string;
  /** The type as written, when the whole expression is a cast. */
  readonly castType: string | undefined;
}

/** Words that look like columns and are values. */
export const VALUE_WORDS = words(`
  NULL TRUE FALSE CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME LOCALTIMESTAMP CURRENT_USER CURRENT_ROLE
  CURRENT_SCHEMA CURRENT_CATALOG SESSION_USER
`);

/** Undefined unless the text alone names every column: a star or an expression with no alias does not. */
export function outputColumns(text: string, dialect: Dialect): OutputColumn[] | undefined {
  const query = outline(text, dialect).at(-1);
  const items = query && namedItems(query, dialect);
  return items?.map(({ name, item }) => {
    const type = readCast(item.expression)?.type;
    return { name, castType: type && text.slice(spanOf(type).start, spanOf(type).end) };
  });
}

export function namedItems(query: Query, dialect: Dialect): { name: string; item: SelectItem }[] | undefined {
  const term = leadingTerm(query);
  if (term?.type !== "select" || term.items.length === 0 || term.clauses.some(({ name }) => name === "|>"))
    return undefined;
  if (query.operators.some((operator) => /NAME|CORRESPONDING/.test(operator))) return undefined;
  const named = term.items.flatMap((item) => {
    const name = itemName(item, dialect);
    return name === undefined || expandsToColumns(item, dialect) ? [] : { name, item };
  });
  return named.length === term.items.length ? named : undefined;
}

/** The alias, or the column that is selected or cast. */
export function itemName({ alias, expression }: SelectItem, dialect: Dialect): string | undefined {
  if (alias) return alias.kind === "string" ? stringValue(alias, dialect) : identifierValue(alias, dialect);
  const column = uncast(expression);
  const last = column.at(-1);
  const isValue = column.length === 1 && VALUE_WORDS.has(wordOf(last));
  return isColumnPath(column) && isIdentifier(last) && !isValue ? identifierValue(last, dialect) : undefined;
}

/** Whether the item may stand for several columns. */
export function expandsToColumns({ expression, alias }: SelectItem, dialect: Dialect): boolean {
  if (readStar(expression) || (isSymbol(expression.at(-1), "*") && isSymbol(expression.at(-2), "."))) return true;
  if (dialect !== "duckdb") return false;
  // UNNEST of a struct makes a column of each field, but one with an alias is taken to be of a list.
  return someNode(expression, (_, index, level) => {
    const call = callAt(level, index);
    return call === "COLUMNS" || (call === "UNNEST" && !alias);
  });
}
