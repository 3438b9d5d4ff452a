import { type ObjectName, translateType } from "@sqlweft/sql";
import { selectAll } from "../environment/layout.ts";
import { readsItself } from "../model/graph.ts";
import { executionContext } from "../render/context.ts";
import type { Rendered } from "../render/rendered.ts";
import { prepareText, type Rendering, runtimeOf } from "../render/renderer.ts";
import { emptyQuery } from "../render/sources.ts";
import type { WriteTarget } from "../write/index.ts";
import type { Build } from "./types.ts";

/** Rows from a seed or from code go straight into a table that they fill whole, and through a temporary one otherwise. */
export async function writeProduced(
  build: Build,
  rendering: Rendering,
  { engine, session, model, table, exists, properties }: Omit<WriteTarget, "query">,
  write: (query: Rendered) => Promise<number | undefined>,
): Promise<number | undefined> {
  const context = executionContext(build.services, rendering, build.layout, model);
  const produced = await runtimeOf(rendering, model).produceRows(model, context);
  if (produced.type === "sql") return write(await prepareText(rendering, model, produced.sql));
  const columns = produced.columns.map(({ name, type }) => ({
    name,
    type: translateType(type, model.dialect, engine.dialect),
  }));
  const load = (target: ObjectName) =>
    produced.csv ? session.loadCsv(target, produced.csv) : session.load(target, columns, produced.batches);
  // Code that reads its own table does so on another session, which must not find it locked.
  if ((model.kind.name === "SEED" || model.kind.name === "FULL") && !(exists && readsItself(model))) {
    if (exists) await session.replaceTable(table, emptyQuery(columns, engine.dialect), build.dependents);
    else await session.createTable(table, columns, properties);
    return load(table);
  }
  const stage = await session.createTemporaryTable(columns);
  await load(stage);
  const rows = await write({ text: selectAll(engine, stage), locate: () => model.location });
  await session.drop({ name: stage, type: "table" });
  return rows;
}
