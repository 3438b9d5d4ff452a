import type { Awaitable, TaskTools, TimeRange } from "./tools.ts";

export interface ModelContext extends TaskTools {
  readonly interval: TimeRange;
}

/** Rows are objects keyed by column name. A generator yields rows or arrays of rows. Text is a query. */
export type ModelOutput = string | Iterable<object> | AsyncIterable<object>;

type Columns = string | readonly string[];
type Settings = Readonly<Record<string, unknown>>;
type ChangePolicy = "error" | "warn" | "allow" | "ignore";
/** As in SQL, such as `"not_null(columns := id)"`, or a name with its arguments beside it. */
type Call = string | ({ readonly name: string } & Settings);

interface Incremental {
  readonly forward_only?: boolean;
  readonly disable_restatement?: boolean;
  readonly on_destructive_change?: ChangePolicy;
  readonly on_additive_change?: ChangePolicy;
  readonly batch_size?: number;
  readonly batch_concurrency?: number;
  readonly lookback?: number;
  readonly auto_restatement_cron?: string;
  readonly auto_restatement_intervals?: number;
}

interface History {
  readonly unique_key: Columns;
  readonly valid_from_name?: string;
  readonly valid_to_name?: string;
  readonly updated_at_name?: string;
  readonly invalidate_hard_deletes?: boolean;
  readonly time_data_type?: string;
}

type IncrementalKind =
  | {
      readonly name: "INCREMENTAL_BY_TIME_RANGE";
      readonly time_column: string | readonly [column: string, format: string];
      readonly partition_by_time_column?: boolean;
    }
  | {
      readonly name: "INCREMENTAL_BY_UNIQUE_KEY";
      readonly unique_key: Columns;
      readonly when_matched?: string;
      readonly merge_filter?: string;
    }
  | { readonly name: "INCREMENTAL_BY_PARTITION" | "INCREMENTAL_UNMANAGED" }
  | (History & { readonly name: "SCD_TYPE_2_BY_TIME"; readonly updated_at_as_valid_from?: boolean })
  | (History & {
      readonly name: "SCD_TYPE_2_BY_COLUMN";
      readonly columns: Columns;
      readonly execution_time_as_valid_from?: boolean;
    })
  | { readonly name: "CUSTOM"; readonly materialization: string; readonly materialization_properties?: Settings };

/** The properties of a MODEL block, under the same names, and `execute`. */
export interface ModelOptions {
  /** May be left out under `infer_names`. */
  readonly name?: string;
  /** FULL unless given. */
  readonly kind?:
    | "FULL"
    | "INCREMENTAL_BY_PARTITION"
    | "INCREMENTAL_UNMANAGED"
    | { readonly name: "FULL" }
    | (Incremental & IncrementalKind);
  /** Column name to SQL type. */
  readonly columns: Readonly<Record<string, string>>;
  execute(context: ModelContext): Awaitable<ModelOutput>;

  /** In place of the tables found in the source. */
  readonly depends_on?: readonly string[];
  readonly dialect?: TaskTools["dialect"];
  readonly enabled?: boolean | string;
  readonly blueprints?: readonly Settings[] | string;
  readonly gateway?: string;
  readonly project?: string;

  readonly cron?: string;
  readonly cron_tz?: string;
  readonly interval_unit?: "year" | "month" | "day" | "hour" | "half_hour" | "quarter_hour" | "five_minute";
  readonly start?: string | Date;
  readonly end?: string | Date;
  readonly allow_partials?: boolean;
  readonly audits?: readonly Call[];
  readonly signals?: readonly Call[];

  readonly pre_statements?: readonly string[];
  readonly post_statements?: readonly string[];
  readonly on_virtual_update?: readonly string[];
  readonly stamp?: string;
  readonly physical_version?: string;
  readonly partitioned_by?: Columns;
  readonly clustered_by?: Columns;
  readonly table_format?: string;
  readonly storage_format?: string;
  readonly physical_properties?: Settings;
  readonly virtual_properties?: Settings;
  readonly session_properties?: Settings;
  readonly grants?: Readonly<Record<string, readonly string[]>>;
  readonly grants_target_layer?: "virtual" | "physical" | "all";

  readonly owner?: string;
  readonly description?: string;
  readonly column_descriptions?: Readonly<Record<string, string>>;
  readonly tags?: readonly string[];
  readonly grain?: Columns;
  readonly grains?: readonly Columns[];
  readonly references?: readonly Columns[];
  readonly ignored_rules?: readonly string[];
}
