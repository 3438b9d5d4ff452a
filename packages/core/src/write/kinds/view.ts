import { describeOutput } from "../columns.ts";
import { selectColumns } from "../projection.ts";
import { hasDistinctNames } from "../select-list.ts";
import type { WriteTarget } from "../types.ts";

export async function writeView(target: WriteTarget, wantsMaterialized: boolean): Promise<undefined> {
  const { engine, session, model, table, properties } = target;
  let { query } = target;
  if (model.columns || !hasDistinctNames(query, engine.dialect)) {
    const { returned, wanted } = await describeOutput(target);
    if (model.columns) query = selectColumns(query, returned, wanted, engine.dialect);
  }
  const materialized = wantsMaterialized && engine.capabilities.materializedViews;
  await session.replaceViews([{ name: table, query, materialized, properties }], [], target.dependents);
}
