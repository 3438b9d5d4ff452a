import type { Arguments, Parameters } from "./arguments.ts";
import type { Awaitable, QueryTools, SqlTools, TaskTools, TimeRange, Variables } from "./tools.ts";

interface TypedColumn {
  readonly name: string;
  readonly type: string;
}

export interface MacroContext<Args = Record<string, unknown>> extends SqlTools {
  readonly args: Args;
  readonly variables: Variables;
  /** A macro is first called while the project loads, to find the tables that its SQL reads. */
  readonly stage:
    | "loading"
    | "creating"
    | "evaluating"
    | "promoting"
    | "demoting"
    | "auditing"
    | "testing"
    | "before_all"
    | "after_all";
  /** Undefined while loading, and for a table that does not exist. */
  columnsOf(table: string | { readonly sql: string }): Promise<readonly TypedColumn[] | undefined>;
}

export interface MacroOptions<P extends Parameters> {
  readonly args?: P;
  /** Editing the macro rebuilds nothing. */
  readonly metadataOnly?: boolean;
  /** Gives SQL, a list of expressions or statements, or nothing. */
  expand(context: MacroContext<Arguments<P>>): Awaitable<string | readonly string[] | undefined>;
}

export interface SignalContext<Args = Record<string, unknown>> extends TaskTools {
  readonly args: Args;
  readonly model: string;
  /** The model's missing intervals, one for each of its interval units. */
  readonly intervals: readonly TimeRange[];
}

export interface SignalOptions<P extends Parameters> {
  readonly args?: P;
  /** Gives true for all the intervals, false for none, or those that are ready. */
  check(context: SignalContext<Arguments<P>>): Awaitable<boolean | readonly TimeRange[]>;
}

export interface MaterializationContext<Properties = Record<string, unknown>> extends QueryTools {
  readonly properties: Properties;
  readonly model: string;
  /** SQL for the table to write. It exists, and has `columns`. */
  readonly table: string;
  /** The query that gives this batch's rows. */
  readonly select: string;
  readonly columns: readonly TypedColumn[];
  readonly interval: TimeRange;
  readonly executionTime: Date;
  readonly isFirstWrite: boolean;
}

export interface MaterializationOptions<P extends Parameters> {
  /** The `materialization_properties` that it takes. */
  readonly properties?: P;
  /** Called for each model as the project loads. It throws to refuse the properties. */
  validate?(properties: Arguments<P>): Awaitable<void>;
  /** Writes one batch, inside that batch's transaction. */
  write(context: MaterializationContext<Arguments<P>>): Awaitable<unknown>;
}
