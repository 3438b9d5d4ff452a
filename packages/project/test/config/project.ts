import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { WeftError, WeftErrors } from "@sqlweft/core";
import { expect, onTestFinished } from "vitest";
import { loadConfiguration } from "../../src/config/index.ts";

export const BASE = "model_defaults: {dialect: duckdb}\ndefault_connection: {type: duckdb}\n";

export function writeFiles(files) {
  const root = mkdtempSync(join(tmpdir(), "weft-config-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  return root;
}

/** `files` may be just the text of config.yaml. The home directory is `home/` in the project. */
export function load(files, env = {}, options = {}) {
  const root = writeFiles(typeof files === "string" ? { "config.yaml": files } : files);
  return loadConfiguration({ paths: [root], env: { HOME: join(root, "home"), ...env }, ...options });
}

export const show = ({ location, message, hint }) =>
  `${[location?.file, location?.line, location?.column].filter(Boolean).join(":")} ${message} ${hint ?? ""}`;

export async function errorsOf(loading) {
  const error = await loading.then(
    () => undefined,
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(WeftError);
  return (error instanceof WeftErrors ? error.errors : [error]).map(show);
}
