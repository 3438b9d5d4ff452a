import type { Column } from "../engine/contract.ts";
import { columnList, selectColumns } from "./projection.ts";
import type { WriteTarget } from "./types.ts";

/** Gives `work` a temporary table's name as SQL. After a failure, the caller's rollback removes the table. */
export async function withTemporaryTable<T>(
  { session, engine }: WriteTarget,
  source: string | readonly Column[],
  work: (table: string) => Promise<T>,
): Promise<T> {
  const name = await session.createTemporaryTable(source);
  const result = await work(engine.quoteName(name));
  await session.drop({ name, type: "table" });
  return result;
}

/** Runs the query once, into a temporary table with exactly these columns and types. */
export function withStagedQuery<T>(
  target: WriteTarget,
  returned: readonly Column[],
  columns: readonly Column[],
  work: (stage: string, rows: number | undefined) => Promise<T>,
): Promise<T> {
  const { dialect } = target.engine;
  return withTemporaryTable(target, columns, async (stage) => {
    const rows = selectColumns(target.query, returned, columns, dialect);
    return work(stage, await target.session.execute(`INSERT INTO ${stage} (${columnList(columns, dialect)}) ${rows}`));
  });
}
