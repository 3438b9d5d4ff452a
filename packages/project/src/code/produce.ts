import { type ExecutionContext, type Model, type ProducedRows, WeftError } from "@sqlweft/core";
import { findTables, modelName, type ObjectName, parseName, SqlSyntaxError } from "@sqlweft/sql";
import { calling, openStored } from "./definitions.ts";
import { taskTools, toTimeRange } from "./tools.ts";
import type { CodeHost, StoredTask } from "./types.ts";
import { describeValue } from "./values/describe.ts";
import { encodeRows } from "./values/rows.ts";

/** Runs a TypeScript model's `execute`, from its snapshot alone. */
export async function produceCodeRows(model: Model, context: ExecutionContext, host: CodeHost): Promise<ProducedRows> {
  if (model.body.type !== "code") throw new Error(`${model.name} is not written in code.`);
  const task = model.body.source as StoredTask;
  const code = await openStored("model", task, host);
  const { dialect, columns = [] } = model;

  // A model that is not a parent may not be built yet, and its changes would never reach this one.
  function checkRead(table: ObjectName): void {
    const name = modelName(table, task.defaultCatalog);
    if (name === model.name || model.dependsOn.includes(name) || !context.isModel?.(name)) return;
    throw new WeftError(`${model.name} reads ${name}, which is not among its dependencies.`, {
      hint: `List it in the model: \`depends_on: ${JSON.stringify([...model.dependsOn, name])}\`.`,
    });
  }
  function checked(sql: string): string {
    try {
      for (const { name } of findTables(sql, dialect)) checkRead(name);
    } catch (error) {
      // The engine has the last word on syntax.
      if (!(error instanceof SqlSyntaxError)) throw error;
    }
    return sql;
  }

  const tools = taskTools(task, model, { ...context, query: (sql) => context.query(checked(sql)) }, host);
  function resolveTable(name: string): string {
    checkRead(parseName(name, dialect));
    return tools.resolveTable(name);
  }
  const { execute } = code.options;
  const output = await calling(code, async () => {
    const result: unknown = await execute({ ...tools, resolveTable, interval: toTimeRange(context.interval) });
    if (typeof result === "string") return checked(result);
    if (isIterable(result)) return result;
    throw new WeftError(`\`execute\` returned ${describeValue(result)}.`, {
      hint: "Return an array of rows (`[]` for none) or a query as text, or yield arrays of rows.",
    });
  });
  if (typeof output === "string") return { type: "sql", sql: output };

  async function* batches(rows: Iterable<unknown> | AsyncIterable<unknown>) {
    try {
      yield* encodeRows(rows, { columns, dialect, engine: context.engineDialect ?? dialect });
    } catch (error) {
      throw code.explain(error);
    }
  }
  return { type: "rows", columns, batches: batches(output) };
}

function isIterable(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);
}
