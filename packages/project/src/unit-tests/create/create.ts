import { existsSync } from "node:fs";
import { join } from "node:path";
import { findModel, type Model, prepareText, type QueryResult, WeftError } from "@sqlweft/core";
import { type Dialect, isQuery, outline, translateType } from "@sqlweft/sql";
import type { Configuration } from "../../config/types.ts";
import { parseYaml } from "../../files/yaml.ts";
import { readDefinition } from "../read/definition.ts";
import { YamlNode } from "../read/node.ts";
import { type Bench, benchesOf } from "../run/bench.ts";
import { checkOutputs } from "../run/check.ts";
import { valuesOf } from "../run/compare.ts";
import { fetchOutput, outputsOf } from "../run/outputs.ts";
import { MissingInput, setScene, tableNamed } from "../run/scene.ts";
import type { CreatedTest, CreateTestOptions, TestHost } from "../types.ts";
import { chooseTarget, writeTarget } from "./target.ts";
import { type Block, blockText, flowText, scalarText } from "./yaml.ts";

/** Fetches the inputs from the warehouse, and records what the model makes of them on the test connection. */
export async function createTest(
  { projects }: Configuration,
  host: TestHost,
  modelName: string,
  options: CreateTestOptions,
): Promise<CreatedTest> {
  const { models } = await host.workingCopy();
  const model = findModel(models, modelName, host.services.engine.defaultCatalog);
  const { root } = projects.find((project) => existsSync(join(project.root, model.location.file))) ?? projects[0];
  const { name, file } = chooseTarget(root, model, options);
  const variables = new Map(Object.entries(options.variables ?? {}).map(([key, value]) => [key, scalarText(value)]));

  await benchesOf(host, models)(undefined, async (bench) => {
    const inputs = await fetchInputs(host, bench, model, options.queries ?? {});
    const textWith = (outputs: ReadonlyMap<string, Block>) => {
      const test = new Map<string, Block>([["model", scalarText(model.name)]]);
      for (const [key, part] of Object.entries({ inputs, outputs, vars: variables }))
        if (part.size > 0) test.set(key, part);
      return blockText(new Map([[name, test]]));
    };
    // The test is run from its own text, so that what is recorded is what `weft test` will see.
    const sceneOf = (text: string) => {
      const [node = new YamlNode(parseYaml("", file))] = new YamlNode(parseYaml(text, file)).children();
      return setScene(bench, readDefinition(node, root), model);
    };
    const scene = await sceneOf(textWith(new Map([["query", []]]))).catch(askForQuery);
    const { query, ctes } = await outputsOf(scene).catch(askForQuery);
    const { dialect } = bench.rendering.engine;
    const cteRows = new Map<string, Block>();
    for (const [cte, output] of options.includeCtes ? ctes : []) {
      cteRows.set(cte, rowLines(await fetchOutput(scene, output), dialect));
    }
    const outputs = new Map<string, Block>(cteRows.size > 0 ? [["ctes", cteRows]] : []);
    const text = textWith(outputs.set("query", rowLines(await fetchOutput(scene, query), dialect)));
    const failures = await checkOutputs(await sceneOf(text));
    writeTarget(root, file, text, options);
    for (const { message, location } of failures) {
      const hint =
        "If the model reads the clock, add --var execution_time <time>. Otherwise drop the columns that vary, and add `partial: true`.";
      host.services.emit({ type: "warning", message: `The new test fails when run again. ${message}`, location, hint });
    }
  });
  return { name, file };
}

function askForQuery(error: unknown): never {
  if (!(error instanceof MissingInput)) throw error;
  throw new WeftError(`The test needs rows for ${error.table}.`, {
    hint: `Add: --query ${error.table} "SELECT * FROM ${error.table} LIMIT 5"`,
  });
}

async function fetchInputs(
  { services: { engine, signal } }: TestHost,
  bench: Bench,
  model: Model,
  queries: Readonly<Record<string, string>>,
): Promise<Map<string, Block>> {
  const sources = { find: () => undefined, columnsOf: bench.columnsOf };
  const rendering = { ...bench.rendering, engine, sources, interval: { start: 0, end: 0 }, executionTime: 0 };
  const inputs = new Map<string, Block>();
  for (const [name, sql] of Object.entries(queries)) {
    const error = (message: string, hint?: string) => new WeftError(message, { hint });
    const table = tableNamed({ name, error }, model, bench);
    const { text } = await prepareText(rendering, model, sql);
    const [statement, another] = outline(text, engine.dialect);
    if (!statement || another || !isQuery(statement.nodes)) {
      throw error(`The SQL for ${table} is not one query.`, "Give a single SELECT.");
    }
    const result = await engine.withSession((session) => session.query(text), { signal });
    // Types are recorded where the project does not know them, or a decimal would come back as a float.
    const known = await bench.columnsOf(table);
    const types = result.columns
      .filter(({ name }) => !known?.find((column) => column.name === name)?.type)
      .map(({ name, type }) => [name, scalarText(translateType(type, engine.dialect, model.dialect))] as const);
    const rows = rowLines(result, engine.dialect);
    const typed = new Map<string, Block>().set("columns", new Map(types)).set("rows", rows);
    inputs.set(table, types.length > 0 ? typed : rows);
  }
  return inputs;
}

function rowLines(result: QueryResult, dialect: Dialect): string[] {
  const names = result.columns.map(({ name }) => name);
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated) throw new WeftError(`A query returns two columns named \`${repeated}\`.`, { hint: "Rename one." });
  return valuesOf(result, dialect).map((row) =>
    flowText({ kind: "mapping", entries: new Map(names.map((name, i) => [name, row[i] ?? null])) }),
  );
}
