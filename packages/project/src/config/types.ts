import type { ConnectionConfig, Json, Problem, Settings, SourceLocation, Template } from "@sqlweft/core";
import type { RuleLists } from "@sqlweft/core/lint";
import type { Dialect } from "@sqlweft/sql";
import type { FormatStyle } from "@sqlweft/sql/format-types";
import type { ConfigNode } from "./node.ts";
import type { NotificationTarget } from "./notification-types.ts";

export type * from "./notification-types.ts";

export type Environment = Readonly<Record<string, string | undefined>>;

/** One key of `model_defaults`, as written. The loader parses it like the MODEL property of the same name. */
export interface ModelDefault {
  /** Dates are text. In the three statement lists, `{{ env_var(…) }}` is left unexpanded. */
  readonly value: Json;
  /** Where the value begins. */
  readonly location: SourceLocation;
  /** Where a list item or a nested value begins. */
  locationOf(path: readonly (string | number)[]): SourceLocation;
}

/** What one project's directory says about its own models. */
export interface ProjectConfig {
  /** Absolute. */
  readonly root: string;
  /** The `project` key. */
  readonly name?: string | undefined;
  readonly dialect: Dialect;
  /** By key as in the file (`start`, `physical_properties`), with the gateway's defaults on top. Has no `dialect`. */
  readonly modelDefaults: Readonly<Record<string, ModelDefault>>;
  /** Global variables with the gateway's on top, by lower-case name. */
  readonly variables: Readonly<Record<string, Json>>;
  /** `variables` in the form that goes into state. See macros/stored-values.ts. */
  readonly storedVariables?: Readonly<Record<string, Json>> | undefined;
  /** The variables that hold credentials. Never to be stored. */
  readonly secrets?: Readonly<Record<string, Json>> | undefined;
  /** Globs for `listFiles`. */
  readonly ignorePatterns: readonly string[];
  readonly inferNames: boolean;
  /** A strftime format. */
  readonly timeColumnFormat: string;
  readonly format?: FormatStyle | undefined;
  readonly beforeAll: readonly Template[];
  readonly afterAll: readonly Template[];
  /** Absent unless the linter is enabled. */
  readonly linter?: RuleLists | undefined;
  /** Absolute. It may not exist yet. */
  readonly cacheDirectory: string;
  /** The `python` key, as written. */
  readonly python?: string | undefined;
  /** The gateway in use, in lower case. Empty when none is named. */
  readonly gateway: string;
  /** Every configured gateway, in lower case. */
  readonly gatewayNames: readonly string[];
  /** For a model that names another gateway. */
  readonly variablesByGateway?: Readonly<Record<string, Variables>> | undefined;
  /** The process's variables on top of `.env`, for `env_var` in templates. Never to be stored. */
  readonly env: Environment;
}

export type Variables = Pick<ProjectConfig, "variables" | "storedVariables" | "secrets">;

/** Another gateway than the one in use. Its settings are checked only when a model or a table needs it. */
export interface OtherGateway {
  /** Of its connection, where that is known. */
  readonly type: string | undefined;
  connection(): ConnectionConfig;
}

/** Defaults for the flags of `weft plan`. Undefined where the configuration does not say. */
export interface PlanDefaults {
  readonly autoApply?: boolean | undefined;
  readonly forwardOnly?: boolean | undefined;
  readonly includeUnmodified?: boolean | undefined;
  readonly enablePreview?: boolean | undefined;
  readonly noDiff?: boolean | undefined;
  readonly noPrompts?: boolean | undefined;
}

/** Everything but `projects` comes from the first project. */
export interface Configuration {
  readonly projects: readonly [ProjectConfig, ...ProjectConfig[]];
  /** In lower case. Empty when none is named. */
  readonly gateway: string;
  readonly connection: ConnectionConfig;
  readonly otherGateways?: ReadonlyMap<string, OtherGateway> | undefined;
  /** Absent when state lives in `connection`. */
  readonly stateConnection?: ConnectionConfig | undefined;
  /** Absent when neither the gateway nor `default_test_connection` names one. */
  readonly testConnection?: ConnectionConfig | undefined;
  readonly stateSchema: string;
  readonly settings: Settings;
  readonly plan: PlanDefaults;
  readonly notificationTargets: readonly NotificationTarget[];
  readonly defaultTargetEnvironment: string;
  /** The process's variables on top of `.env`. Never to be stored. */
  readonly env: Environment;
  readonly warnings: readonly Problem[];
}

/** It also chooses the gateway. */
export type BaseLayer = (above: ConfigNode, env: Environment) => { layer: ConfigNode; gateway: string };

export interface ConfigurationOptions {
  /** Project directories, absolute or relative to the working directory. */
  readonly paths: readonly string[];
  readonly gateway?: string | undefined;
  /** Which export of `config.ts` to use. */
  readonly configName?: string | undefined;
  /** Defaults to `process.env`, which is never changed. */
  readonly env?: Environment | undefined;
  /** A file to read instead of the first project's `.env`. */
  readonly dotenv?: string | undefined;
  /** For another format: the layer that lies under the first project's files, which may then be absent. */
  readonly baseLayer?: BaseLayer | undefined;
}
