import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { load } from "../../../packages/project/test/config/project.ts";
import { ENGINES } from "../../src/databases.ts";
import { setUp } from "./support.ts";

const SCHEMA = JSON.parse(readFileSync(new URL("../../../config.schema.json", import.meta.url), "utf8"));
const CONNECTIONS = ["connection", "state_connection", "test_connection"];

test.each(ENGINES)("the configuration and its schema let through every key of %s", async (type) => {
  const refusal = await setUp(type, { zzzzzzzzzz: 1 }).catch((error) => error);
  const keys = /^Keys: (.*)\.$/.exec(refusal.hint)[1].split(", ");
  expect(keys).toContain(type === "postgres" ? "sslrootcert" : "connector_config");
  const options = Object.fromEntries(keys.map((key) => [key, `the ${key}`]));
  const gateway = Object.fromEntries(CONNECTIONS.map((name) => [name, { type, ...options }]));
  const config = { gateways: { main: gateway }, model_defaults: { dialect: type } };
  const { connection, stateConnection, testConnection } = await load(JSON.stringify(config));
  for (const each of [connection, stateConnection, testConnection]) expect(each.options).toEqual(options);

  for (const name of CONNECTIONS) {
    const { properties, additionalProperties } = SCHEMA.properties.gateways.additionalProperties.properties[name];
    expect(keys.filter((key) => additionalProperties === false && !properties[key])).toEqual([]);
  }
});
