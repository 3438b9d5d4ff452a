import { writeFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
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
  const insert = async ({ pieces, rowsBefore }: Chunk) => {
    // Written at once: the event loop may not turn again until the next chunk is ready.
    writeFileSync(file, Buffer.concat(pieces));
    const longestLine = pieces.reduce((most, piece) => Math.max(most, piece.length), 0);
    await connection.run(insertSql(table, columns, file, longestLine)).catch((error: unknown) => {
      throw inTermsOfRows(error, rowsBefore);
    });
  };
  try {
    return await connection.transaction(async () => {
      let inserting = Promise.resolve();
      let count = 0;
      try {
        for await (const chunk of chunksOf(batches, columns.length, table)) {
          await inserting;
          inserting = insert(chunk);
          // It is awaited later; until then its failure must not count as unhandled.
          inserting.catch(() => undefined);
          count = chunk.rowsAfter;
        }
      } finally {
        await inserting;
      }
      return count;
    });
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}

interface Chunk {
  readonly pieces: readonly Buffer[];
  readonly rowsBefore: number;
  readonly rowsAfter: number;
}

async function* chunksOf(batches: AsyncIterable<readonly Row[]>, width: number, table: string): AsyncGenerator<Chunk> {
  let [pieces, bytes, count, rowsBefore, text] = [[] as Buffer[], 0, 0, 0, ""];
  for await (const rows of batches) {
    for (const row of rows) {
      count++;
      if (row.length !== width) {
        throw new EngineError(`Row ${count} for ${table} has ${row.length} values, but there are ${width} columns.`);
      }
      text += encode(row);
      if (text.length < PIECE_CHARACTERS) continue;
      pieces.push(Buffer.from(text));
      [bytes, text] = [bytes + text.length, ""];
      if (bytes < FILE_BYTES) continue;
      yield { pieces, rowsBefore, rowsAfter: count };
      [pieces, bytes, rowsBefore] = [[], 0, count];
    }
  }
  if (count > rowsBefore) yield { pieces: [...pieces, Buffer.from(text)], rowsBefore, rowsAfter: count };
}

/** Every value is quoted, so that a bare N can only be NULL. */
function encode(row: Row): string {
  let line = "";
  for (let index = 0; index < row.length; index++) {
    const cell = row[index] ?? null;
    if (index > 0) line += ",";
    line += cell === null ? "N" : `"${cell.includes('"') ? cell.replaceAll('"', '""') : cell}"`;
  }
  return `${line}\n`;
}

/** DuckDB describes the temporary file and its settings, which mean nothing to the user. */
function inTermsOfRows(error: unknown, rowsBefore: number): unknown {
  const pattern = /CSV Error on Line: (\d+).*Error when converting column "(.*?)"\. (.*?)\n+Column /s;
  const [, line, column, problem] = (error instanceof EngineError && pattern.exec(error.message)) || [];
  return problem ? new EngineError(`${problem}\nIn row ${rowsBefore + Number(line)}, column ${column}`) : error;
}

function insertSql(table: string, columns: readonly Column[], file: string, longestLine: number): string {
  const fields = columns.map(({ name }) => `${literal(name)}: 'VARCHAR'`).join(", ");
  return `INSERT INTO ${table} (${columns.map(({ name }) => identifier(name)).join(", ")})
    FROM read_csv(${literal(file)}, columns = {${fields}}, auto_detect = false, header = false, delim = ',',
      quote = '"', escape = '"', new_line = '\\n', nullstr = 'N', allow_quoted_nulls = false,
      hive_partitioning = false, max_line_size = ${Math.max(longestLine + 1, 1 << 18)})`;
}
