import type {
  Category,
  EnvironmentSummary,
  HistoryFilter,
  ModelStatistics,
  OperationDetail,
  OperationSummary,
  OperationWithModel,
} from "@sqlweft/core";

/** How far back to look. */
export type TimeRange = "day" | "week" | "month" | "quarter" | "all";

export interface Period {
  readonly since: number;
  readonly until: number;
}

/** Newest first. */
export interface Listing<T> {
  readonly items: readonly T[];
  /** There are older ones than these. */
  readonly isCut: boolean;
}

export interface Overview {
  readonly range: TimeRange;
  readonly period: Period;
  /** Without the runs that had nothing to do. */
  readonly operations: Listing<OperationSummary>;
  /** The last run that had work, and the last of any kind, however long ago. */
  readonly lastRun?: OperationSummary | undefined;
  readonly lastCheck?: OperationSummary | undefined;
  readonly modelFailures: readonly OperationWithModel[];
  readonly auditFailures: readonly OperationWithModel[];
  readonly statistics: readonly ModelStatistics[];
}

export interface MeasureSeries {
  readonly name: string;
  /** Its times are those of a `ts` column, not execution times. */
  readonly isByData: boolean;
  /** Oldest first. `id` is the plan or run that took it. */
  readonly points: readonly { readonly time: number; readonly value: string | null; readonly id: string }[];
}

export interface ModelOverview {
  readonly range: TimeRange;
  readonly period: Period;
  readonly runs: Listing<OperationWithModel>;
  /** All of the environment's in the period. */
  readonly plans: readonly OperationSummary[];
  readonly measures: readonly MeasureSeries[];
}

export interface Difference {
  readonly model: string;
  readonly type: "added" | "removed" | "direct" | "indirect" | "metadata";
  /** It reads the same table as production. */
  readonly sharesTable: boolean;
  /** From the environment's plan, when that was measured against production as it is now. */
  readonly category?: Category | undefined;
  readonly diff?: string | undefined;
}

export interface EnvironmentRow extends EnvironmentSummary {
  /** The janitor leaves it, whatever its expiry. */
  readonly isPinned: boolean;
  /** Absent for production itself, and when there is none. */
  readonly differences?: readonly Difference[] | undefined;
  readonly lastRun?: OperationSummary | undefined;
}

interface InRange {
  readonly environment: string;
  /** Without one: a day or a week if that holds all of the environment's history, and else a month. */
  readonly range?: TimeRange | undefined;
}

export interface HistoryEndpoints {
  /** Those in state, and those that only history remembers. */
  historyEnvironments: { input: Record<string, never>; output: readonly string[] };
  overview: { input: InRange; output: Overview };
  operations: { input: Omit<HistoryFilter, "limit">; output: Listing<OperationSummary> };
  operation: { input: { readonly id: string }; output: OperationDetail };
  modelOverview: { input: InRange & { readonly model: string }; output: ModelOverview };
  environments: { input: Record<string, never>; output: readonly EnvironmentRow[] };
  /** With diffs. Null when state no longer has it. */
  environment: { input: { readonly environment: string }; output: EnvironmentRow | null };
}
