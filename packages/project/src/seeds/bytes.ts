import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { unreadable } from "../files/errors.ts";
import type { SeedFile } from "./types.ts";

// Small enough that a chunk's cells die young, which keeps the heap flat.
const CHUNK_BYTES = 64 * 1024;

export function* readChunks({ path, file, location }: SeedFile, chunkBytes = CHUNK_BYTES): Generator<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (;;) {
      const chunk = Buffer.allocUnsafe(chunkBytes);
      const size = readSync(descriptor, chunk);
      if (size === 0) return;
      yield chunk.subarray(0, size);
    }
  } catch (error) {
    throw unreadable(error, file, location);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function hashBytes(seed: SeedFile): string {
  const hash = createHash("sha256");
  for (const chunk of readChunks(seed)) hash.update(chunk);
  return hash.digest("hex");
}

export function sizeOf({ path }: SeedFile): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}
