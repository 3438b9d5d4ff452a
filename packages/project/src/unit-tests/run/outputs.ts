import {
  blaming,
  contextFor,
  EngineError,
  type ExecutionContext,
  prepareText,
  type QueryResult,
  type Rendered,
  type Row,
  renderQuery,
  runtimeOf,
  WeftError,
} from "@sqlweft/core";
import { type Dialect, identifierValue, outline, type Query, SqlSyntaxError, translateType } from "@sqlweft/sql";
import { rowsQuery } from "../values/to-engine.ts";
import { findBadValue } from "./bad-value.ts";
import { freezeClock } from "./clock.ts";
import { isProjectFault } from "./known-columns.ts";
import type { Scene } from "./scene.ts";

export interface Output {
  readonly sql: Rendered;
  /** Whether it ends in ORDER BY. */
  readonly isOrdered: boolean;
}

export interface Outputs {
  readonly query: Output;
  /** The top-level CTEs, by name. */
  readonly ctes: ReadonlyMap<string, Output>;
}

/** The queries that give the model's rows, and those of its CTEs. */
export async function outputsOf(scene: Scene): Promise<Outputs> {
  const { dialect } = scene.rendering.engine;
  const sql = freezeClock(await explaining(scene, () => modelQuery(scene)), scene.test.executionTime, dialect);
  const [query] = outline(sql.text, dialect);
  const withClause = sql.text.slice(0, query?.body[0]?.start);
  const ctes = (query?.ctes ?? []).map(({ name, query: inner }) => {
    const text = `${withClause}SELECT * FROM ${name.text}`;
    return [identifierValue(name, dialect), { sql: { ...sql, text }, isOrdered: isOrdered(inner) }] as const;
  });
  return { query: { sql, isOrdered: isOrdered(query) }, ctes: new Map(ctes) };
}

export function fetchOutput(scene: Scene, { sql }: Output): Promise<QueryResult> {
  return explaining(scene, () => blaming(sql, () => scene.bench.session.query(sql.text)));
}

function isOrdered(query: Query | undefined): boolean {
  const last = query?.terms.at(-1);
  if (last?.clauses.some(({ name }) => name === "ORDER BY")) return true;
  return query?.terms.length === 1 && isOrdered(last?.inner);
}

async function modelQuery(scene: Scene): Promise<Rendered> {
  const { model, rendering, test } = scene;
  if (model.body.type === "query") return renderQuery(rendering, model);
  if (model.body.type === "none") {
    throw test.model.error(
      `${model.name} has no query to test.`,
      "Test a model that reads it, and give it as an input.",
    );
  }
  const produced = await runtimeOf(rendering, model).produceRows(model, executionContext(scene));
  if (produced.type === "sql") return prepareText(rendering, model, produced.sql);
  let rows: Row[] = [];
  for await (const batch of produced.batches) rows = rows.concat(batch);
  // The engine parses the cells, as it does when the model's table is loaded.
  const { dialect } = rendering.engine;
  const columns = produced.columns.map(({ name, type }) => ({
    name,
    type: translateType(type, model.dialect, dialect),
  }));
  return { text: rowsQuery(columns, rows, dialect), locate: () => model.location };
}

function executionContext({ bench, model, rendering, test }: Scene): ExecutionContext {
  const { dialect } = rendering.engine;
  // Code may send several queries at once, and a session takes one at a time.
  let previous: Promise<unknown> = Promise.resolve();
  return {
    ...contextFor(rendering, model.dialect, model),
    engineDialect: dialect,
    isModel: (name) => (bench.models.get(name)?.kind.name ?? "EXTERNAL") !== "EXTERNAL",
    async query(sql) {
      const { text } = freezeClock(await prepareText(rendering, model, sql), test.executionTime, dialect);
      const result = previous.then(() => bench.session.query(text));
      previous = result.catch(() => undefined);
      return result;
    },
  };
}

/** A model that fails here may be sound: the fault can lie in an input, or in the engine that stands in for its own. */
async function explaining<T>({ bench, fixtures, model }: Scene, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!isProjectFault(error)) throw error;
    const { dialect } = bench.rendering.engine;
    const isFromEngine = error instanceof EngineError || error.cause instanceof EngineError;
    for (const fixture of isFromEngine ? fixtures.values() : []) {
      const bad = await findBadValue(fixture, bench.session, dialect, error.message);
      if (bad) throw bad;
    }
    if (model.dialect === dialect || !(isFromEngine || error.cause instanceof SqlSyntaxError)) throw error;
    const hint = [error.hint, translationHint(model.dialect, dialect)].filter(Boolean).join("\n");
    throw new WeftError(error.message, { location: error.location, hint, cause: error });
  }
}

function translationHint(from: Dialect, to: Dialect): string {
  return `The test ran this ${from} model on ${to}. If it needs ${from} itself, set the gateway's \`test_connection\` to a ${from} database.`;
}
