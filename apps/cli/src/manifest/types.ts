import type { IntervalUnit, Kind } from "@sqlweft/core";

/** What `weft manifest` prints. Fields may be added; a change of any other sort gets a new `format`. */
export interface Manifest {
  readonly format: 1;
  readonly project: string;
  /** Null for the working copy. */
  readonly environment: string | null;
  /** When to call `weft run`. Null when no model ever falls due. */
  readonly finestCron: Timetable | null;
  /** Parents first. */
  readonly models: readonly ManifestModel[];
  /** What models read that is not a model, not even an external one. */
  readonly outsideTables: readonly Named[];
}

export interface Timetable {
  readonly cron: string;
  readonly timeZone: string;
}

export interface Named {
  readonly name: string;
  /** Catalog, schema and table, as far as the name has them, without quotes. */
  readonly parts: readonly string[];
}

export interface ManifestModel extends Named, Timetable {
  /** For `--select-model`. */
  readonly selector: string;
  readonly otherNames: readonly string[];
  readonly kind: Kind["name"];
  /** What its format calls the kind. */
  readonly kindLabel: string;
  readonly dependsOn: readonly string[];
  /** Whether a run can have work for it. */
  readonly isScheduled: boolean;
  readonly intervalUnit: IntervalUnit;
  readonly start: string | null;
  readonly end: string | null;
  readonly project: string | null;
  readonly gateway: string | null;
  readonly dialect: string;
  readonly file: string;
  readonly owner: string | null;
  readonly description: string | null;
  readonly tags: readonly string[];
  readonly columns: readonly ManifestColumn[];
  readonly grains: readonly (readonly string[])[];
  readonly timeColumn: string | null;
  readonly partitionedBy: readonly string[];
  readonly clusteredBy: readonly string[];
  readonly signals: readonly string[];
  readonly audits: readonly ManifestAudit[];
  readonly dataHash: string;
  /** As written. */
  readonly query: string | null;
}

export interface ManifestColumn {
  readonly name: string;
  readonly type: string | null;
  readonly description: string | null;
}

export interface ManifestAudit {
  readonly name: string;
  /** Among the model's audits of this name, from 1. */
  readonly occurrence: number;
  readonly blocking: boolean;
  readonly arguments: Readonly<Record<string, string>>;
  /** Null for a built-in audit. */
  readonly query: string | null;
}
