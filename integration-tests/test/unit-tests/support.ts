import type { TestResult } from "@sqlweft/cli";
import { onTestFinished } from "vitest";
import { createDatabase, type EngineType } from "../../src/databases.ts";
import { createProject, type TestProject } from "../../src/project.ts";

/** A project whose tests run on the engine of its models, in a database of their own. */
export async function projectTestedOn(type: EngineType, config: Record<string, unknown> = {}) {
  const testDatabase = await createDatabase(type);
  onTestFinished(() => testDatabase.remove());
  const project = await createProject(type, {
    config: { default_test_connection: testDatabase.connection, ...config },
  });
  return Object.assign(project, { testDatabase });
}

export function runTests(project: TestProject, yaml: string): Promise<readonly TestResult[]> {
  project.write("tests/test_it.yaml", yaml);
  return project.open((opened) => opened.test());
}

/** By test: "passed", or what went wrong. */
export async function outcomes(project: TestProject, yaml: string): Promise<Record<string, string>> {
  const results = await runTests(project, yaml);
  return Object.fromEntries(
    results.map(({ name, status, failures }) => [name, failures.map(({ message }) => message).join("\n") || status]),
  );
}

export function wrongRows(subject: string, summary = "1 different"): string {
  return `${subject} does not give the expected rows: ${summary}.`;
}
