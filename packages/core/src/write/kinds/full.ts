import { describeOutput } from "../columns.ts";
import { isBoundedText, selectColumns } from "../projection.ts";
import { hasDistinctNames } from "../select-list.ts";
import { withStagedQuery } from "../stage.ts";
import type { WriteTarget } from "../types.ts";

export async function writeFull(target: WriteTarget): Promise<number | undefined> {
  const { session, model, table, query } = target;
  const { dialect } = target.engine;
  const fill = (rows: string) =>
    target.exists
      ? session.replaceTable(table, rows, target.dependents)
      : session.createTableAs(table, rows, target.properties);

  if (!model.columns && hasDistinctNames(query, dialect)) return fill(query);
  const { returned, wanted } = await describeOutput(target);
  if (!model.columns) return fill(query);
  // Only an INSERT checks a length instead of cutting the value short.
  if (wanted.some(({ type }) => isBoundedText(type, dialect))) {
    return withStagedQuery(target, returned, wanted, (stage) => fill(`SELECT * FROM ${stage}`));
  }
  return fill(selectColumns(query, returned, wanted, dialect));
}
