import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Column, EngineError, type Row } from "@sqlweft/core";
import type { Connection } from "./connection.ts";
import { identifier, literal } from "./names.ts";

const FILE_BYTES = 8 << 20;
const PIECE_CHARACTERS = 32 << 10;

/**
 * Goes through CSV files, because the appender costs a native call for every cell.
 * The next file is prepared while the engine reads the last, so no more than two are held.
 */
export async function load(
  connection: Connection,
  table: string,
  columns: readonly Column[],
  batches: AsyncIterable<readonly Row[]>,
): Promise<number> {
  const directory = await mkdtemp(join(tmpdir(), "weft-load-"));
  const file = join(directory, "rows.csv");
  const insert = async (pieces: readonly Buffer[]) => {
    const content = Buffer.concat(pieces);
    await writeFile(file, content);
    const longestLine = pieces.reduce((most, piece) => Math.max(most, piece.length), 0);
    await connection.run(insertSql(table, columns, file, longestLine));
  };
  try {
    return await connection.transaction(async () => {
      let inserting = Promise.resolve();
      let [pieces, bytes, count] = [[] as Buffer[], 0, 0];
      try {
        for await (const rows of batches) {
          for (const piece of encode(rows, columns.length, count, table)) {
            pieces.push(piece);
            bytes += piece.length;
            if (bytes < FILE_BYTES) continue;
            await inserting;
            inserting = insert(pieces);
            // It is awaited later; until then its failure must not count as unhandled.
            inserting.catch(() => undefined);
            [pieces, bytes] = [[], 0];
          }
          count += rows.length;
        }
      } finally {
        await inserting;
      }
      if (bytes > 0) await insert(pieces);
      return count;
    });
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}

/** Every value is quoted, so that a bare N can only be NULL. */
function* encode(rows: readonly Row[], width: number, rowsBefore: number, table: string): Generator<Buffer> {
  let text = "";
  for (const row of rows) {
    if (row.length !== width) {
      const number = rowsBefore + rows.indexOf(row) + 1;
      throw new EngineError(`Row ${number} for ${table} has ${row.length} values, but there are ${width} columns.`);
    }
    for (let index = 0; index < width; index++) {
      const cell = row[index] ?? null;
      if (index > 0) text += ",";
      text += cell === null ? "N" : `"${cell.includes('"') ? cell.replaceAll('"', '""') : cell}"`;
    }
    text += "\n";
    if (text.length < PIECE_CHARACTERS) continue;
    yield Buffer.from(text);
    text = "";
  }
  if (text) yield Buffer.from(text);
}

function insertSql(table: string, columns: readonly Column[], file: string, longestLine: number): string {
  const fields = columns.map(({ name }) => `${literal(name)}: 'VARCHAR'`).join(", ");
  return `INSERT INTO ${table} (${columns.map(({ name }) => identifier(name)).join(", ")})
    FROM read_csv(${literal(file)}, columns = {${fields}}, auto_detect = false, header = false, delim = ',',
      quote = '"', escape = '"', new_line = '\\n', nullstr = 'N', allow_quoted_nulls = false,
      hive_partitioning = false, max_line_size = ${Math.max(longestLine + 1, 1 << 18)})`;
}
