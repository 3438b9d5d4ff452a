/** From `start` up to but not including `end`. */
export interface TimeRange {
  readonly start: Date;
  readonly end: Date;
}

export type Awaitable<T> = T | Promise<T>;

/** By lower-case name. Also has the time variables, such as `start_ds`, as text. */
export type Variables = Readonly<Record<string, unknown>>;

export interface SqlTools {
  /** The dialect to write SQL in. */
  readonly dialect: "duckdb" | "postgres" | "snowflake" | "bigquery" | "trino" | "spark" | "databricks";
  /** A value as SQL. Text stays text, whatever it holds. */
  literal(value: unknown): string;
  /** A name as SQL, in quotes. */
  identifier(name: string): string;
}

export interface QueryTools extends SqlTools {
  /** Runs SQL and gives all its rows. */
  query<Row = Record<string, unknown>>(sql: string): Promise<Row[]>;
}

export interface TaskTools extends QueryTools {
  readonly executionTime: Date;
  readonly variables: Variables;
  /** SQL for the table that holds a model in the environment being built. */
  resolveTable(name: string): string;
}
