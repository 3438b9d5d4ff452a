import type { Dialect, MappedSql, ObjectName } from "@sqlweft/sql";
import type { Column, CsvRows, Engine, QueryResult, Row, Session } from "../engine/contract.ts";
import type { Instant, Interval } from "../time/types.ts";
import type { BatchWrite, WriteTarget } from "../write/types.ts";
import type { Audit, Model, ModelName, Scope, Template } from "./model.ts";

export type RuntimeStage =
  | "loading"
  | "creating"
  | "evaluating"
  | "promoting"
  | "demoting"
  | "auditing"
  | "testing"
  | "before_all"
  | "after_all";

/** For templates that ask the engine while they render. */
export interface Warehouse {
  /** False while planning or previewing, when only reading is allowed. */
  readonly mayWrite: boolean;
  readonly dialect?: Dialect | undefined;
  /** The environment's models, and the tables that hold them. */
  tables(): readonly { readonly model: Model; readonly table: ObjectName }[];
  /** Puts tables in place of the models that a statement in the template's dialect names. */
  resolve(sql: string): Promise<string>;
  /** During a build this is the batch's own session, inside its transaction. */
  withSession<T>(work: (session: Session) => Promise<T>): Promise<T>;
}

export interface RenderContext {
  readonly stage: RuntimeStage;
  readonly interval: Interval;
  readonly executionTime: Instant;
  readonly gateway: string;
  readonly environment?: string | undefined;
  /** Absent for `before_all` and `after_all`. */
  readonly model?: Model | undefined;
  /** SQL for the model's own table, its view, or in an audit the rows under audit (maybe a bracketed query). */
  readonly thisModel?: string | undefined;
  readonly thisTable?: ObjectName | undefined;
  readonly defaultCatalog?: string | undefined;
  /** The environment's schemas and views, for `before_all` and `after_all`. */
  readonly schemas?: readonly string[] | undefined;
  readonly views?: readonly string[] | undefined;
  /** The models that this plan or run builds, for `before_all` and `after_all`. */
  readonly selected?: readonly ModelName[] | undefined;
  /** Whether this batch adds to rows that the model's table holds. Undefined outside a write. */
  readonly continuesTable?: boolean | undefined;
  /** A restatement has emptied the table, and this batch begins to fill it again. */
  readonly refillsTable?: boolean | undefined;
  /** Absent where the engine may not be asked. */
  readonly warehouse?: Warehouse | undefined;
  /** SQL for the table that holds a model here. Any other name comes back quoted. */
  resolveTable(name: ModelName): string;
  /** Undefined when they cannot be known here. */
  columnsOf(name: ModelName): Promise<readonly Column[] | undefined>;
}

export interface ExecutionContext extends RenderContext {
  /** Runs on a session of its own, so it can be called while rows are being loaded. Model names are resolved. */
  query(sql: string): Promise<QueryResult>;
  /** The dialect that `query` answers in and that rows are loaded in, when that may not be the model's. */
  readonly engineDialect?: Dialect | undefined;
  isModel?(name: ModelName): boolean;
  /** Present while the rows are for a table. */
  readonly batch?: BatchAccess | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** The batch's own session, inside its transaction. The code must wait for each answer before it gives more rows. */
export interface BatchAccess extends Pick<ExecutionContext, "query" | "columnsOf"> {
  /** Runs a statement once the rows are in the table, before the model's post-statements. */
  afterWrite(sql: string): void;
}

export type ProducedRows =
  | {
      readonly type: "rows";
      readonly columns: readonly Column[];
      readonly batches: AsyncIterable<readonly Row[]>;
      /** The same rows in a form that loads faster. Read this or `batches`. */
      readonly csv?: CsvRows | undefined;
      /** Ends code that has begun to make rows, for a reader that may never start on `batches`. */
      close?(): void;
    }
  | { readonly type: "sql"; readonly sql: string };

/** One batch for a CUSTOM materialization. The table exists. The call is inside the batch's transaction, or on a draft. */
export interface CustomWrite {
  readonly model: Model;
  readonly engine: Engine;
  readonly session: Session;
  readonly table: ObjectName;
  readonly query: string;
  readonly columns: readonly Column[];
  readonly interval: Interval;
  readonly executionTime: Instant;
  readonly isFirstWrite: boolean;
}

/**
 * The half of a project format that works from state alone. It expands macros and leaves table names as written:
 * core replaces those. Offsets in the results map to the template's text.
 */
export interface Runtime {
  /** A template gives any number of statements; a query gives exactly one. */
  render(scope: Scope, template: Template, context: RenderContext): Promise<readonly MappedSql[]>;
  /** Hides the values from the environment that rendering has used. */
  redact?(text: string): string;
  /** The query that selects the rows which fail the audit. */
  renderAudit(model: Model, audit: Audit, context: RenderContext): Promise<MappedSql>;
  /** For a `seed` or `code` body. */
  produceRows(model: Model, context: ExecutionContext): Promise<ProducedRows>;
  /** The parts of `missing` that all the model's signals let through. */
  readyIntervals(model: Model, missing: readonly Interval[], context: ExecutionContext): Promise<readonly Interval[]>;
  writeCustom(write: CustomWrite): Promise<void>;
  /** Takes over a model's statements. Core calls it around a seed or an empty table; around a query, `write` has to. */
  runStatements?(when: "pre" | "post", target: Omit<WriteTarget, "query">, context: RenderContext): Promise<void>;
  /** Whether the project's own SQL changes the model's table, so that a batch's rows cannot be seen beforehand. */
  writesOwnSql?(model: Model): boolean;
  /** Takes over the writing of each batch, for a format with rules of its own. `standard` writes it as core would. */
  write?(
    write: BatchWrite,
    context: RenderContext,
    standard: (write: BatchWrite) => Promise<number | undefined>,
  ): Promise<number | undefined>;
}
