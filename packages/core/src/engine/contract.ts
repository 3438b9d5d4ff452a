import type { Dialect, ObjectName } from "@sqlweft/sql";
import { type ErrorDetails, WeftError } from "../errors.ts";
import type { ColumnChange, SchemaCapabilities } from "../schema/types.ts";
import type { IntervalUnit } from "../time/types.ts";

/**
 * A value as the engine prints it, so that nothing is rounded on the way.
 * Booleans are `true` and `false`; timestamps are ISO 8601 with a space, in UTC.
 */
export type Cell = string | null;
export type Row = readonly Cell[];

export interface Column {
  readonly name: string;
  /** As SQL. Types that come from an engine are in that engine's spelling, with their parameters. */
  readonly type: string;
}

export interface QueryResult {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

/**
 * Rows as CSV in UTF-8, with no header, blank line or row longer than a megabyte. An empty cell is NULL, quoted or not.
 * Double quotes enclose whole cells and are doubled inside them. No row begins with a backslash or U+FEFF.
 */
export interface CsvRows {
  /** The column that each of a row's cells belongs to. */
  readonly columnNames: readonly string[];
  readonly delimiter: string;
  readonly lineEnd: "\n" | "\r\n";
  /** They may end anywhere, and must not use the session. If they throw, no row is loaded. */
  readonly chunks: AsyncIterable<Uint8Array>;
}

export type ObjectType = "table" | "view" | "materializedView";

export interface DatabaseObject {
  readonly name: ObjectName;
  readonly type: ObjectType;
}

export interface SchemaName {
  readonly catalog?: string | undefined;
  readonly schema: string;
}

export interface ViewDefinition {
  readonly name: ObjectName;
  readonly query: string;
  readonly materialized?: boolean | undefined;
  readonly properties?: Properties | undefined;
}

/** Engine-specific settings of an object or a session. Values are SQL. */
export type Properties = Readonly<Record<string, string>>;

/** How a table is stored, on engines that let that be chosen. Expressions are SQL in the engine's dialect. */
export interface Storage {
  readonly partitionedBy?: readonly string[] | undefined;
  readonly clusteredBy?: readonly string[] | undefined;
  readonly tableFormat?: string | undefined;
  readonly storageFormat?: string | undefined;
  /** The grain for partitioning by a bare time column. */
  readonly intervalUnit?: IntervalUnit | undefined;
}

/** What one catalog of an engine may be without. `timestampPartitions` group a timestamp's values by day or hour. */
export type TableFeature = "merge" | "timestampPartitions" | "clustering" | "materializedViews";

export interface RowStream {
  readonly columns: readonly Column[];
  /** Fetched as they are read. The session is busy until they end or the reader stops. */
  readonly batches: AsyncIterable<readonly Row[]>;
}

/** Rows to delete and rows to insert in their place. */
export interface RowReplacement {
  /** A condition on the table's columns, unqualified. */
  readonly where: string;
  readonly columns: readonly string[];
  /** Returns `columns`, in order. */
  readonly query: string;
}

export interface Comments {
  readonly object?: string | undefined;
  readonly columns: Readonly<Record<string, string>>;
}

/** Privilege to grantees. */
export type Grants = Readonly<Record<string, readonly string[]>>;

/**
 * What to do with a view that stands on an object whose columns change, on an engine that ties views to columns.
 * - `keep`: it is someone else's. It is put back as it was, with its grants, or the change fails and names it.
 * - `{ query }`: it is ours, and is made again from this query.
 * - `expendable`: it is ours; it is put back if it still can be, and dropped if not.
 */
export type DependentPolicy = (view: ObjectName) => "keep" | "expendable" | { readonly query: string };

/** One connection. Calls on it are made one at a time. Nothing here ever cascades. */
export interface Session {
  /** Runs one statement, or several with semicolons between. Returns the rows written, where the engine says. */
  execute(sql: string): Promise<number | undefined>;
  /** With `limit`, no more than that many rows are fetched. */
  query(sql: string, options?: { readonly limit?: number | undefined }): Promise<QueryResult>;
  /** Commits when `work` resolves and rolls back when it rejects. Inside another transaction, joins it. */
  transaction<T>(work: () => Promise<T>): Promise<T>;
  /** Inside a transaction: keeps other processes' `lock` of the same name waiting until it ends. */
  lock(name: string): Promise<void>;

  /** Fails if the engine cannot parse the query. The tables that it names need not exist. Not for use in a transaction. */
  checkSyntax(query: string): Promise<void>;
  /** A query's columns, without running it. */
  describe(query: string): Promise<readonly Column[]>;
  /** Undefined when there is no such table or view. Safe inside a transaction. */
  columnsOf(name: ObjectName): Promise<readonly Column[] | undefined>;
  /** Everything in these schemas, in one round trip. Names in the default catalog have no `catalog`. */
  listObjects(schemas: readonly SchemaName[]): Promise<readonly DatabaseObject[]>;
  /** The views that read any of these objects directly. */
  dependentViews(names: readonly ObjectName[]): Promise<readonly { view: ObjectName; reads: ObjectName }[]>;

  /** Creates those that are missing. Needs no privilege for those that exist, and is safe beside a rival. */
  createSchemas(schemas: readonly SchemaName[]): Promise<void>;
  /** Returns false, and leaves it, when the schema holds anything. */
  dropSchemaIfEmpty(schema: SchemaName): Promise<boolean>;
  createTable(name: ObjectName, columns: readonly Column[], properties?: Properties, storage?: Storage): Promise<void>;
  createTableAs(
    name: ObjectName,
    query: string,
    properties?: Properties,
    storage?: Storage,
  ): Promise<number | undefined>;
  /** Makes a table that only this session sees, from a query or empty with these columns. */
  createTemporaryTable(source: string | readonly Column[]): Promise<ObjectName>;
  /** Makes an existing table hold exactly this query's columns and rows. The query may read the table. */
  replaceTable(name: ObjectName, query: string, dependents: DependentPolicy): Promise<number | undefined>;
  alterTable(name: ObjectName, changes: readonly ColumnChange[], dependents: DependentPolicy): Promise<void>;
  /** Creates or replaces views and drops others, all or nothing, keeping grants. Suits thousands of views. */
  replaceViews(
    views: readonly ViewDefinition[],
    drops: readonly ObjectName[],
    dependents: DependentPolicy,
  ): Promise<void>;
  /** Does nothing when the object is missing; fails when the engine says that something depends on it. */
  drop(object: DatabaseObject): Promise<void>;
  /** Appends rows through the engine's bulk path, with back-pressure. The engine parses each cell. */
  load(table: ObjectName, columns: readonly Column[], batches: AsyncIterable<readonly Row[]>): Promise<number>;
  /** As `load`, but the engine divides the text into cells too. */
  loadCsv(table: ObjectName, csv: CsvRows): Promise<number>;

  /**
   * On an engine that ties views to tables: takes the views over these objects away while `work` makes them anew, and
   * puts them back. What then holds each name keeps the old object's grants and comments.
   */
  withoutDependents?<T>(names: readonly ObjectName[], dependents: DependentPolicy, work: () => Promise<T>): Promise<T>;
  /** A query's rows, however many, in bounded memory. */
  stream?(query: string): Promise<RowStream>;
  /**
   * A query's rows as CSV in UTF-8, fetched as they are read. Every value is in double quotes, NULL is a bare N, and
   * each row ends in a line feed. Chunks may end anywhere. A reader that stops early may leave the session unusable.
   */
  copyOut?(query: string): AsyncIterable<Uint8Array>;
  /** Appends what another session's `copyOut` gives, with back-pressure. */
  copyIn?(table: ObjectName, columns: readonly string[], chunks: AsyncIterable<Uint8Array>): Promise<number>;
  /** Deletes and inserts as one change, on an engine without `transactions`. Returns the rows inserted, if known. */
  replaceRows?(table: ObjectName, replacement: RowReplacement): Promise<number | undefined>;
  /** What a table of this name could not have, on an engine whose catalogs differ. The table need not exist. */
  lacksFor?(table: ObjectName): Promise<readonly TableFeature[]>;
  /** For a table that refuses a query with no filter: a condition on `alias` that every row meets. */
  wholeTableFilter?(table: ObjectName, alias: string): Promise<string | undefined>;
  /** Makes or replaces `to` as a copy of `from` that shares its storage. */
  cloneTable?(from: ObjectName, to: ObjectName): Promise<void>;
  /** Makes or replaces a table that the engine itself keeps up to date with the query. */
  createManagedTable?(name: ObjectName, query: string, properties?: Properties, storage?: Storage): Promise<void>;

  /** Sets the object's comment and those of the named columns that exist. */
  comment(object: DatabaseObject, comments: Comments): Promise<void>;
  /** Grants what is listed and revokes everything else, leaving the owner's privileges. */
  setGrants(object: DatabaseObject, grants: Grants): Promise<void>;
}

export interface EngineCapabilities {
  readonly maxIdentifierBytes: number | undefined;
  /** Whether a transaction can hold DDL and writes to many tables. Without, `transaction` only runs its work. */
  readonly transactions: boolean;
  /** The parts of `Storage` that it acts on. */
  readonly storage?: readonly (keyof Storage)[] | undefined;
  readonly managedTables?: boolean | undefined;
  readonly materializedViews: boolean;
  readonly grants: boolean;
  /** Whether `physical_properties` and `virtual_properties` mean anything to it. */
  readonly objectProperties: boolean;
  readonly schema: SchemaCapabilities;
}

export interface SessionOptions {
  /** Aborting cancels the running statement and fails every later call on the session. */
  readonly signal?: AbortSignal | undefined;
  /** Settings that hold for this use of the session only. */
  readonly properties?: Properties | undefined;
  /** Told of each that is passed over. DuckDB and Postgres do that with one they lack, which may be another engine's. */
  readonly onUnknownProperty?: ((key: string) => void) | undefined;
}

/** A database. Making one opens nothing: it connects, and loads its driver, on first use. */
export interface Engine {
  readonly dialect: Dialect;
  readonly defaultCatalog: string;
  /** Says which database this is, with no secret in it. */
  readonly description: string;
  /** How many models may be built at once. It always has two sessions more than this to give. */
  readonly concurrency: number;
  readonly registerComments: boolean;
  readonly capabilities: EngineCapabilities;
  /**
   * What is behind a catalog's name: equal on two engines when they read and write the same tables there. Undefined for
   * a catalog that it lacks or alone has. It connects to nothing. Without it, engines of one `description` share all.
   */
  storeOf?(catalog: string): string | undefined;
  /** A name as SQL that means this object and no other. */
  quoteName(name: ObjectName): string;
  withSession<T>(work: (session: Session) => Promise<T>, options?: SessionOptions): Promise<T>;
  close(): Promise<void>;
}

export interface EngineErrorDetails extends ErrorDetails {
  readonly sql?: string | undefined;
  readonly offset?: number | undefined;
  readonly reason?: EngineError["reason"];
}

export class EngineError extends WeftError {
  override name = "EngineError";
  /** The statement that failed, and the string index in it that the engine blamed. */
  readonly sql: string | undefined;
  readonly offset: number | undefined;
  /** `contention` is a lock timeout, deadlock or write conflict: the transaction was rolled back and can be repeated. */
  readonly reason: "statement" | "unreachable" | "connectionLost" | "contention" | "cancelled";

  constructor(message: string, details: EngineErrorDetails = {}) {
    super(message, details);
    this.sql = details.sql;
    this.offset = details.offset;
    this.reason = details.reason ?? "statement";
  }
}

/** A connection as the user configured it. Each engine checks its own keys. */
export interface ConnectionConfig {
  readonly type: string;
  /** Every key but `type`. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Relative paths start here. */
  readonly baseDirectory: string;
  /** Where a key, or the connection itself, is written. */
  locationOf(key?: string): ErrorDetails["location"];
}
