// What a project format tells a plan about the tool that managed production before Weft.
import type { ObjectName } from "@sqlweft/sql";
import type { Problem } from "../errors.ts";
import type { Located } from "../gateway/location.ts";
import type { Model, ModelName } from "../model/model.ts";
import type { ColumnChange } from "../schema/types.ts";
import type { Settings } from "../settings.ts";
import type { Interval } from "../time/types.ts";

export interface Predecessor {
  /** The tool, as messages name it. */
  readonly name: string;
  /** A quick look for its production. */
  find(): Promise<Sighting | undefined>;
  /** Its production, beside these models. It throws when that cannot be trusted. */
  read(models: readonly Model[]): Promise<FormerProduction | undefined>;
  /** Whether it names its tables like this. Such a table gives it away when its state is out of reach. */
  mayHaveMade(table: ObjectName): boolean;
}

export interface Sighting {
  /** Where the state is, as a phrase that can follow "in". */
  readonly source: string;
}

export interface FormerProduction extends Sighting {
  readonly mode: Settings["virtualEnvironmentMode"];
  /** Those of the given models that it has. */
  readonly models: ReadonlyMap<ModelName, FormerModel>;
  readonly warnings: readonly Problem[];
}

export interface FormerModel {
  /** Absent when it had no rows of its own. */
  readonly table: Located | undefined;
  /** Sorted and merged. */
  readonly intervals: readonly Interval[];
  readonly parents: readonly ModelName[];
  /** Why the definition may give other rows than it did, as a phrase: "its query differs". Absent if it cannot. */
  readonly difference: string | undefined;
  /** Why the model cannot go on from the rows in that table, as a phrase. */
  readonly conflict: string | undefined;
  /** Its rows may be ones that no query can give again. */
  readonly hasHistory: boolean;
  readonly hasSameAudits: boolean;
}

/** What becomes of a model when production changes hands. */
export interface Succession {
  readonly model: ModelName;
  /**
   * `takenOver` keeps the rows of an unchanged model, and `continued` those of one that goes on under other logic.
   * `recreated` is for an unchanged model with no rows of its own.
   */
  readonly outcome: "takenOver" | "continued" | "recreated" | "rebuilt";
  /** As a phrase. */
  readonly reason: string;
  /** The predecessor's table. */
  readonly from?: Located | undefined;
  /** What its query does to the columns of the rows that it keeps. */
  readonly schemaChanges?: readonly ColumnChange[] | undefined;
}

/** What a plan knows when it takes production over. */
export interface Takeover {
  readonly tool: string;
  readonly former: ReadonlyMap<ModelName, FormerModel>;
  /** For the models that production does not have yet. */
  readonly successions: ReadonlyMap<ModelName, Succession>;
}
