import { isDeepStrictEqual } from "node:util";
import { type Problem, WeftError } from "@sqlweft/core";
import { readChunks } from "../bytes.ts";
import { decideColumns } from "../decide.ts";
import { finishDigest, startDigest } from "../digest.ts";
import type { Inspection } from "../inspect.ts";
import { findReading, type Outline, startSurveys } from "../reading.ts";
import { ColumnScanner } from "./column.ts";
import { isRegular } from "./record.ts";
import { TableScanner } from "./table.ts";

const LF = 0x0a;
const MAX_RECORD_BYTES = 512 * 1024;
const GUESS_ROWS = 2000;

export interface Scan {
  readonly inspection: Inspection;
  readonly valueBytes: number;
}

/**
 * Finds what `inspectAsText` would in one pass over the bytes, by guessing the reading from the first rows.
 * Undefined when the file is irregular or bad, or the guess was wrong: `inspectAsText` knows what to do then.
 */
export async function scanFile(
  outline: Outline,
  guessRows = GUESS_ROWS,
  chunkBytes?: number,
): Promise<Scan | undefined> {
  const { seed, layout, placed } = outline;
  if (!isRegular(layout) || new Set(placed.map(({ index }) => index)).size < placed.length) return undefined;
  try {
    const reading = await findReading(outline, () => undefined, guessRows);
    const columns = startSurveys(outline);
    // One that was left out for being empty so far would go unsurveyed.
    if (reading.columns.length < columns.length) return undefined;
    const scanners = reading.columns.flatMap((column, place) => {
      const surveyed = columns[place];
      return surveyed ? new ColumnScanner(surveyed, column, seed) : [];
    });
    const hash = startDigest(reading);
    const table = new TableScanner(layout, scanners, hash);
    const start = scanChunks(readChunks(seed, chunkBytes), table, layout.headerLine);
    if (start === undefined) return undefined;
    const warnings: Problem[] = [];
    const decided = decideColumns({ ...outline, columns, warn: (problem) => warnings.push(problem) });
    if (!isDeepStrictEqual(decided, reading.columns)) return undefined;
    const { rowCount, valueBytes, verbatimLineEnd: lineEnd } = table;
    const verbatim = lineEnd && { start, lineEnd };
    return { inspection: { reading, digest: finishDigest(hash), rowCount, verbatim, warnings }, valueBytes };
  } catch (error) {
    if (error instanceof WeftError) return undefined;
    throw error;
  }
}

/** Gives the offset of the first row, or undefined when the file is irregular. */
function scanChunks(chunks: Iterable<Buffer>, table: TableScanner, headerLine: number): number | undefined {
  const wholeLines = (bytes: Buffer) => bytes.subarray(0, bytes.lastIndexOf(LF) + 1);
  let pending: Buffer = Buffer.alloc(0);
  let start: number | undefined;
  for (const chunk of chunks) {
    pending = Buffer.concat([pending, chunk]);
    if (start === undefined) {
      const header = startOfLine(pending, headerLine);
      start = header === undefined ? -1 : table.passHeader(wholeLines(pending), header);
      if (start < 0) return undefined;
      pending = pending.subarray(start);
    }
    const rest = table.scan(wholeLines(pending));
    if (rest < 0 || pending.length - rest > MAX_RECORD_BYTES) return undefined;
    pending = pending.subarray(rest);
  }
  if (pending.length === 0) return start;
  if (pending.includes("\r")) return undefined;
  const last = Buffer.concat([pending, Buffer.from(table.usualLineEnd)]);
  return table.scan(last) === last.length ? start : undefined;
}

/** Past any byte-order mark. */
function startOfLine(bytes: Buffer, line: number): number | undefined {
  const above = new RegExp(String.raw`^(?:\xef\xbb\xbf)*(?:[^\r\n]*\r?\n){${line - 1}}`);
  return above.exec(bytes.toString("latin1"))?.[0].length;
}
