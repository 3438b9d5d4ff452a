import type { Dialect } from "@sqlweft/sql";
import type { Column, DatabaseObject } from "../engine/contract.ts";
import type { Located } from "../gateway/location.ts";
import type { EnvironmentStatements, Model, ModelName } from "../model/model.ts";
import type { Instant, Interval } from "../time/types.ts";

export const PRODUCTION = "prod";

export type Category = "breaking" | "nonBreaking";

export interface Fingerprint {
  /** What the model itself says about its rows. */
  readonly data: string;
  readonly metadata: string;
  /** Its name and `data`, and the `lineage` of its parents. Equal lineage means equal rows. */
  readonly lineage: string;
}

/** Identifies a `TableRecord`. For a table or view it is `keyOf` its name, and so includes the gateway. */
export type TableKey = string;

/** A version of a model and the table chosen for it, without the definition. */
export interface SnapshotHead {
  readonly id: string;
  readonly name: ModelName;
  readonly fingerprint: Fingerprint;
  /** The table that production would use. */
  readonly table: TableKey;
  /** Which logic that table must follow. A forward-only change keeps the table and makes a new revision. */
  readonly revision: string;
  /** For a forward-only change, the revision that it follows. */
  readonly follows?: string | undefined;
  /** For a forward-only change, the time from which production's rows are computed again. */
  readonly effectiveFrom?: Instant | undefined;
  /** How the user categorised the edit from the lineage `from`, so that nobody is asked twice. */
  readonly chosen?: { readonly category: Category; readonly from: string } | undefined;
  readonly project?: string | undefined;
  readonly copyOf?: ModelName | undefined;
}

/** Never changes once stored. */
export interface Snapshot extends SnapshotHead {
  readonly model: Model;
}

/** A physical table or view that Weft made or is about to make, and what it holds. */
export interface TableRecord {
  readonly key: TableKey;
  readonly model: ModelName;
  /** Absent for what has intervals but no rows of its own: external and embedded models, standalone audits. */
  readonly object?: DatabaseObject | undefined;
  readonly revision: string;
  /** Sorted and merged. */
  readonly intervals: readonly Interval[];
  /** What restatements have taken out of `intervals`. It keeps a history's ends known while that is refilled. */
  readonly released?: readonly Interval[] | undefined;
  /** The execution time of the last write, and the end of the incomplete interval that it held, if any. */
  readonly writtenAt?: Instant | undefined;
  readonly partialEnd?: Instant | undefined;
  /** It was restated from nothing: the next write first removes every row. */
  readonly reset?: boolean | undefined;
  /** A change of its columns was begun, so they may not be those of `revision`. */
  readonly isAltering?: true | undefined;
  /** The execution time from which `auto_restatement_cron` next counts. */
  readonly autoRestatedAt?: Instant | undefined;
  /** Digests of the sets of audits that all its rows have passed. */
  readonly audited?: readonly string[] | undefined;
  /** Another tool made it and still counts it as its own, so Weft never drops it. */
  readonly isShared?: true | undefined;
  /** For rows taken over: the query's columns that are cast to the type which the other tool chose for them. */
  readonly castColumns?: readonly Column[] | undefined;
  /** By the wall clock: when it was made, or last joined or left an environment. Its TTL counts from here. */
  readonly usedAt: Instant;
}

export interface EnvironmentEntry {
  readonly snapshot: SnapshotHead;
  /** Set when this environment reads a table of its own in place of the snapshot's. */
  readonly preview?: TableKey | undefined;
  /** A preview holds nothing from before this time. */
  readonly previewStart?: Instant | undefined;
  /** Absent when the environment has no view of this model. */
  readonly view?: Located | undefined;
  /** The copy that the view reads, when its gateway cannot reach the table itself. */
  readonly shows?: TableKey | undefined;
  /** An import or a promotion that was cut short left the view reading another table, so the next plan makes it again. */
  readonly viewIsStale?: true | undefined;
}

/** The gateway that has whatever names no other, and enough about its database to know it under another name. */
export interface Home {
  readonly gateway: string;
  readonly dialect: Dialect;
  readonly catalog: string;
}

export interface Environment {
  readonly name: string;
  /** The plan that made it what it is. */
  readonly planId: string;
  /** Parents come before children. */
  readonly entries: readonly EnvironmentEntry[];
  readonly statements: readonly EnvironmentStatements[];
  readonly includeUnmodified?: boolean | undefined;
  /** Set once state has anything on another gateway. */
  readonly home?: Home | undefined;
  /** A promotion took effect on only some gateways. Nothing runs until a plan has finished. */
  readonly isInterrupted?: true | undefined;
  /** By the wall clock. */
  readonly updatedAt: Instant;
  readonly expiresAt?: Instant | undefined;
}

export type EnvironmentSummary = Pick<Environment, "name" | "planId" | "updatedAt" | "expiresAt" | "home"> & {
  readonly models: number;
};

/** Written before a promotion's transaction starts and removed once its outcome is recorded. */
export interface PendingPromotion {
  readonly target: Environment;
  /** The records as they are once the transaction has committed. */
  readonly tables: readonly TableRecord[];
  /** A view that the transaction creates: it exists exactly if the transaction committed. */
  readonly receipt: Located;
  /** The transactions on other gateways, which commit before that one, and any part that is piecemeal. */
  readonly earlier?: readonly PromotionPart[] | undefined;
}

export interface PromotionPart {
  readonly receipt: Located;
  /** It has no transaction, so any of it may have taken effect. */
  readonly isPiecemeal?: true | undefined;
  /** Views under names that were free. */
  readonly newViews: readonly Located[];
  /** The copies that it writes, maybe from rows that another gateway has yet to commit. */
  readonly copies: readonly TableKey[];
}
