import type { Cell, Engine, Problem, Services, SourceLocation, WorkingCopy } from "@sqlweft/core";

/** What the application lends to unit tests. */
export interface TestHost {
  /** Its engine is the warehouse, which only `create_test` reads. */
  readonly services: Pick<Services, "engine" | "runtimes" | "settings" | "emit" | "signal">;
  workingCopy(): Promise<WorkingCopy>;
  /** The test connection of this gateway, or of the one in use. The host closes it. */
  testEngine(gateway: string | undefined): Promise<Engine>;
}

export interface TestOptions {
  /** Files, folders or globs, each with an optional `::name`. */
  readonly tests?: readonly string[] | undefined;
  /** Substrings or globs, of which one must match `file::name`. */
  readonly patterns?: readonly string[] | undefined;
  /** Leaves each input as a view on the test connection. */
  readonly preserveFixtures?: boolean | undefined;
}

/** A row that is missing, one that is unexpected, or a pair of the two. Text cells are in quotes. */
export interface RowDifference {
  readonly expected?: readonly Cell[] | undefined;
  readonly actual?: readonly Cell[] | undefined;
  /** For a pair, the indexes of the columns that differ. */
  readonly differing: readonly number[];
  /** Where the expected row is written. */
  readonly location?: SourceLocation | undefined;
}

export interface TestFailure extends Problem {
  readonly diff?: { readonly columns: readonly string[]; readonly rows: readonly RowDifference[] } | undefined;
}

export interface TestResult {
  readonly name: string;
  readonly location: SourceLocation;
  readonly description?: string | undefined;
  /** `error` is a test that could not run, and `skipped` one whose model the project does not have. */
  readonly status: "passed" | "failed" | "error" | "skipped";
  readonly failures: readonly TestFailure[];
  /** The views that `preserveFixtures` left. */
  readonly fixtures: readonly string[];
}

export interface CreateTestOptions {
  /** For each table that the model reads, a query that fetches its rows from the warehouse. */
  readonly queries?: Readonly<Record<string, string>> | undefined;
  readonly variables?: Readonly<Record<string, string>> | undefined;
  /** Relative to `tests/`. */
  readonly path?: string | undefined;
  readonly name?: string | undefined;
  readonly overwrite?: boolean | undefined;
  readonly includeCtes?: boolean | undefined;
}

export interface CreatedTest {
  readonly name: string;
  readonly file: string;
}
