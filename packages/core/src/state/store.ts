import type { HistoryStore } from "../history/types.ts";
import type { Instant } from "../time/types.ts";
import type { EnvironmentViews } from "./environment-views.ts";
import type {
  Environment,
  EnvironmentSummary,
  PendingPromotion,
  Snapshot,
  SnapshotHead,
  TableKey,
  TableRecord,
} from "./types.ts";

/** Changes that are stored together or not at all. Repeating one does no harm. */
export interface StateChange {
  /** Those already stored are left alone. */
  readonly addSnapshots?: readonly Snapshot[];
  readonly removeSnapshots?: readonly string[];
  /** Those already stored are left alone. */
  readonly addTables?: readonly TableRecord[];
  /** Inserts or replaces. */
  readonly putTables?: readonly TableRecord[];
  /** Sets `usedAt` and nothing else, so it needs no lease. */
  readonly touchTables?: { readonly keys: readonly TableKey[]; readonly at: Instant };
  readonly removeTables?: readonly TableKey[];
  /** Also removes its pending promotion. When the `planId` is new, the record it replaces becomes the previous one. */
  readonly putEnvironment?: Environment;
  /** With their previous records and pending promotions. */
  readonly removeEnvironments?: readonly string[];
  readonly putPending?: PendingPromotion;
  /** By environment name. */
  readonly removePending?: string;
}

/** Names of things, such as `write:<table>`. An exclusive claim rules out every other claim of that name. */
export interface LeaseClaims {
  readonly exclusive: readonly string[];
  readonly shared: readonly string[];
}

/** Renews itself until it is released. */
export interface Lease {
  /** Throws unless the lease is certainly still held. Call it just before a commit. */
  assertHeld(): Promise<void>;
  release(): Promise<void>;
}

/**
 * Each call makes a fixed number of queries. Reading state that does not exist yet gives nothing and creates nothing.
 * State in another format version is refused with an error that says what to do.
 */
export interface StateStore {
  listEnvironments(): Promise<readonly EnvironmentSummary[]>;
  listViews(): Promise<readonly EnvironmentViews[]>;
  /** All of them when `names` is left out. */
  getEnvironments(names?: readonly string[]): Promise<ReadonlyMap<string, Environment>>;
  /** Each as it was before its last plan. */
  getPreviousEnvironments(names?: readonly string[]): Promise<ReadonlyMap<string, Environment>>;
  getPendingPromotions(): Promise<readonly PendingPromotion[]>;
  getSnapshots(ids: readonly string[]): Promise<ReadonlyMap<string, Snapshot>>;
  /** Newest first. All of them when `lineages` is left out. */
  getSnapshotHeads(lineages?: readonly string[]): Promise<readonly SnapshotHead[]>;
  /** All of them when `keys` is left out. */
  getTables(keys?: readonly TableKey[]): Promise<ReadonlyMap<TableKey, TableRecord>>;
  write(change: StateChange): Promise<void>;
  readonly history: HistoryStore;

  /** Takes every claim or none. On failure, describes one holder that is in the way. */
  tryLease(purpose: string, claims: LeaseClaims): Promise<Lease | { readonly heldBy: string }>;
  /** Every name that a live lease claims. */
  claimedNames(): Promise<ReadonlySet<string>>;
  /** Drops the state's own tables, and its schema if that leaves it empty. */
  destroy(): Promise<void>;
}
