import type { Configuration } from "../config/types.ts";
import { findTestFiles } from "./files.ts";
import type { CreatedTest, CreateTestOptions, TestHost, TestOptions, TestResult } from "./types.ts";

export type {
  CreatedTest,
  CreateTestOptions,
  RowDifference,
  TestFailure,
  TestHost,
  TestOptions,
  TestResult,
} from "./types.ts";

/** Without test files, nothing more is loaded and no connection is made. */
export async function runUnitTests(
  configuration: Configuration,
  host: TestHost,
  options: TestOptions,
): Promise<TestResult[]> {
  const files = findTestFiles(configuration);
  if (files.length === 0 && !options.tests?.length && !options.patterns?.length) return [];
  return (await import("./run/suite.ts")).runSuite(files, host, options);
}

export async function createUnitTest(
  configuration: Configuration,
  host: TestHost,
  model: string,
  options: CreateTestOptions,
): Promise<CreatedTest> {
  return (await import("./create/create.ts")).createTest(configuration, host, model, options);
}
