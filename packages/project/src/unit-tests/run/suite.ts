import { findModel, type Model, toProblem, WeftError } from "@sqlweft/core";
import { SqlSyntaxError } from "@sqlweft/sql";
import type { TestFile } from "../files.ts";
import { readDefinition, type TestDefinition } from "../read/definition.ts";
import { type FoundTest, selectTests } from "../read/select.ts";
import type { TestHost, TestOptions, TestResult } from "../types.ts";
import { benchesOf, type UseBench } from "./bench.ts";
import { checkOutputs } from "./check.ts";
import { isProjectFault } from "./known-columns.ts";
import { preserveFixtures } from "./preserve.ts";
import { setScene } from "./scene.ts";

interface Suite {
  readonly host: TestHost;
  readonly models: readonly Model[];
  readonly useBench: UseBench;
  readonly options: TestOptions;
}

export async function runSuite(
  files: readonly TestFile[],
  host: TestHost,
  options: TestOptions,
): Promise<TestResult[]> {
  const tests = await selectTests(files, options);
  if (tests.length === 0) return [];
  const { models } = await host.workingCopy();
  const suite = { host, models, useBench: benchesOf(host, models), options };
  const results: TestResult[] = [];
  for (const test of tests) results.push(await runTest(suite, test));
  return results;
}

/** A fault in one test is its result. One in the connection ends the whole run. */
async function runTest(suite: Suite, { node, project }: FoundTest): Promise<TestResult> {
  let result: TestResult = { name: node.name, location: node.location, status: "skipped", failures: [], fixtures: [] };
  try {
    const test = readDefinition(node, project.root);
    result = { ...result, description: test.description };
    const model = testedModel(suite, test);
    if (!model) return result;
    const gateway = test.gateway?.text().toLowerCase();
    if (test.gateway && !project.gatewayNames.includes(gateway ?? "")) {
      const hint = `The gateways are: ${project.gatewayNames.join(", ") || "none"}.`;
      throw test.gateway.error(`There is no gateway named ${gateway}.`, hint);
    }
    const failures = await suite.useBench(gateway, async (bench) => {
      const scene = await setScene(bench, test, model);
      if (suite.options.preserveFixtures) result = { ...result, fixtures: await preserveFixtures(scene) };
      return checkOutputs(scene);
    });
    return { ...result, status: failures.length > 0 ? "failed" : "passed", failures };
  } catch (error) {
    if (!isProjectFault(error) && !(error instanceof SqlSyntaxError)) throw error;
    const problem = toProblem(error);
    return { ...result, status: "error", failures: [{ ...problem, location: problem.location ?? node.location }] };
  }
}

/** A model may be disabled for this gateway, so its absence only warns. */
function testedModel({ host: { services }, models }: Suite, test: TestDefinition): Model | undefined {
  const name = test.model.text();
  try {
    return findModel(models, name, services.engine.defaultCatalog);
  } catch (error) {
    if (!(error instanceof WeftError)) throw error;
    const message = `${error.message} ${test.node.name} is skipped.`;
    services.emit({ type: "warning", message, location: test.model.location, hint: error.hint });
    return undefined;
  }
}
