import {
  blaming,
  type Model,
  type ModelName,
  prepareSql,
  type Rendered,
  type Rendering,
  type Source,
  WeftError,
} from "@sqlweft/core";
import { isQuery, mapped, modelName, outline, parseName, SqlSyntaxError } from "@sqlweft/sql";
import type { StoredTask } from "../../code/types.ts";
import { withVariables } from "../../macros/definitions.ts";
import type { TestDefinition } from "../read/definition.ts";
import type { YamlNode } from "../read/node.ts";
import type { Bench } from "./bench.ts";
import { freezeClock } from "./clock.ts";
import { type Fixture, fixtureOfQuery, fixtureOfRows } from "./fixture.ts";

/** One test, ready to run: its model with the test's variables, and its inputs in place of tables. */
export interface Scene {
  readonly bench: Bench;
  readonly test: TestDefinition;
  readonly model: Model;
  readonly fixtures: ReadonlyMap<ModelName, Fixture>;
  /** It refuses any table that is not an input, so that a model under test reads nothing real. */
  readonly rendering: Rendering;
}

export class MissingInput extends WeftError {
  readonly table: ModelName;

  constructor(table: ModelName, model: Model, { node }: TestDefinition) {
    super(`${model.name} reads ${table}, which is not among the test's inputs.`, {
      location: node.location,
      hint: `Add it under \`inputs\`. For no rows, write \`${table}: []\`.`,
    });
    this.table = table;
  }
}

export async function setScene(bench: Bench, test: TestDefinition, tested: Model): Promise<Scene> {
  const model = withTestVariables(tested, test);
  const { dialect } = bench.rendering.engine;
  const fixtures = new Map<ModelName, Fixture>();
  // The renderer tells inlined models apart by identity.
  const embedded = new Map<ModelName, Model>();
  function find(name: ModelName): Source | undefined {
    const fixture = fixtures.get(name);
    if (fixture) return { query: fixture.query };
    const other = bench.models.get(name);
    if (other?.kind.name === "EMBEDDED") {
      const inline = embedded.get(name) ?? withTestVariables(other, test);
      embedded.set(name, inline);
      return { inline };
    }
    // `@this_model` is looked up for every model, whether or not it reads itself.
    if (name === model.name && !model.dependsOn.includes(model.name)) return undefined;
    throw new MissingInput(name, model, test);
  }
  const rendering: Rendering = {
    ...bench.rendering,
    interval: test.interval,
    executionTime: test.executionTime ?? 0,
    sources: { find, columnsOf: async (name) => fixtures.get(name)?.columns ?? bench.columnsOf(name) },
  };
  const scene = { bench, test, model, fixtures, rendering };
  for (const input of test.inputs) {
    const name = tableNamed(input.node, model, bench);
    if (fixtures.has(name)) throw input.node.error(`${name} is given twice.`, "Keep one of the two.");
    const types = { known: await bench.columnsOf(name), modelDialect: model.dialect, dialect };
    const sql = input.query && (await prepareTestQuery(scene, input.query));
    const own = sql && (await blaming(sql, () => bench.session.describe(sql.text)));
    fixtures.set(name, sql && own ? fixtureOfQuery(input, sql, own, types) : fixtureOfRows(input, types));
  }
  if (model.dependsOn.includes(model.name) && !fixtures.has(model.name)) {
    // As on its first run, the model's own table is empty.
    const known = await bench.columnsOf(model.name);
    const input = { node: test.model, rows: [], names: [], columns: [], partial: false };
    if (known) fixtures.set(model.name, fixtureOfRows(input, { known, modelDialect: model.dialect, dialect }));
  }
  return scene;
}

/** SQL that the test itself holds. It is in the model's dialect, and may read the inputs above it. */
export async function prepareTestQuery({ rendering, model, fixtures, test }: Scene, node: YamlNode): Promise<Rendered> {
  const sources = { ...rendering.sources, find: (name: ModelName) => fixtures.get(name) };
  const text = node.text().replace(/;\s*$/, "");
  const sql = await prepareSql({ ...rendering, sources }, mapped(text), model.dialect, { location: node.location });
  const [statement, another] = outline(sql.text, rendering.engine.dialect);
  if (!statement || another || !isQuery(statement.nodes)) {
    throw node.error("`query` must be one query.", "Write a single SELECT that gives the rows.");
  }
  return freezeClock(sql, test.executionTime, rendering.engine.dialect);
}

export function tableNamed(node: Pick<YamlNode, "name" | "error">, model: Model, bench: Bench): ModelName {
  try {
    return modelName(parseName(node.name, model.dialect), bench.rendering.engine.defaultCatalog);
  } catch (error) {
    if (!(error instanceof SqlSyntaxError)) throw error;
    throw node.error(`\`${node.name}\` is not a table's name.`, "Write it as the model's query does.");
  }
}

function withTestVariables(model: Model, { variables }: TestDefinition): Model {
  const scoped = withVariables(model, variables);
  if (model.body.type !== "code") return scoped;
  const task = model.body.source as StoredTask;
  const given = Object.entries(variables).map(([name, value]) => [name.toLowerCase(), value]);
  const source = { ...task, variables: { ...task.variables, ...Object.fromEntries(given) } };
  return { ...scoped, body: { ...model.body, source } };
}
