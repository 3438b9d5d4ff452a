import type {
  AuditResult,
  EnvironmentSummary,
  Instant,
  Interval,
  Plan,
  PlanOptions,
  QueryResult,
  RevertOptions,
  WeftEvent,
} from "@sqlweft/core";
import type { GraphNode, Lineage, LineageOptions } from "@sqlweft/core/lineage-types";
import type { LintOptions, LintResult } from "@sqlweft/core/lint-types";
import type { TableDiffOptions, TableDiffReport } from "@sqlweft/core/table-diff-types";
import type { FormatOptions, FormatResult } from "@sqlweft/project/format-types";
import type { CreatedTest, CreateTestOptions, TestOptions, TestResult } from "@sqlweft/project/test-types";
import type { ProjectHistory } from "./history-types.ts";
import type { ProjectState } from "./state-types.ts";

export interface OpenOptions {
  /** Project directories. The default is the working directory. */
  readonly paths?: readonly string[] | undefined;
  readonly gateway?: string | undefined;
  /** Which export of `config.ts` to use. */
  readonly configName?: string | undefined;
  /** The default is `process.env`, which is never changed. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** A file to read instead of the project's `.env`. */
  readonly dotenv?: string | undefined;
  /** For a dbt project: the target to use in place of the profile's default one. */
  readonly target?: string | undefined;
  /** For a dbt project: the profile to use in place of the one that dbt_project.yml names. */
  readonly profile?: string | undefined;
  /** For a dbt project: the directory of profiles.yml. */
  readonly profilesDir?: string | undefined;
  /** For a dbt project: values for `var()`, as a mapping or as YAML. */
  readonly vars?: string | Readonly<Record<string, unknown>> | undefined;
  readonly onEvent?: ((event: WeftEvent) => void) | undefined;
  /** Aborting cancels running queries. What had finished stays recorded. */
  readonly signal?: AbortSignal | undefined;
}

/** Each is a date, a timestamp or a relative time such as `1 week ago`. */
export interface TimeOptions {
  readonly start?: string | undefined;
  readonly end?: string | undefined;
  readonly executionTime?: string | undefined;
}

export interface RunOptions extends TimeOptions {
  readonly environment?: string | undefined;
  readonly ignoreCron?: boolean | undefined;
  readonly selectModels?: readonly string[] | undefined;
  readonly noAutoUpstream?: boolean | undefined;
  /** Stop, rather than start again, when a plan changes the environment during the run. */
  readonly exitOnEnvironmentUpdate?: boolean | undefined;
  readonly skipJanitor?: boolean | undefined;
}

export interface RunResult {
  readonly status: "done" | "nothingToDo" | "environmentUpdated";
  readonly batches: number;
  readonly nextDue?: Instant | undefined;
}

export interface IntervalOptions extends TimeOptions {
  readonly environment?: string | undefined;
  readonly selectModels?: readonly string[] | undefined;
  /** On unless set to false. */
  readonly signals?: boolean | undefined;
}

export interface MissingIntervals {
  readonly model: string;
  readonly missing: readonly Interval[];
  /** The part of `missing` that signals let through. */
  readonly ready: readonly Interval[];
}

export interface RenderOptions extends TimeOptions {
  /** Models to inline as subqueries, or all of them. */
  readonly expand?: string[] | true | undefined;
  readonly dialect?: string | undefined;
}

export interface ProjectInfo {
  readonly gateway: string;
  readonly models: number;
  readonly macros: number;
  readonly connections: readonly { readonly role: "warehouse" | "state" | "test"; readonly description: string }[];
}

export interface OwnedObjects {
  readonly environments: readonly string[];
  readonly views: readonly string[];
  readonly tables: readonly string[];
}

/** An open project. It reads the models once and connects once, each on first need. */
export interface Project {
  /** The `plan` section of the configuration, as far as it concerns whoever shows the plan. */
  readonly planPreferences: {
    readonly autoApply?: boolean | undefined;
    readonly noDiff?: boolean | undefined;
    readonly noPrompts?: boolean | undefined;
  };
  /** Runs the linter and the unit tests first, and throws if either fails. Changes nothing. */
  plan(options?: PlanOptions & { skipTests?: boolean | undefined; skipLinter?: boolean | undefined }): Promise<Plan>;
  /** A plan that points an environment back at its previous plan. Changes nothing. */
  planRevert(options?: RevertOptions): Promise<Plan>;
  apply(plan: Plan): Promise<void>;
  run(options?: RunOptions): Promise<RunResult>;

  /** Failed tests are results, not errors. */
  test(options?: TestOptions): Promise<readonly TestResult[]>;
  createTest(model: string, options?: CreateTestOptions): Promise<CreatedTest>;
  /** Failed audits are results, not errors. */
  audit(options?: TimeOptions & { models?: readonly string[] | undefined }): Promise<readonly AuditResult[]>;
  render(model: string, options?: RenderOptions): Promise<string>;
  evaluate(model: string, options?: TimeOptions & { limit?: number | undefined }): Promise<QueryResult>;
  /** Findings are results, not errors. */
  lint(options?: LintOptions): Promise<LintResult>;
  /** `target` is `MODEL` or `MODEL.COLUMN`. */
  lineage(target: string, options?: LineageOptions): Promise<Lineage>;
  /** The models and the tables that they read, parents first. A selection brings what is upstream and downstream. */
  dag(options?: { selectModels?: readonly string[] | undefined }): Promise<readonly GraphNode[]>;
  /** Lays out the files of models and audits. One that cannot be formatted is a result, not an error. */
  format(options?: FormatOptions): Promise<FormatResult>;
  /** Compares models in two environments, or two tables. Writes nothing. */
  tableDiff(options: TableDiffOptions): Promise<TableDiffReport>;
  /** Sends SQL to the warehouse as it is. */
  query(sql: string): Promise<QueryResult>;
  /** Also tries every connection, unless told not to. */
  info(options?: { skipConnection?: boolean | undefined }): Promise<ProjectInfo>;
  environments(): Promise<readonly EnvironmentSummary[]>;
  readonly history: ProjectHistory;
  checkIntervals(options?: IntervalOptions): Promise<readonly MissingIntervals[]>;
  tableName(model: string, options?: { environment?: string | undefined; prod?: boolean | undefined }): Promise<string>;
  createExternalModels(options?: { strict?: boolean | undefined }): Promise<{ file: string; tables: number }>;

  invalidate(environment: string, options?: { sync?: boolean | undefined }): Promise<void>;
  janitor(options?: { ignoreTtl?: boolean | undefined }): Promise<{ environments: number; tables: number }>;
  /** Empties the cache on disk. */
  clean(): Promise<void>;
  /** What `destroy` would drop. */
  ownedObjects(): Promise<OwnedObjects>;
  destroy(): Promise<void>;
  readonly state: ProjectState;
  close(): Promise<void>;
}
