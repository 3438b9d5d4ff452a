/** A regular expression and what a match maps to. The first match wins. */
export type PatternMapping = readonly (readonly [pattern: string, value: string])[];

/** `full` decides every change, `semi` asks when a change may be breaking, `off` always asks. */
export type Categorization = "full" | "semi" | "off";

/** The project's configuration, as far as core acts on it. */
export interface Settings {
  /** The project's directory. */
  readonly root: string;
  readonly gateway: string;
  /** Relative times, such as `in 1 week`. */
  readonly snapshotTtl: string;
  readonly environmentTtl: string;
  readonly historyTtl: string;
  readonly pinnedEnvironments: readonly string[];
  readonly physicalSchemaMapping: PatternMapping;
  readonly physicalTableNaming: "schema_and_table" | "table_only" | "hash_md5";
  readonly environmentSuffixTarget: "schema" | "table" | "catalog";
  readonly environmentCatalogMapping: PatternMapping;
  readonly virtualEnvironmentMode: "full" | "dev_only";
  /** Each gateway has the views of its own models. Otherwise the one in use has them all. */
  readonly gatewayManagedVirtualLayer?: boolean | undefined;
  readonly categorization: Readonly<Record<"sql" | "seed" | "code" | "external", Categorization>>;
  /** Whether a change to some columns spares the models that do not read them. */
  readonly columnImpact: boolean;
  readonly alwaysRecreateEnvironment: boolean;
  readonly warnOnDeleteFailure: boolean;
  /** How long to wait for a rival that holds a table or an environment, and the longest pause between looks. */
  readonly maxWaitSeconds: number;
  readonly checkIntervalSeconds: number;
}

export const DEFAULT_SETTINGS: Omit<Settings, "root" | "gateway"> = {
  snapshotTtl: "in 1 week",
  environmentTtl: "in 1 week",
  historyTtl: "in 90 days",
  pinnedEnvironments: [],
  physicalSchemaMapping: [],
  physicalTableNaming: "schema_and_table",
  environmentSuffixTarget: "schema",
  environmentCatalogMapping: [],
  virtualEnvironmentMode: "full",
  categorization: { sql: "full", seed: "full", code: "full", external: "full" },
  columnImpact: true,
  alwaysRecreateEnvironment: false,
  warnOnDeleteFailure: false,
  maxWaitSeconds: 6 * 60 * 60,
  checkIntervalSeconds: 30,
};
