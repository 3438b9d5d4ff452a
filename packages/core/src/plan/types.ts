import type { Problem, SourceLocation } from "../errors.ts";
import type { Located } from "../gateway/location.ts";
import type { Kind } from "../model/kind.ts";
import type { ModelName } from "../model/model.ts";
import type { ColumnChange } from "../schema/types.ts";
import type { Category, Environment, Snapshot, TableKey, TableRecord } from "../state/types.ts";
import type { Instant, Interval } from "../time/types.ts";
import type { Succession } from "./predecessor.ts";

/** Times are as the user typed them, so possibly relative. Lists of strings hold selectors. */
export interface PlanOptions {
  readonly environment?: string | undefined;
  readonly createFrom?: string | undefined;
  readonly start?: string | undefined;
  readonly end?: string | undefined;
  readonly executionTime?: string | undefined;
  readonly includeUnmodified?: boolean | undefined;
  readonly selectModels?: readonly string[] | undefined;
  readonly backfillModels?: readonly string[] | undefined;
  readonly restateModels?: readonly string[] | undefined;
  readonly forwardOnly?: boolean | undefined;
  readonly effectiveFrom?: string | undefined;
  /** On unless set to false. */
  readonly enablePreview?: boolean | undefined;
  readonly allowDestructiveModels?: readonly string[] | undefined;
  readonly allowAdditiveModels?: readonly string[] | undefined;
  readonly skipBackfill?: boolean | undefined;
  readonly emptyBackfill?: boolean | undefined;
  readonly noGaps?: boolean | undefined;
  readonly minIntervals?: number | undefined;
  /** Also fill the intervals that a run would. */
  readonly run?: boolean | undefined;
  readonly ignoreCron?: boolean | undefined;
  readonly noAutoCategorization?: boolean | undefined;
  /** The user's own decisions, by model. */
  readonly categories?: Readonly<Record<ModelName, Category>> | undefined;
  readonly diffRendered?: boolean | undefined;
  /** Take production over from the tool that manages it, and tables that hold models' names there. */
  readonly adopt?: boolean | undefined;
  /** With `adopt`: a file that holds the state of the tool that managed production, in place of its database. */
  readonly adoptState?: string | undefined;
}

export interface ModelChange {
  readonly model: ModelName;
  readonly kind: Kind["name"];
  /** What its format calls the kind, where that differs. */
  readonly kindLabel?: string | undefined;
  readonly location: SourceLocation;
  readonly type: "added" | "removed" | "direct" | "indirect" | "metadata";
  /** For a direct or indirect change. */
  readonly category?: Category | undefined;
  /** The user has to choose the category: plan again with `categories`. Until then it counts as breaking. */
  readonly needsCategory?: boolean | undefined;
  readonly forwardOnly?: boolean | undefined;
  /** Why it has that category, as a phrase: "adds column tax". */
  readonly reason?: string | undefined;
  /** Set when its rows stay, and only these columns differ. */
  readonly columns?: Readonly<Record<"added" | "removed" | "changed", readonly string[]>> | undefined;
  /** The change cannot reach its rows, so it keeps its table. */
  readonly spared?: boolean | undefined;
  /** For an indirect change: the edited models that it comes from. */
  readonly causes?: readonly ModelName[] | undefined;
  /** A unified diff without file headers. */
  readonly diff?: string | undefined;
  /** What a forward-only change does to production's table. */
  readonly schemaChanges?: readonly ColumnChange[] | undefined;
}

export interface ViewTarget {
  readonly model: ModelName;
  readonly view: Located;
  readonly table: Located;
  /** Something that Weft did not make holds this name now. */
  readonly replaces?: "view" | "materialized view" | "table" | undefined;
  /** Where a replaced table's rows are kept, for the snapshot TTL. */
  readonly keptAs?: Located | undefined;
}

export interface BackfillStep {
  readonly kind: "backfill";
  readonly model: ModelName;
  readonly modelKind: Kind["name"];
  readonly table?: Located | undefined;
  /** Merged ranges. They are cut into `batches` batches as they run. None means that the table is made empty. */
  readonly intervals: readonly Interval[];
  readonly batches: number;
  /** Production will not reuse these rows. */
  readonly preview: boolean;
}

/** Brings a model's rows to a gateway that cannot reach its table. */
export interface TransferStep {
  readonly kind: "transfer";
  /** The copy, under the name that events give it. */
  readonly model: ModelName;
  readonly source: ModelName;
  readonly fromGateway: string;
  readonly toGateway: string;
  readonly from: Located;
  readonly table: Located;
  /** None means that the table is made empty. */
  readonly intervals: readonly Interval[];
  /** Every row moves, not only those of `intervals`. */
  readonly isWhole: boolean;
  readonly preview: boolean;
}

/** Set on a step that gives a model the rows of the tool that managed production before. */
export interface Inheritance {
  readonly isUnchanged: boolean;
  /** The rows have passed the model's audits. */
  readonly isAudited: boolean;
  /** How many there were when the plan was made, where rows written since would be loaded twice. */
  readonly rows?: string | undefined;
}

/** What applying a plan does, in order. Plain data: printed, stored and executed alike. */
export type Step =
  | { readonly kind: "statements"; readonly when: "beforeAll" | "afterAll"; readonly statements: readonly string[] }
  | {
      readonly kind: "restate";
      readonly model: ModelName;
      readonly table: TableKey;
      readonly interval: Interval;
      /** The table starts again from nothing. */
      readonly reset: boolean;
      /** Another environment's table: it is marked as missing and left for that environment's next run. */
      readonly elsewhere: boolean;
    }
  /** Starts a table from an adopted one's rows, or a development environment's own from production's. */
  | {
      readonly kind: "copyTable";
      readonly model: ModelName;
      readonly from: Located;
      readonly to: Located;
      /** What an adopted table counts as holding. */
      readonly intervals?: readonly Interval[] | undefined;
      readonly inheritance?: Inheritance | undefined;
    }
  | BackfillStep
  | TransferStep
  | {
      readonly kind: "markLoaded";
      readonly model: ModelName;
      readonly intervals: readonly Interval[];
      readonly inheritance?: Inheritance | undefined;
    }
  | { readonly kind: "audit"; readonly model: ModelName; readonly interval: Interval }
  /** The first of these opens the promotion's transaction, which every step up to `promote` then shares. */
  | {
      readonly kind: "alterTable";
      readonly model: ModelName;
      readonly table: Located;
      readonly changes: readonly ColumnChange[];
      /** Without versioned tables in production: a backfill replaces its `rows`, or makes the `object` anew. */
      readonly rebuild?: "rows" | "object" | undefined;
    }
  | {
      readonly kind: "promote";
      readonly environment: string;
      readonly views: readonly ViewTarget[];
      readonly drops: readonly Located[];
    };

export interface Plan {
  readonly id: string;
  readonly environment: string;
  readonly isNewEnvironment: boolean;
  /** The environment that `changes` are measured from; absent for a first plan. */
  readonly comparedWith?: string | undefined;
  readonly executionTime: Instant;
  readonly changes: readonly ModelChange[];
  /** Set when production is taken over from another tool. */
  readonly takeover?: { readonly from: string; readonly models: readonly Succession[] } | undefined;
  /** Empty when there is nothing to do. */
  readonly steps: readonly Step[];
  readonly warnings: readonly Problem[];
  /** What `applyPlan` needs beside the steps. It is no part of the public form of a plan. */
  readonly payload: PlanPayload;
}

export interface PlanPayload {
  /** The environment's `planId` when this plan was made. */
  readonly basedOn: string | undefined;
  readonly target: Environment;
  readonly snapshots: readonly Snapshot[];
  /** By model: what its table must hold before it may replace the one that the environment has now. */
  readonly required: readonly { readonly model: ModelName; readonly intervals: readonly Interval[] }[];
  /** The tables of the target and of the environment as state had them, and fresh records for those that it lacks. */
  readonly tables: readonly TableRecord[];
  readonly newTables: readonly TableKey[];
  /** Tables whose records lag behind the warehouse, after a crash or a drop. */
  readonly outOfDate: readonly TableKey[];
  /** Models whose schema may change against their policy. */
  readonly allowDestructive: readonly ModelName[];
  readonly allowAdditive: readonly ModelName[];
}
