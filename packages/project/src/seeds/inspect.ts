import { createHash } from "node:crypto";
import type { Cell, Problem } from "@sqlweft/core";
import { readChunks } from "./bytes.ts";
import { findReading } from "./reading.ts";
import { readRows } from "./rows.ts";
import type { Reading, SeedOptions } from "./types.ts";

/** Every command reads the snapshots, so a table of more text than this stays in its file. */
const MAX_STORED_CHARACTERS = 256 * 1024;

export interface Inspection {
  readonly reading: Reading;
  readonly digest: string;
  readonly rowCount: number;
  /** Absent for a large table. */
  readonly rows?: readonly (readonly Cell[])[] | undefined;
  readonly warnings: readonly Problem[];
}

/** Checks every cell. The digest is of names, types and values, and must never change for the same table. */
export async function inspectFile(seed: SeedOptions): Promise<Inspection> {
  const warnings: Problem[] = [];
  const reading = await findReading(seed, (problem) => warnings.push(problem));
  const hash = createHash("sha256").update(JSON.stringify(reading.columns.map(({ name, type }) => [name, type])));
  let rows: Cell[][] | undefined = [];
  let rowCount = 0;
  let characters = 0;
  for await (const batch of readRows(readChunks(seed), reading, seed.dialect, seed.file)) {
    // No cell holds a NUL, and only NULL is empty, so two tables never give the same text.
    let text = "";
    for (const row of batch) for (const cell of row) text += cell === null ? "\0" : `${cell}\0`;
    hash.update(text);
    rowCount += batch.length;
    characters += text.length;
    rows = characters > MAX_STORED_CHARACTERS ? undefined : rows?.concat(batch);
  }
  return { reading, digest: hash.digest("hex").slice(0, 32), rowCount, rows, warnings };
}
