import type { Instant, ModelChange, PlanOptions, Problem } from "@sqlweft/core";

export interface PlanRequest
  extends Pick<
    PlanOptions,
    | "environment"
    | "start"
    | "end"
    | "selectModels"
    | "restateModels"
    | "allowDestructiveModels"
    | "allowAdditiveModels"
    | "forwardOnly"
    | "includeUnmodified"
    | "skipBackfill"
    | "adopt"
    | "categories"
  > {
  readonly skipTests?: boolean | undefined;
  readonly skipLinter?: boolean | undefined;
}

/** One thing that applying does to a table or a view. */
export interface Work {
  readonly action: string;
  readonly name: string;
  readonly detail: string;
  readonly isModel: boolean;
  /** It may lose data, or touches something that Weft did not make. */
  readonly isRisky: boolean;
}

export interface Review {
  /** Names exactly this plan, which the server keeps. */
  readonly id: string;
  /** Of the files that it was made from. */
  readonly revision: string;
  readonly environment: string;
  readonly isNewEnvironment: boolean;
  readonly comparedWith?: string | undefined;
  readonly executionTime: Instant;
  readonly changes: readonly ModelChange[];
  readonly work: readonly Work[];
  readonly backfills: number;
  readonly batches: number;
  readonly views: number;
  /** What `weft plan --explain` prints. Absent when there is nothing to do. */
  readonly steps?: string | undefined;
  /** Absent when they were skipped. */
  readonly testsPassed?: number | undefined;
  readonly warnings: readonly Problem[];
}

export interface ModelProgress {
  readonly model: string;
  readonly state: "waiting" | "running" | "done" | "failed" | "skipped";
  readonly batches: number;
  readonly batchesDone: number;
  readonly durationMs: number;
  readonly rows?: number | undefined;
  readonly auditsPassed: number;
  readonly auditsFailed: readonly string[];
  readonly note?: string | undefined;
}

/** The applying of one reviewed plan. */
export interface Progress {
  readonly id: string;
  readonly environment: string;
  readonly state: "running" | "applied" | "failed" | "cancelled";
  readonly durationMs: number;
  readonly models: readonly ModelProgress[];
  /** Who holds what it needs. */
  readonly waitingFor?: string | undefined;
  readonly warnings: readonly Problem[];
  readonly problems: readonly Problem[];
}

export interface PlanEndpoints {
  plan: { input: PlanRequest; output: Review };
  /** Answers once the work has begun. */
  apply: { input: { readonly id: string }; output: Progress };
  progress: { input: Record<string, never>; output: Progress | null };
  cancel: { input: { readonly id: string }; output: null };
}
