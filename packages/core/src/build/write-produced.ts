import { type ObjectName, translateType } from "@sqlweft/sql";
import { selectAll } from "../environment/layout.ts";
import { readsItself } from "../model/graph.ts";
import type { BatchAccess, ProducedRows } from "../model/runtime.ts";
import { executionContext } from "../render/context.ts";
import { blaming, type Rendered } from "../render/rendered.ts";
import { prepareText, type Rendering, runtimeOf } from "../render/renderer.ts";
import { emptyQuery } from "../render/sources.ts";
import { makeChange } from "../write/atomic/change.ts";
import { fillTable } from "../write/atomic/replace.ts";
import { nameOnEngine } from "../write/columns.ts";
import { type WriteTarget, withTemporaryTable } from "../write/index.ts";
import { createTable } from "../write/storage.ts";
import { BatchSession } from "./batch-session.ts";
import type { Build } from "./types.ts";

type Write = (query: Rendered) => Promise<number | undefined>;

/** Writes the rows of a seed or of code, then runs the statements that the code has left for afterwards. */
export async function writeProduced(
  build: Build,
  rendering: Rendering,
  target: Omit<WriteTarget, "query">,
  write: Write,
): Promise<number | undefined> {
  const { session, model } = target;
  const context = executionContext(build.services, rendering, build.layout, model);
  const shared = new BatchSession();
  const postponed: string[] = [];
  const batch: BatchAccess = {
    query: (sql) => shared.use(async () => session.query((await prepareText(rendering, model, sql)).text)),
    columnsOf: (name) => shared.use(() => context.columnsOf(name)),
    afterWrite: (sql) => postponed.push(sql),
  };
  const produced = await runtimeOf(rendering, model).produceRows(model, { ...context, batch });
  if (produced.type === "sql") return write(await prepareText(rendering, model, produced.sql));
  const count = await writeRows(build, target, produced, shared, write).finally(() => produced.close?.());
  for (const sql of postponed) {
    const statement = await prepareText(rendering, model, sql);
    await blaming(statement, () => session.execute(statement.text));
  }
  return count;
}

/** They go straight into a table that they fill whole, and through a temporary one otherwise. */
async function writeRows(
  build: Build,
  target: Omit<WriteTarget, "query">,
  produced: ProducedRows & { type: "rows" },
  shared: BatchSession,
  write: Write,
): Promise<number | undefined> {
  const { engine, session, model, table, exists, gate } = target;
  const stored = (name: string) => nameOnEngine(name, model, engine.dialect);
  const csv = produced.csv && { ...produced.csv, columnNames: produced.csv.columnNames.map(stored) };
  const columns = produced.columns.map(({ name, type }) => ({
    name: stored(name),
    type: translateType(type, model.dialect, engine.dialect),
  }));
  const load = (into: ObjectName) =>
    csv ? session.loadCsv(into, csv) : shared.load(produced.batches, (part) => session.load(into, columns, part));
  // Code that reads its own table does so on another session, which must not find it locked.
  const fillsWhole = (model.kind.name === "SEED" || model.kind.name === "FULL") && !(exists && readsItself(model));
  const wouldShowEarly = gate !== undefined && (exists || gate.inspects);
  if (fillsWhole && !wouldShowEarly) {
    if (exists) await session.replaceTable(table, emptyQuery(columns, engine.dialect), build.dependents);
    else await createTable(target, columns);
    return load(table);
  }
  return withTemporaryTable(target, columns, async (_, stage) => {
    const count = await load(stage);
    const text = selectAll(engine, stage);
    if (!fillsWhole) return write({ text, locate: () => model.location });
    await makeChange(target, { after: { table: stage }, apply: () => fillTable(target, text) });
    return count;
  });
}
