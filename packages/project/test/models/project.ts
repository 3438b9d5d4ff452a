import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { WeftError, WeftErrors } from "@sqlweft/core";
import { expect, onTestFinished } from "vitest";
import { loadConfiguration, loadProject } from "../../src/index.ts";

export function writeProject(files, config = {}) {
  const root = mkdtempSync(join(tmpdir(), "weft-models-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const connection = { type: "duckdb" };
  const settings = {
    gateways: { main: { connection }, other: { connection } },
    default_gateway: "main",
    ...config,
    model_defaults: { dialect: "duckdb", ...config.model_defaults },
  };
  for (const [file, text] of Object.entries({ "config.yaml": JSON.stringify(settings, null, 2), ...files })) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  return root;
}

export async function loadRoots(paths, gateway?) {
  const configuration = await loadConfiguration({ paths, gateway, env: { HOME: paths[0] } });
  return loadProject(configuration, { defaultCatalog: "db" });
}

export const load = (files, config?) => loadRoots([writeProject(files, config)]);

export async function loadFile(text, config?, files = {}) {
  const { models } = await load({ "models/m.sql": text, ...files }, config);
  expect(models).toHaveLength(1);
  return models[0];
}

export const modelText = (properties, query = "SELECT 1 AS id") => `MODEL (name a.m, ${properties});\n${query}`;
export const loadModel = (properties, config?) => loadFile(modelText(properties), config);

/** Each error as the terminal would show it. */
export async function errorsOf(loading) {
  const error = await loading.then(
    () => undefined,
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(WeftError);
  return (error instanceof WeftErrors ? error.errors : [error]).map(
    ({ location, message, hint }) => `${location?.file}:${location?.line}:${location?.column} ${message} ${hint ?? ""}`,
  );
}

export const texts = (templates) => templates?.map((template) => template.text);
