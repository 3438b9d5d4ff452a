import type { QueryResult } from "./engine/contract.ts";
import type { Problem, SourceLocation } from "./errors.ts";
import type { Kind } from "./model/kind.ts";
import type { ModelName } from "./model/model.ts";
import type { Interval } from "./time/types.ts";

export interface AuditResult {
  readonly model: ModelName;
  readonly audit: string;
  /** Counts from 2, where a model asks for one audit several times. */
  readonly occurrence?: number | undefined;
  readonly blocking: boolean;
  readonly location: SourceLocation;
  /** Zero when it passed. */
  readonly failingRows: number;
  /** For a failure: a few of those rows, and the query that finds them all. */
  readonly sample?: QueryResult | undefined;
  readonly sql?: string | undefined;
  /** For an audit with thresholds, as dbt's tests are. `failingRows` is then what it measured. */
  readonly outcome?: AuditOutcome | undefined;
  /** Why it could not run. */
  readonly problem?: Problem | undefined;
}

export type AuditOutcome = "pass" | "warn" | "fail" | "error";

export function auditOutcome({ outcome, failingRows, blocking }: AuditResult): AuditOutcome {
  return outcome ?? (failingRows === 0 ? "pass" : blocking ? "fail" : "warn");
}

interface Batch {
  readonly model: ModelName;
  readonly kind: Kind["name"];
  readonly interval: Interval;
  /** Counts from 1. */
  readonly number: number;
  readonly of: number;
}

/** The applying of a plan, or a run. */
export interface Operation {
  readonly operation: "plan" | "run";
  /** For a plan, the plan's id. */
  readonly id: string;
  readonly environment: string;
}

export type OperationOutcome = "succeeded" | "failed" | "cancelled";

/** Everything that core has to tell. Plain data. */
export type WeftEvent =
  | ({ readonly type: "warning" } & Problem)
  /** A line that a template printed. */
  | { readonly type: "printed"; readonly message: string; readonly model?: ModelName | undefined }
  | { readonly type: "waiting"; readonly holder: string }
  | ({ readonly type: "operationStarted" } & Operation)
  | ({
      readonly type: "operationFinished";
      readonly outcome: OperationOutcome;
      readonly durationMs: number;
      /** Why it failed. */
      readonly problems?: readonly Problem[] | undefined;
    } & Operation)
  | { readonly type: "buildStarted"; readonly environment: string; readonly models: number; readonly batches: number }
  | ({ readonly type: "batchStarted" } & Batch)
  | ({ readonly type: "batchFinished"; readonly durationMs: number; readonly rows?: number | undefined } & Batch)
  | ({ readonly type: "auditFinished" } & AuditResult)
  | { readonly type: "modelFailed"; readonly model: ModelName; readonly problem: Problem }
  | { readonly type: "modelSkipped"; readonly model: ModelName; readonly reason: string }
  | { readonly type: "buildFinished"; readonly environment: string; readonly durationMs: number }
  | { readonly type: "promoted"; readonly environment: string; readonly views: number; readonly dropped: number }
  | { readonly type: "dropped"; readonly what: "environment" | "table" | "view" | "schema"; readonly name: string };

export type Emit = (event: WeftEvent) => void;
