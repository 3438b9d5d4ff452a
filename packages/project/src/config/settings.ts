import {
  DEFAULT_SETTINGS,
  isRelativeTime,
  type PatternMapping,
  type Problem,
  parseTime,
  type Settings,
  WeftError,
} from "@sqlweft/core";
import { childOf, entriesOf, nearest } from "./node.ts";
import type { CheckedConfig } from "./project.ts";
import type { PlanDefaults } from "./types.ts";

export function readSettings(config: CheckedConfig, gateway: string, warnings: Problem[] = []): Settings {
  const { root, values } = config;
  refuseConflicts(config);
  warnings.push(...checkScheduler(config, gateway));
  const { sql, seed, python, external } = values.plan?.auto_categorize_changes ?? {};
  const defaults = DEFAULT_SETTINGS;
  const exactSchemas = Object.entries(values.physical_schema_override ?? {}).map(
    ([name, schema]) => [`^${name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$`, schema] as const,
  );
  return {
    root,
    gateway,
    snapshotTtl: timeToLive(config, "snapshot_ttl") ?? defaults.snapshotTtl,
    environmentTtl: timeToLive(config, "environment_ttl") ?? defaults.environmentTtl,
    historyTtl: timeToLive(config, "history_ttl") ?? defaults.historyTtl,
    pinnedEnvironments: (values.pinned_environments ?? []).map(environmentName),
    physicalSchemaMapping: [...patterns(config, "physical_schema_mapping"), ...exactSchemas],
    physicalTableNaming: values.physical_table_naming_convention ?? defaults.physicalTableNaming,
    environmentSuffixTarget: values.environment_suffix_target ?? defaults.environmentSuffixTarget,
    environmentCatalogMapping: patterns(config, "environment_catalog_mapping"),
    virtualEnvironmentMode: values.virtual_environment_mode ?? defaults.virtualEnvironmentMode,
    gatewayManagedVirtualLayer: values.gateway_managed_virtual_layer,
    categorization: {
      sql: sql ?? defaults.categorization.sql,
      seed: seed ?? defaults.categorization.seed,
      code: python ?? defaults.categorization.code,
      external: external ?? defaults.categorization.external,
    },
    columnImpact: values.plan?.column_impact ?? defaults.columnImpact,
    alwaysRecreateEnvironment: values.plan?.always_recreate_environment ?? defaults.alwaysRecreateEnvironment,
    warnOnDeleteFailure: values.janitor?.warn_on_delete_failure ?? defaults.warnOnDeleteFailure,
    maxWaitSeconds: values.run?.environment_check_max_wait ?? defaults.maxWaitSeconds,
    checkIntervalSeconds: values.run?.environment_check_interval ?? defaults.checkIntervalSeconds,
  };
}

export function readPlanDefaults({ values: { plan } }: CheckedConfig): PlanDefaults {
  return {
    autoApply: plan?.auto_apply,
    forwardOnly: plan?.forward_only,
    includeUnmodified: plan?.include_unmodified,
    enablePreview: plan?.enable_preview,
    noDiff: plan?.no_diff,
    noPrompts: plan?.no_prompts,
  };
}

/** It becomes part of schema names, and `dev_{{ user() }}` may well hold a dot or a capital. */
export function environmentName(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}_]/gu, "_");
}

function refuseConflicts({ node, values }: CheckedConfig): void {
  function refuse(path: string[], message: string, hint: string): never {
    throw new WeftError(message, { location: nearest(node, path).at, hint });
  }
  const has = (key: string) => entriesOf(childOf(node, key)).length > 0;
  if (has("physical_schema_override") && has("physical_schema_mapping")) {
    const message = "`physical_schema_override` and `physical_schema_mapping` cannot both be set.";
    refuse(["physical_schema_override"], message, "Move its entries to `physical_schema_mapping`, as '^name$'.");
  }
  if (has("environment_catalog_mapping") && values.environment_suffix_target === "catalog") {
    const message =
      "`environment_catalog_mapping` and `environment_suffix_target: catalog` both choose a view's catalog.";
    refuse(["environment_catalog_mapping"], message, "Keep one of them.");
  }
}

function checkScheduler({ node, values }: CheckedConfig, gateway: string): Problem[] {
  const own = values.gateways?.[gateway]?.scheduler;
  const { type = "builtin" } = own ?? values.default_scheduler ?? {};
  if (type.toLowerCase() === "builtin") return [];
  const location = nearest(node, own ? ["gateways", gateway, "scheduler"] : ["default_scheduler"]).at;
  if (["airflow", "cloud_composer"].includes(type.toLowerCase())) {
    const message = `The scheduler \`${type}\` is not called: Weft applies plans itself, and a DAG starts its runs.`;
    return [{ message, location, hint: "Write that DAG with `weft export airflow`, and remove this setting." }];
  }
  throw new WeftError(`The scheduler \`${type}\` is not supported.`, {
    location,
    hint: "Remove it, and have your scheduler call `weft run`, or see `weft export --help` for Dagster and Airflow.",
  });
}

function timeToLive(
  { node, values }: CheckedConfig,
  key: "snapshot_ttl" | "environment_ttl" | "history_ttl",
): string | undefined {
  const text = values[key];
  const now = Date.now();
  if (text === undefined || (isRelativeTime(text) && parseTime(text, now, { exact: true }) >= now)) return text;
  throw new WeftError(`\`${key}\` must be a time from now.`, {
    location: nearest(node, [key]).valueAt,
    hint: "Begin it with `in`, as in `in 1 week` or `in 12 hours`.",
  });
}

function patterns(
  { node, values }: CheckedConfig,
  key: "physical_schema_mapping" | "environment_catalog_mapping",
): PatternMapping {
  return Object.entries(values[key] ?? {}).map(([written, value]) => {
    const pattern = fromPythonPattern(written);
    try {
      RegExp(pattern);
      return [pattern, value];
    } catch (cause) {
      throw new WeftError(`\`${written}\` in \`${key}\` is not a regular expression.`, {
        location: nearest(node, [key, written]).at,
        hint: "Write `.*` for any text, and put a backslash before a bracket that stands for itself.",
        cause,
      });
    }
  });
}

/** JavaScript would read Python's `\A` and `\Z` as letters. */
function fromPythonPattern(pattern: string): string {
  const spellings: Readonly<Record<string, string>> = { "\\A": "^", "\\Z": "$", "(?P<": "(?<" };
  return pattern.replace(/\\.|\(\?P</g, (match) => spellings[match] ?? match);
}
