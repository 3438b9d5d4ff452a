import type { Dialect } from "@sqlweft/sql";

export interface AuditTemplate {
  /** Selects what is wrong, so an audit passes when it returns nothing. */
  readonly sql: string | ((dialect: Dialect) => string);
  /** The arguments that a model has to give. */
  readonly required: readonly string[];
  /** The other arguments, with their SQL. */
  readonly defaults?: Readonly<Record<string, string>>;
  readonly otherSpelling?: Spelling;
}

/** Where SQLMesh takes other arguments than its manual says: its names to the manual's, and what they imply. */
export interface Spelling {
  readonly names: Readonly<Record<string, string>>;
  readonly defaults?: Readonly<Record<string, string>>;
}

export type AuditTemplates = Readonly<Record<string, AuditTemplate>>;

/** Every built-in audit looks only at the rows that meet its `condition` argument. */
export const AUDITED_ROWS = "@this_model AS audited WHERE (@condition)";

/** An argument may be any expression, so it is bracketed wherever an operator touches it. */
export const COLUMN = "(@column)";

/** A lambda's parameter, named so that it cannot capture a column in an argument. */
export const ITEM = "weft_item";

export const RANGE_DEFAULTS = { min_v: "NULL", max_v: "NULL", inclusive: "TRUE" };

export function rowsWhere(fault: string): string {
  return `SELECT * FROM ${AUDITED_ROWS} AND (${fault})`;
}

/** One row of figures over all audited rows, returned when it is at fault. */
export function summaryWhere(figures: string, fault: string): string {
  return `SELECT * FROM (SELECT ${figures} FROM ${AUDITED_ROWS}) AS summary WHERE ${fault}`;
}

/** The items of a list argument, however it was bracketed, with commas between them. */
export function itemsOf(list: string): string {
  return `@EACH(${list}, ${ITEM} -> ${ITEM})`;
}

/** True when `test`, which mentions ITEM, holds for some item of a list argument. */
export function anyOf(list: string, test: string): string {
  return `@REDUCE(@EACH(${list}, ${ITEM} -> (${test})), (weft_left, weft_right) -> weft_left OR weft_right)`;
}

/** A bound that is left out is NULL, and no value is beyond NULL. */
export function outOfRange(value: string): string {
  const beyond = `${value} < (@min_v) OR ${value} > (@max_v)`;
  return `${beyond} OR (NOT (@inclusive) AND (${value} = (@min_v) OR ${value} = (@max_v)))`;
}
