import { describeOutput } from "../columns.ts";
import { insertQuery, prepareTable } from "../prepare-table.ts";
import type { WriteTarget } from "../types.ts";

export async function writeUnmanaged(target: WriteTarget): Promise<number | undefined> {
  return insertQuery(target, await prepareTable(target, await describeOutput(target)));
}
