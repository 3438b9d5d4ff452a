import { join } from "node:path";
import { digest } from "@sqlweft/core";
import { readCacheFile, writeCacheFile } from "../models/cache-file.ts";
import type { Inspection } from "./inspect.ts";
import type { SeedReader } from "./reader.ts";
import type { SeedOptions } from "./types.ts";

/** Keeps one entry for each large seed, found by the file's bytes and never by its time. */
export async function inspectCached(seed: SeedOptions, byteHash: string, reader: SeedReader): Promise<Inspection> {
  const { file, columns, csvSettings, dialect, cacheDirectory } = seed;
  if (cacheDirectory === undefined) return reader.inspect(seed);
  const path = join(cacheDirectory, "seeds", digest({ file, columns, csvSettings, dialect }));
  const key = `${reader.version} ${byteHash}`;
  const stored = readCacheFile(path) as { key: string; inspection: Inspection } | undefined;
  if (stored?.key === key) return stored.inspection;
  const inspection = await reader.inspect(seed);
  if (!inspection.rows) writeCacheFile(path, { key, inspection });
  return inspection;
}
