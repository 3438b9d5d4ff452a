import { resolve } from "node:path";
import { type ConnectionConfig, canonicalJson, type Problem, WeftError } from "@sqlweft/core";
import { withDotenv } from "./environment.ts";
import { chooseGateway, gatewayNames, readConnection, unknownGateway, withoutIdleFailures } from "./gateway.ts";
import { readLayers } from "./layers.ts";
import { type ConfigNode, childOf, isNull, nearest } from "./node.ts";
import { readNotificationTargets } from "./notifications.ts";
import { type CheckedConfig, readProject } from "./project.ts";
import { environmentName, readPlanDefaults, readSettings } from "./settings.ts";
import type { Configuration, ConfigurationOptions, OtherGateway } from "./types.ts";
import { validate } from "./validate.ts";

export async function loadConfiguration(options: ConfigurationOptions): Promise<Configuration> {
  const [root = resolve("."), ...otherRoots] = new Set(options.paths.map((path) => resolve(path)));
  const processEnv = options.env ?? process.env;
  const warnings: Problem[] = [];

  const env = await withDotenv(processEnv, root, options.dotenv ?? processEnv.SQLMESH_DOTENV_PATH);
  const node = await readLayers(root, options.configName, env, true, options.baseLayer);
  const gateway = chooseGateway(node, options.gateway);
  const values = validate(withoutIdleFailures(node, gateway), warnings);
  if (gateway !== "" && !gatewayNames(node).includes(gateway)) throw unknownGateway(node, gateway, options.gateway);
  const first: CheckedConfig = { root, node, values, env };

  const others: CheckedConfig[] = [];
  for (const otherRoot of otherRoots) {
    const otherEnv = { ...env, ...(await withDotenv(processEnv, otherRoot, undefined)) };
    const otherNode = await readLayers(otherRoot, options.configName, otherEnv, false);
    const otherValues = validate(withoutIdleFailures(otherNode, gateway), warnings);
    others.push({ root: otherRoot, node: otherNode, values: otherValues, env: otherEnv });
  }
  warnings.push(...others.flatMap((other) => overruledKeys(first, other)));

  const gatewayNode = childOf(childOf(node, "gateways"), gateway);
  const own = (key: string) => readConnection(childOf(gatewayNode, key), root);
  const shared = (key: string) => readConnection(childOf(node, key), root);
  return {
    projects: [readProject(first, gateway), ...others.map((other) => readProject(other, gateway))],
    gateway,
    connection: own("connection") ?? shared("default_connection") ?? inMemory(first, gateway, warnings),
    otherGateways: new Map(
      gatewayNames(node).flatMap((name) => (name === gateway ? [] : [[name, otherGateway(first, name)]])),
    ),
    stateConnection: own("state_connection"),
    testConnection: own("test_connection") ?? shared("default_test_connection"),
    stateSchema: values.gateways?.[gateway]?.state_schema || "sqlmesh",
    settings: readSettings(first, gateway, warnings),
    plan: readPlanDefaults(first),
    notificationTargets: readNotificationTargets(first),
    defaultTargetEnvironment: environmentName(values.default_target_environment || "prod"),
    env,
    warnings,
  };
}

function otherGateway({ root, node }: CheckedConfig, name: string): OtherGateway {
  const connectionIn = (config: ConfigNode) =>
    [childOf(childOf(childOf(config, "gateways"), name), "connection"), childOf(config, "default_connection")].find(
      (each) => each && !isNull(each),
    );
  const type = childOf(connectionIn(node), "type");
  return {
    type: type?.type === "scalar" ? type.text.trim().toLowerCase() : undefined,
    connection() {
      validate(withoutIdleFailures(node, name), []);
      const connection = readConnection(connectionIn(node), root);
      if (connection) return connection;
      throw new WeftError(`Gateway \`${name}\` has no connection.`, {
        location: nearest(node, ["gateways", name]).at,
        hint: "Give it a `connection`, or set `default_connection`.",
      });
    },
  };
}

function inMemory({ root, node }: CheckedConfig, gateway: string, warnings: Problem[]): ConnectionConfig {
  const location = nearest(node, ["gateways", gateway]).at;
  warnings.push({
    message: "No connection is configured, so models are built in memory and are gone when the command ends.",
    location,
    hint: "Give the gateway a `connection`, or set `default_connection`.",
  });
  return { type: "duckdb", options: {}, baseDirectory: root, locationOf: () => location };
}

const FIRST_PROJECT_KEYS = [
  ...(["snapshot_ttl", "environment_ttl", "history_ttl", "pinned_environments", "default_target_environment"] as const),
  ...(["physical_schema_mapping", "physical_schema_override", "physical_table_naming_convention"] as const),
  ...(["environment_suffix_target", "environment_catalog_mapping", "virtual_environment_mode"] as const),
  ...(["gateway_managed_virtual_layer", "plan", "run", "janitor"] as const),
  ...(["notification_targets", "users", "username"] as const),
];

function overruledKeys(first: CheckedConfig, other: CheckedConfig): Problem[] {
  return FIRST_PROJECT_KEYS.filter(
    (key) => other.values[key] !== undefined && canonicalJson(other.values[key]) !== canonicalJson(first.values[key]),
  ).map((key) => ({
    message: `\`${key}\` has no effect here: it comes from the first project.`,
    location: nearest(other.node, [key]).at,
    hint: "Give it the same value in every project.",
  }));
}
