import { WeftErrors } from "@sqlweft/core";
import { pythonWith } from "../../../scripts/lib/python.mjs";
import type { EngineType } from "../../src/databases.ts";
import { createProject, type TestProject } from "../../src/project.ts";

/** SQLMesh is not installed in it. Set WEFT_TEST_PYTHON to try another version of Python, pandas or sqlglot. */
export const PYTHON =
  process.env.WEFT_TEST_PYTHON ?? pythonWith("pandas-2.3.3-sqlglot-30.8.0", ["pandas==2.3.3", "sqlglot==30.8.0"]);

export function pythonProject(engine: EngineType, config = {}): Promise<TestProject> {
  return createProject(engine, { config: { python: PYTHON, ...config } });
}

/** A file whose `execute` has this body, which starts on line 4. */
export function pythonModel(options: string, body: string, parameters = "context, **kwargs"): string {
  const indented = body.trim().replaceAll(/^/gm, "    ");
  return `from sqlmesh import model\n@model(${options})\ndef execute(${parameters}):\n${indented}\n`;
}

/** Each error as `file:line message hint`. */
export async function errorsOf(work: Promise<unknown>): Promise<string[]> {
  const error = await work.then(
    () => undefined,
    (thrown) => thrown,
  );
  const all = error instanceof WeftErrors ? error.errors : error ? [error] : [];
  return all.map(({ location, message, hint }) => `${location?.file}:${location?.line} ${message} ${hint ?? ""}`);
}
