import type { Problem, SourceLocation } from "../errors.ts";
import type { AuditOutcome, OperationOutcome } from "../events.ts";
import type { Kind } from "../model/kind.ts";
import type { ModelName } from "../model/model.ts";
import type { ModelChange } from "../plan/types.ts";
import type { Instant, Interval } from "../time/types.ts";

/** `crashed` is never stored: it is what `running` reads as once its process is gone. */
export type HistoryOutcome = OperationOutcome | "running" | "crashed";
export type ModelOutcome = HistoryOutcome | "skipped";

/** One plan that was applied, or one run. */
export interface OperationSummary {
  readonly id: string;
  readonly operation: "plan" | "run";
  readonly environment: string;
  readonly outcome: HistoryOutcome;
  /** By the wall clock. */
  readonly startedAt: Instant;
  /** For one that has not finished, until its last sign of life. */
  readonly durationMs: number;
  readonly executionTime: Instant;
  readonly user?: string | undefined;
  readonly host: string;
  /** The plan that the environment followed when this began. */
  readonly basedOn?: string | undefined;
  readonly totals: OperationTotals;
  /** From the first interval that it loaded to the last. */
  readonly span?: Interval | undefined;
  /** The first line of its first error. */
  readonly error?: string | undefined;
  readonly plan?: PlanSummary | undefined;
}

export interface OperationTotals {
  /** All that it built, audited or skipped. */
  readonly models: number;
  readonly failedModels: number;
  readonly skippedModels: number;
  readonly batches: number;
  readonly rows: number;
  readonly audits: number;
  /** Blocking or not. */
  readonly failedAudits: number;
}

export interface PlanSummary {
  /** How many the environment has after it. */
  readonly models: number;
  readonly changes: Readonly<Record<ModelChange["type"], number>>;
  /** Among the direct changes. */
  readonly breaking: number;
  readonly forwardOnly: boolean;
  readonly restated: number;
}

export interface PlanDetail {
  readonly comparedWith?: string | undefined;
  readonly changes: readonly ModelChange[];
  readonly restatements: readonly { readonly model: ModelName; readonly interval: Interval }[];
}

/** One audit over all of a model's batches. It has the worst of their outcomes. */
export interface AuditRun {
  readonly audit: string;
  readonly outcome: AuditOutcome;
  readonly failingRows: number;
  /** For a failure: where the model asks for it, and the query that found the first failing rows. */
  readonly location?: SourceLocation | undefined;
  readonly sql?: string | undefined;
}

export interface Measurement {
  readonly name: string;
  /** The row's `ts`. Without one, the value belongs to the execution time. */
  readonly ts?: Instant | undefined;
  /** As the engine printed it. */
  readonly value: string | null;
}

/** What one plan or run did to one model. */
export interface ModelRun {
  readonly model: ModelName;
  readonly kind: Kind["name"];
  /** The id of its snapshot. */
  readonly version: string;
  readonly table?: string | undefined;
  readonly outcome: ModelOutcome;
  readonly startedAt: Instant;
  /** Of its batches, with their audits. */
  readonly durationMs: number;
  readonly batches: number;
  /** Those that it loaded, merged. */
  readonly intervals: readonly Interval[];
  /** The batch that began and did not finish. */
  readonly unfinished?: Interval | undefined;
  /** Absent where the engine does not say. */
  readonly rows?: number | undefined;
  readonly audits: readonly AuditRun[];
  readonly problem?: Problem | undefined;
  /** Why some or all of it was left out. */
  readonly skipped?: string | undefined;
  readonly measures?: readonly Measurement[] | undefined;
}

export interface OperationDetail extends OperationSummary {
  readonly models: readonly ModelRun[];
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly plan?: (PlanSummary & { readonly detail: PlanDetail }) | undefined;
}

export interface OperationWithModel extends OperationSummary {
  readonly modelRun: ModelRun;
}

export interface HistoryFilter {
  readonly environment?: string | undefined;
  readonly operation?: "plan" | "run" | undefined;
  /** Any of these. */
  readonly outcomes?: readonly ModelOutcome[] | undefined;
  /** Of the start. `until` is exclusive. */
  readonly since?: Instant | undefined;
  readonly until?: Instant | undefined;
  readonly withFailedAudits?: boolean | undefined;
  /** Leaves out runs that had nothing to do. */
  readonly skipIdle?: boolean | undefined;
  readonly limit?: number | undefined;
}

export interface ModelRunFilter extends HistoryFilter {
  readonly model?: ModelName | undefined;
  readonly withMeasures?: boolean | undefined;
}

export interface ModelStatistics {
  readonly model: ModelName;
  readonly runs: number;
  readonly failures: number;
  readonly failedAudits: number;
  /** Of the runs that succeeded and loaded something. */
  readonly meanMs?: number | undefined;
  readonly longestMs?: number | undefined;
}

/** Saving one twice does no harm. */
export interface HistoryUpdate {
  readonly summary: OperationSummary;
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
  /** Those that have changed. */
  readonly models: readonly ModelRun[];
  /** Given until the operation has been stored once. */
  readonly opening?: { readonly plan: PlanDetail | undefined } | undefined;
  /** Also forgets what began before this. */
  readonly expireBefore?: Instant | undefined;
}

/** Lists are newest first. Reading history that does not exist yet gives nothing and creates nothing. */
export interface HistoryStore {
  /** Returns the id that it is stored under. A plan that is applied again gets a suffix. */
  save(update: HistoryUpdate): Promise<string>;
  expire(before: Instant): Promise<void>;
  operations(filter: HistoryFilter): Promise<OperationSummary[]>;
  /** By its id, or the start of it. Throws unless exactly one is meant. */
  operation(id: string): Promise<OperationDetail>;
  /** Here `outcomes` and `withFailedAudits` are about the model. */
  modelRuns(filter: ModelRunFilter): Promise<OperationWithModel[]>;
  statistics(filter: Pick<HistoryFilter, "environment" | "since" | "until">): Promise<ModelStatistics[]>;
  /** Every model or environment that it has anything on. */
  names(of: "model" | "environment"): Promise<string[]>;
}
