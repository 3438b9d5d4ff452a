import type { ObjectName } from "@sqlweft/sql";
import type { Column, DependentPolicy, Engine, Properties, Session } from "../engine/contract.ts";
import type { Emit } from "../events.ts";
import type { Model } from "../model/model.ts";
import type { CustomWrite } from "../model/runtime.ts";
import type { Instant, Interval } from "../time/types.ts";
import type { Gate } from "./atomic/change.ts";

/** Lets one plan make a schema change that the model's policy refuses. */
export interface SchemaAllowance {
  readonly destructive: boolean;
  readonly additive: boolean;
}

/** A model's table, and the query that feeds it. The caller holds the transaction. */
export interface WriteTarget {
  readonly engine: Engine;
  readonly session: Session;
  readonly model: Model;
  readonly table: ObjectName;
  readonly exists: boolean;
  /**
   * Ready for the engine, with no closing semicolon or comment. Statements must hold it verbatim, so that an
   * error's position can be traced. It reads `table` only if that exists.
   */
  readonly query: string;
  readonly properties?: Properties | undefined;
  readonly allow: SchemaAllowance;
  /** As in its `TableRecord`. */
  readonly castColumns?: readonly Column[] | undefined;
  readonly dependents: DependentPolicy;
  readonly emit: Emit;
  /** Without transactions, every change to the table's rows goes through this. */
  readonly gate?: Gate | undefined;
  /** The table stands in for the model's own until its rows are whole, and is stored plainly. */
  readonly isDraft?: boolean | undefined;
}

export interface BatchWrite extends WriteTarget {
  readonly interval: Interval;
  readonly executionTime: Instant;
  /** No batch has been written since the table was made or emptied. */
  readonly isFirstWrite: boolean;
  /** Its place among the batches that this plan or run writes, from 1. */
  readonly batch?: { readonly number: number; readonly of: number } | undefined;
  /** Expands a piece of the model's kind (a key, `when_matched`) into SQL for the engine. */
  renderFragment(sql: string): Promise<string>;
  /**
   * `query` for another interval. A time column that is coarser than the batch (a DATE, hourly) is replaced a whole
   * value at a time, so the query has to be asked for all of it.
   */
  renderQuery?(interval: Interval): Promise<string>;
  writeCustom(write: CustomWrite): Promise<void>;
}
