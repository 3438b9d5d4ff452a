import { createHash, type Hash } from "node:crypto";
import type { Row } from "@sqlweft/core";
import type { Reading } from "./types.ts";

/**
 * The digest is of names, types and values, and must never change for the same table.
 * Each value follows in UTF-8, ended by a NUL. No value holds one, and only NULL is empty, so no two tables are alike.
 */
export function startDigest({ columns }: Reading): Hash {
  return createHash("sha256").update(JSON.stringify(columns.map(({ name, type }) => [name, type])));
}

export function finishDigest(hash: Hash): string {
  return hash.digest("hex").slice(0, 32);
}

export function digestColumns({ columns }: Reading, rows: readonly Row[]): Record<string, string> {
  const values = (index: number) => JSON.stringify(rows.map((row) => row[index]));
  return Object.fromEntries(columns.map(({ name }, i) => [name, finishDigest(createHash("sha256").update(values(i)))]));
}
