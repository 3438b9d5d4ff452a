// Another tool gave a table's columns the types that it inferred, which need not be those that the engine gives the query.
import type { Dialect } from "@sqlweft/sql";
import type { Column } from "../engine/contract.ts";
import { findColumn } from "./columns.ts";

/** The query's columns whose type is not the table's. */
export function differingTypes(wanted: readonly Column[], current: readonly Column[], dialect: Dialect): Column[] {
  return wanted.filter(({ name, type }) => (findColumn(current, name, dialect)?.type ?? type) !== type);
}

/** As long as the query gives a column the type that it did at the takeover, the table's type stands. */
export function keepingInherited(
  wanted: readonly Column[],
  current: readonly Column[],
  castColumns: readonly Column[] | undefined,
  dialect: Dialect,
): readonly Column[] {
  if (!castColumns) return wanted;
  return wanted.map((column) => {
    const isCast = findColumn(castColumns, column.name, dialect)?.type === column.type;
    return (isCast && findColumn(current, column.name, dialect)) || column;
  });
}
