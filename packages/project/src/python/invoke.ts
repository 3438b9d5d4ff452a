import { type Json, type QueryResult, type RenderContext, WeftError } from "@sqlweft/core";
import { type DataType, type Dialect, familyOf, type ObjectName, parseName, SqlSyntaxError } from "@sqlweft/sql";
import type { CodeHost } from "../code/types.ts";
import { dataType } from "../code/values/decode.ts";
import type { ProjectConfig } from "../config/types.ts";
import type { PythonKind, StoredPython } from "./types.ts";
import { type Answers, workerOf } from "./worker.ts";

const ROWS_PER_ANSWER = 10_000;

export function projectOf({ project }: StoredPython, { projects = [] }: CodeHost): ProjectConfig {
  const found = projects.find(({ name }) => name === project) ?? projects[0];
  if (!found) throw new Error("Python code needs a project to run in.");
  return found;
}

/** Calls a stored function. The worker asks for its sources the first time. */
export function invoke<Result>(
  method: PythonKind,
  stored: StoredPython,
  host: CodeHost,
  parameters: object,
  answers: Answers,
): Promise<Result> {
  const { kind, key, program, location } = stored;
  return workerOf(projectOf(stored, host)).call(
    method,
    { ...parameters, kind, key, program: program.id },
    { answers: { ...answers, sources: () => program.files }, location },
  );
}

/** A variable's value, told apart from None by the list around it. */
export function found(value: Json | undefined): Json[] {
  return value === undefined ? [] : [value];
}

export function readTableName(name: string, dialect: Dialect): ObjectName {
  try {
    return parseName(name, dialect);
  } catch (error) {
    if (!(error instanceof SqlSyntaxError)) throw error;
    throw new WeftError(`\`${name}\` is not a table's name.`, { hint: "Give a name such as schema.table." });
  }
}

export function describeType(type: DataType): Json {
  const family = familyOf(type);
  switch (type.kind) {
    case "scalar":
      return { family, name: type.name, parameters: type.parameters };
    case "array":
      return { family, element: describeType(type.element) };
    case "map":
      return { family, key: describeType(type.key), value: describeType(type.value) };
    case "struct":
      return { family, fields: type.fields.map(({ name, type }) => ({ name, type: describeType(type) })) };
  }
}

/** For `engine_adapter`. A long result goes in parts, since a message is one string. */
export function queryAnswers(
  query: (sql: string) => Promise<QueryResult>,
  columnsOf: (name: string) => ReturnType<RenderContext["columnsOf"]>,
  engine: Dialect,
): Answers {
  const waiting = new Map<number, { rows: QueryResult["rows"]; start: number }>();
  let count = 0;
  function part(rows: QueryResult["rows"], start: number) {
    const end = start + ROWS_PER_ANSWER;
    if (end < rows.length) waiting.set(++count, { rows, start: end });
    return { rows: rows.slice(start, end), cursor: end < rows.length ? count : undefined };
  }
  return {
    async query({ sql }: { sql: string }) {
      const { columns, rows } = await query(sql);
      const described = columns.map(({ name, type }) => ({ name, type: describeType(dataType(type, engine)) }));
      return { columns: described, ...part(rows, 0) };
    },
    more({ cursor }: { cursor: number }) {
      const { rows = [], start = 0 } = waiting.get(cursor) ?? {};
      waiting.delete(cursor);
      return part(rows, start);
    },
    tableColumns: ({ name }: { name: string }) => columnsOf(name),
  };
}
