import { type ExecutionContext, type Interval, type Model, type QueryResult, WeftError } from "@sqlweft/core";
import { type Dialect, modelName, parseName, quoteIdentifier } from "@sqlweft/sql";
import type { QueryTools, SqlTools, TaskTools, TimeRange } from "./api/tools.ts";
import { blamingCaller } from "./program/failures.ts";
import type { CodeHost, StoredTask } from "./types.ts";
import { decodeRows } from "./values/decode.ts";
import { describeValue } from "./values/describe.ts";
import { literal } from "./values/literal.ts";
import { taskVariables } from "./variables.ts";

export function sqlTools(dialect: Dialect): SqlTools {
  return {
    dialect,
    literal: (value) => literal(value, dialect),
    identifier: (name) => quoteIdentifier(name, dialect),
  };
}

export function queryTool(run: (sql: string) => Promise<QueryResult>, engine: Dialect): QueryTools["query"] {
  return <Row>(sql: string) =>
    blamingCaller(async () => {
      if (typeof sql !== "string") throw new WeftError(`\`query\` takes SQL as text, not ${describeValue(sql)}.`);
      return decodeRows(await run(sql), engine) as Row[];
    });
}

export function taskTools(task: StoredTask, model: Model, context: ExecutionContext, host: CodeHost): TaskTools {
  const { dialect } = model;
  return {
    ...sqlTools(dialect),
    executionTime: new Date(context.executionTime),
    variables: taskVariables(task, context, host),
    query: queryTool((sql) => context.query(sql), context.engineDialect ?? dialect),
    resolveTable: (name) => context.resolveTable(modelName(parseName(name, dialect), task.defaultCatalog)),
  };
}

export function toTimeRange({ start, end }: Interval): TimeRange {
  return { start: new Date(start), end: new Date(end) };
}
