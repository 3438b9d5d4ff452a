import type { Dialect } from "@sqlweft/sql";
import type { Column, Grants } from "../engine/contract.ts";
import type { SourceLocation } from "../errors.ts";
import type { IntervalUnit } from "../time/types.ts";
import type { Json } from "./json.ts";
import type { Kind } from "./kind.ts";

/** `formatName` of the normalised name, without the catalog when that is the default one. */
export type ModelName = string;

/** SQL as the user wrote it, macros and all. Only the runtime of the model's format can expand it. */
export interface Template {
  readonly text: string;
  /** Where the text begins. */
  readonly location: SourceLocation;
  /** Set when the text is not SQL tokens (`jinja`), and so has to be hashed as it stands. */
  readonly syntax?: string | undefined;
}

export type Body =
  | {
      readonly type: "query";
      readonly template: Template;
      /**
       * The query with macros expanded and run-time variables left as written, for comparing versions.
       * Absent when its shape depends on a run-time value.
       */
      readonly comparable?: string | undefined;
    }
  /** A seed or a code model: the runtime makes its rows. */
  | {
      readonly type: "seed" | "code";
      /** Changes exactly when the rows may. It depends on no path, library or clock. */
      readonly digest: string;
      /** What the runtime needs to make the rows. Not hashed. */
      readonly source: Json;
      /** Of each column's values, where they are known. They show that a change only adds columns. */
      readonly columnDigests?: Readonly<Record<string, string>> | undefined;
      /** One line for the plan, such as "1,204 rows, 5 columns". */
      readonly summary?: string | undefined;
    }
  | { readonly type: "none" };

export interface Audit {
  readonly name: string;
  readonly blocking: boolean;
  /** Argument to its SQL, as written. */
  readonly arguments: Readonly<Record<string, string>>;
  /** Absent for a built-in audit. */
  readonly query?: Template | undefined;
  readonly dialect?: Dialect | undefined;
  /** Where the model asks for it. */
  readonly location: SourceLocation;
  /** What its query needs to be rendered, in place of the model's. Not hashed: `uses` has the digests. */
  readonly definitions?: Json | undefined;
  readonly uses?: Uses | undefined;
  /** The other models that it reads. It waits until they are built, and runs again when one is written. */
  readonly reads?: readonly ModelName[] | undefined;
  /** It judges all the table's rows, so it runs with the last batch only. */
  readonly wholeTable?: boolean | undefined;
  /** Without them, any row is a failure. */
  readonly thresholds?: Thresholds | undefined;
  /** Where production keeps the rows that it selects. With `ownsSchema`, whatever has that name may be replaced. */
  readonly failures?: { readonly table: string; readonly ownsSchema: boolean } | undefined;
}

/** SQL: an aggregate over an audit's rows, and the conditions to put after it, such as `> 10`. */
export interface Thresholds {
  readonly measure: string;
  readonly warnIf: string;
  /** Only a blocking audit goes by it. */
  readonly errorIf: string;
  /** No more rows than this are looked at. */
  readonly limit?: number | undefined;
}

export interface Signal {
  readonly name: string;
  readonly arguments: Readonly<Record<string, Json>>;
}

export interface Schedule {
  readonly cron: string;
  readonly timeZone?: string | undefined;
  readonly intervalUnit: IntervalUnit;
  /** As written, so possibly relative. */
  readonly start?: string | undefined;
  readonly end?: string | undefined;
  readonly allowPartials: boolean;
}

/** Everything needed to expand a template later, whatever the working copy then holds. */
export interface Scope {
  /** Chooses the runtime. */
  readonly format: string;
  readonly dialect: Dialect;
  /** The variables, macros and code that the templates use. Only the runtime reads it. Not hashed. */
  readonly definitions: Json;
}

/** A model, whichever format it was written in. Plain data: it is stored in state as JSON. */
export interface Model extends Scope {
  readonly name: ModelName;
  /** Further names that commands and selectors take for it, such as a dbt model's own. Not hashed. */
  readonly otherNames?: readonly string[] | undefined;
  readonly kind: Kind;
  readonly body: Body;
  /** Every table that the query and statements read, model or not, itself included. Sorted. */
  readonly dependsOn: readonly ModelName[];
  /** Other tables that its audits read. They order the work but are no part of its data. */
  readonly auditDependsOn?: readonly ModelName[] | undefined;
  /** Declared columns, or those inferred for a seed. */
  readonly columns?: readonly Column[] | undefined;
  readonly schedule: Schedule;
  readonly audits: readonly Audit[];
  readonly signals?: readonly Signal[] | undefined;
  /** The queries of `@measure(…)`, which run once a plan or run has written the model. */
  readonly measures?: readonly Template[] | undefined;
  readonly preStatements?: readonly Template[] | undefined;
  readonly postStatements?: readonly Template[] | undefined;
  readonly onVirtualUpdate?: readonly Template[] | undefined;

  /**
   * The variables and macros in use, as label (`variable rate`) to normalised value or digest.
   * `data` has those that the query, statements and physical properties reach; `metadata` has the rest.
   */
  readonly uses?: { readonly data?: Uses | undefined; readonly metadata?: Uses | undefined } | undefined;

  /** What the runtime needs to call its signals and custom materialization. Not hashed: `uses` has their digests. */
  readonly code?: Json | undefined;

  /** Its format writes it with SQL that the query does not show, which may read or add any column. Not hashed. */
  readonly hasHiddenSql?: true | undefined;

  readonly stamp?: string | undefined;
  readonly physicalVersion?: string | undefined;
  /** SQL expressions. */
  readonly partitionedBy?: readonly string[] | undefined;
  readonly clusteredBy?: readonly string[] | undefined;
  readonly tableFormat?: string | undefined;
  readonly storageFormat?: string | undefined;
  readonly physicalProperties?: Readonly<Record<string, Template>> | undefined;
  readonly virtualProperties?: Readonly<Record<string, Template>> | undefined;
  readonly sessionProperties?: Readonly<Record<string, Template>> | undefined;
  readonly grants?: Grants | undefined;
  readonly grantsTarget?: "virtual" | "physical" | "all" | undefined;
  /** Absent on the gateway in use. */
  readonly gateway?: string | undefined;
  /** For an external model: its table is on its own gateway, not wherever its readers are. Not hashed. */
  readonly isOnlyThere?: true | undefined;
  /** Set by planning, on the model that mirrors this one's table on another gateway. */
  readonly copyOf?: ModelName | undefined;

  readonly project?: string | undefined;
  readonly owner?: string | undefined;
  readonly description?: string | undefined;
  readonly columnDescriptions?: Readonly<Record<string, string>> | undefined;
  readonly tags?: readonly string[] | undefined;
  /** Each grain and each reference is a list of SQL expressions. */
  readonly grains?: readonly (readonly string[])[] | undefined;
  readonly references?: readonly (readonly string[])[] | undefined;
  readonly ignoredRules?: readonly string[] | undefined;
  readonly formatting?: false | undefined;

  /** Not hashed. */
  readonly terms?: Terms | undefined;

  readonly location: SourceLocation;
  /** The definition as the user wrote it, for the plan's diff. Not hashed. */
  readonly sourceText: string;
  /** Other files that it is made from, such as a seed's CSV, for the `git:` selector. Not hashed. */
  readonly otherFiles?: readonly string[] | undefined;
}

/** The words of a format that has names of its own for a kind and its settings. Messages use them. */
export interface Terms {
  /** Such as `incremental`. */
  readonly kind: string;
  /** The setting behind its change policies, as in "because it has …", and how to change that. */
  readonly schemaPolicy?: { readonly setting: string; readonly hint: string } | undefined;
  /** Why it is not restated, as in "because …". */
  readonly noRestatement?: { readonly reason: string; readonly hint: string } | undefined;
}

export type Uses = Readonly<Record<string, string>>;

/** One project's `before_all` and `after_all`. */
export interface EnvironmentStatements extends Scope {
  readonly project?: string | undefined;
  readonly beforeAll: readonly Template[];
  readonly afterAll: readonly Template[];
}

/** What a loader makes of the working copy. */
export interface WorkingCopy {
  /** Names are unique. Core looks for cycles. */
  readonly models: readonly Model[];
  readonly statements: readonly EnvironmentStatements[];
  /** The `project` names that were loaded. An environment's models from other projects are left as they are. */
  readonly projects: readonly string[];
}
