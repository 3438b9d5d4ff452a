import { type Cell, type ExecutionContext, type Model, type ProducedRows, type Row, WeftError } from "@sqlweft/core";
import { type Dialect, findTables, isQuery, modelName, outline } from "@sqlweft/sql";
import { ifValid } from "../code/analysis/mentions.ts";
import type { CodeHost } from "../code/types.ts";
import { dataType } from "../code/values/decode.ts";
import { encoderFor } from "../code/values/encode.ts";
import type { ProjectConfig } from "../config/types.ts";
import { withSecret } from "../macros/stored-values.ts";
import { Handover } from "./handover.ts";
import { describeType, invoke, projectOf } from "./invoke.ts";
import { taskAnswers, taskParameters } from "./task.ts";
import type { PythonTask } from "./types.ts";

const NO_ROWS = { columns: [], rows: [] };

const lastTurns = new WeakMap<ProjectConfig, Promise<unknown>>();

/** Models share the interpreter's state, such as the seed of `random`, so one runs to its end before the next. */
function inTurn<T>(project: ProjectConfig, work: () => Promise<T>): Promise<T> {
  const turn = (lastTurns.get(project) ?? Promise.resolve()).then(work, work);
  lastTurns.set(project, turn);
  return turn;
}

/** Runs a Python model from its snapshot alone, as far as its first rows. The rest runs as they are taken. */
export async function producePythonRows(
  model: Model,
  task: PythonTask,
  context: ExecutionContext,
  host: CodeHost,
): Promise<ProducedRows> {
  const { dialect, columns = [] } = model;
  const { batch, interval, executionTime, stage } = context;
  const types = columns.map(({ type }) => dataType(type, dialect));
  const handover = new Handover<unknown[][]>();
  let hasYielded = false;

  async function query(sql: string) {
    if (!hasYielded || !changesOwnTable(sql, model, task, context)) return (batch ?? context).query(sql);
    batch?.afterWrite(sql);
    return NO_ROWS;
  }
  const answers = {
    ...taskAnswers(task, { model, context, host, query, columnsOf: (batch ?? context).columnsOf }),
    rows({ rows }: { rows: unknown[][] }) {
      hasYielded = true;
      return handover.give(rows);
    },
  };
  const variables = Object.entries(task.variables).map(([name, value]) => [name, withSecret(value, host)]);
  const parameters = {
    ...taskParameters(task, model, context),
    interval,
    executionTime,
    stage,
    arguments: { ...Object.fromEntries(variables), ...task.blueprint },
    columns: columns.map(({ name, type }) => ({ name, written: type, type: describeType(dataType(type, dialect)) })),
  };
  const finished = inTurn(projectOf(task, host), async () => {
    if (context.signal?.aborted) throw new WeftError("Cancelled.");
    return invoke<string | null>("model", task, host, parameters, answers);
  });
  handover.endWith(finished);
  const first = await handover.take();
  const sql = first ? null : await finished;
  if (sql !== null) return { type: "sql", sql };

  const engine: Dialect = parameters.engineDialect;
  const encoders = types.map((type) => encoderFor(type, engine));
  const isFlat = types.every(({ kind }) => kind === "scalar");
  const encode = (row: unknown[]): Row => encoders.map((encoder, index) => encoder(row[index]));
  const close = () => handover.refuse(new WeftError("No more rows are wanted."));
  async function* batches(): AsyncGenerator<readonly Row[]> {
    try {
      for (let rows = first; rows; rows = await handover.take()) {
        if (rows.length > 0) yield isFlat ? (rows as Cell[][]) : rows.map(encode);
      }
    } finally {
      close();
    }
  }
  return { type: "rows", columns, batches: batches(), close };
}

/** Such a statement after a `yield` is meant to find the rows in the table, so it has to wait for them. */
function changesOwnTable(sql: string, model: Model, task: PythonTask, { thisModel }: ExecutionContext): boolean {
  const { dialect } = model;
  const isReading = ifValid(() => outline(sql, dialect)).every(({ nodes }) => isQuery(nodes));
  if (isReading) return false;
  const tables = ifValid(() => findTables(sql, dialect)).map(({ name }) => modelName(name, task.defaultCatalog));
  const unquoted = (text: string) => text.replace(/["`]/g, "").toLowerCase();
  return tables.includes(model.name) || (thisModel !== undefined && unquoted(sql).includes(unquoted(thisModel)));
}
