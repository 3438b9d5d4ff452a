import { type Instant, type Interval, type Json, parseEndTime, parseTime, WeftError } from "@sqlweft/core";
import { toVariable } from "../values/value.ts";
import { type Data, readInput, readOutput } from "./data.ts";
import type { YamlNode } from "./node.ts";

export interface TestDefinition {
  readonly node: YamlNode;
  readonly model: YamlNode;
  readonly description: string | undefined;
  readonly gateway: YamlNode | undefined;
  readonly schema: string | undefined;
  readonly inputs: readonly Data[];
  readonly query: Data | undefined;
  readonly ctes: readonly Data[];
  readonly variables: Readonly<Record<string, Json>>;
  readonly interval: Interval;
  /** Set when the test freezes the clock. */
  readonly executionTime: Instant | undefined;
}

const EPOCH = "1970-01-01";
const TIME_VARIABLES = ["start", "end", "execution_time"];

/** `root` is where the paths of data files start. */
export function readDefinition(node: YamlNode, root: string): TestDefinition {
  const fields = node.fields(["model", "description", "gateway", "schema", "inputs", "outputs", "vars"]);
  if (!fields.model) throw node.error("This test does not say which model it tests.", "Add `model: <name>`.");
  const outputs = fields.outputs?.fields(["query", "ctes", "partial"]) ?? {};
  const partial = outputs.partial?.flag() ?? false;
  const ctes = outputs.ctes?.entries("my_cte: [rows]") ?? [];
  if (!outputs.query && ctes.length === 0) {
    const hint = "Give the expected rows under `outputs`, in `query` or `ctes`.";
    throw (fields.outputs ?? node).error("This test expects nothing.", hint);
  }
  const variables = fields.vars?.entries("start: 2024-01-31") ?? [];
  const others = variables.filter(({ name }) => !TIME_VARIABLES.includes(name.toLowerCase()));
  return {
    node,
    model: fields.model,
    description: fields.description?.raw === null ? undefined : fields.description?.text(),
    gateway: fields.gateway,
    schema: fields.schema?.text(),
    inputs: (fields.inputs?.entries("shop.orders: [rows]") ?? []).map((input) => readInput(input, root)),
    query: outputs.query && readOutput(outputs.query, root, partial),
    ctes: ctes.map((cte) => readOutput(cte, root, partial)),
    variables: Object.fromEntries(others.map((variable) => [variable.name, toVariable(variable.value())])),
    ...readTimes(variables),
  };
}

function readTimes(variables: readonly YamlNode[]): Pick<TestDefinition, "interval" | "executionTime"> {
  function read(name: string, parse: (text: string) => Instant): Instant | undefined {
    const node = variables.find((variable) => variable.name.toLowerCase() === name);
    try {
      return node && parse(node.text());
    } catch (error) {
      throw node && error instanceof WeftError ? node.error(error.message, error.hint) : error;
    }
  }
  const executionTime = read("execution_time", (text) => parseTime(text, Date.now(), { exact: true }));
  const now = executionTime ?? Date.now();
  const start = read("start", (text) => parseTime(text, now)) ?? parseTime(EPOCH, now);
  const end = read("end", (text) => parseEndTime(text, now)) ?? parseEndTime(EPOCH, now);
  return { interval: { start, end }, executionTime };
}
