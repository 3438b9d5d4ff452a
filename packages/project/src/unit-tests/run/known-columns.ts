import {
  type Column,
  describeModel,
  EngineError,
  emptyQuery,
  type Model,
  type ModelName,
  type Rendering,
  renderQuery,
  tableColumns,
  WeftError,
} from "@sqlweft/core";
import { outputColumns, translateType } from "@sqlweft/sql";
import type { Bench } from "./bench.ts";

export type KnownColumns = Map<ModelName, readonly Column[] | undefined>;

const DAY = 86_400_000;

/** Whether the fault is in the project, rather than in the connection. */
export function isProjectFault(error: unknown): error is WeftError {
  return error instanceof WeftError && !(error instanceof EngineError && error.reason !== "statement");
}

/** A model's columns in the test engine's types, found without the warehouse. An unknown type is the empty string. */
export async function knownColumns(
  bench: Bench,
  known: KnownColumns,
  name: ModelName,
): Promise<readonly Column[] | undefined> {
  const model = bench.models.get(name);
  if (!model || known.has(name)) return known.get(name);
  // Also ends a cycle.
  known.set(name, undefined);
  try {
    known.set(name, await findColumns(bench, model));
  } catch (error) {
    // The test replaces this model, so it need not work on the test connection.
    if (!isProjectFault(error)) throw error;
  }
  return known.get(name);
}

async function findColumns(bench: Bench, model: Model): Promise<readonly Column[] | undefined> {
  const { dialect } = bench.rendering.engine;
  if (model.columns) return tableColumns(model, [], dialect);
  if (model.body.type !== "query") return undefined;
  const standIns = new Map<ModelName, string>();
  const rendering: Rendering = {
    ...bench.rendering,
    interval: { start: 0, end: DAY },
    executionTime: 0,
    sources: {
      find: (name) => (standIns.has(name) ? { query: standIns.get(name) ?? "" } : undefined),
      columnsOf: bench.columnsOf,
    },
  };
  const cast = outputColumns((await renderQuery(rendering, model)).text, dialect)?.map(({ name, castType }) => ({
    name,
    type: castType ? translateType(castType, dialect, dialect) : "",
  }));
  const written = cast && tableColumns(model, cast, dialect);
  if (written?.every(({ type }) => type)) return written;

  for (const parent of model.dependsOn.filter((name) => name !== model.name)) {
    const columns = await bench.columnsOf(parent);
    if (!columns?.every(({ type }) => type)) return written;
    standIns.set(parent, emptyQuery(columns, dialect));
  }
  try {
    const described = await describeModel(rendering, bench.session, model);
    return described.map(({ name, type }) => ({ name, type: type === '"NULL"' ? "" : type }));
  } catch (error) {
    if (isProjectFault(error)) return written;
    throw error;
  }
}
