import { rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import type { Configuration } from "@sqlweft/project";

/** `cache_dir` may be shared with other tools, so only the folders that Weft writes there are removed. */
const CACHE_FOLDERS = ["code"];

export async function clearCache({ projects }: Configuration): Promise<void> {
  // config.ts is compiled before `cache_dir` is known.
  const directories = new Set(projects.flatMap(({ root, cacheDirectory }) => [cacheDirectory, join(root, ".cache")]));
  for (const directory of directories) {
    for (const folder of CACHE_FOLDERS) await rm(join(directory, folder), { recursive: true, force: true });
    await rmdir(directory).catch(() => undefined);
  }
}
