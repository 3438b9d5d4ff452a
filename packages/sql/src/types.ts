export const DIALECTS = ["duckdb", "postgres", "snowflake", "bigquery", "trino", "spark", "databricks"] as const;
export type Dialect = (typeof DIALECTS)[number];

export const isSpark = (dialect: Dialect): dialect is "spark" | "databricks" =>
  dialect === "spark" || dialect === "databricks";

/** Half-open range of JavaScript string indexes. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type TokenKind =
  | "word" // a keyword or an unquoted identifier
  | "quoted" // a quoted identifier
  | "string" // any string literal, with its prefix: 'a', E'a', $$a$$
  | "number"
  | "symbol" // an operator or punctuation; `@` is always a token of its own, except in `@>`, `<@`, `@@` and `@?`
  | "comment";

export interface Token extends Span {
  readonly kind: TokenKind;
  /** Exactly as written. */
  readonly text: string;
}

/** A table or view. Every part is normalised: it is the name the engine stores, with no quotes. */
export interface ObjectName {
  /** Absent for the connection's default catalog. */
  readonly catalog?: string | undefined;
  readonly schema?: string | undefined;
  readonly name: string;
}

/** Replaces a span of text. */
export interface Edit extends Span {
  readonly text: string;
}

/** SQL that remembers where its parts came from, so that an engine's error can point into the user's file. */
export interface MappedSql {
  readonly text: string;
  /** The index in the first text that produced the character at `offset`. */
  sourceOffset(offset: number): number;
}
