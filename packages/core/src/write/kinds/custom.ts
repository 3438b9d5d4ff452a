import { describeOutput } from "../columns.ts";
import { prepareTable } from "../prepare-table.ts";
import { selectColumns } from "../projection.ts";
import type { BatchWrite } from "../types.ts";

export async function writeCustom(write: BatchWrite): Promise<undefined> {
  const { model, engine, session, table, interval, executionTime, isFirstWrite } = write;
  const { returned, written: columns } = await prepareTable(write, await describeOutput(write));
  const query = selectColumns(write.query, returned, columns, engine.dialect);
  await write.writeCustom({ model, engine, session, table, query, columns, interval, executionTime, isFirstWrite });
}
