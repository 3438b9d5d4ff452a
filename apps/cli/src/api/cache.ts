import { readdir, readFile, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import type { Configuration } from "@sqlweft/project";

const FOLDERS = ["code", "models", "seeds"];
/** A digest, perhaps with the suffix of an unfinished write. */
const ENTRY = /^[0-9a-f]{20,}(\.json)?(\.[0-9a-f-]{36})?$/;

/** `cache_dir` may be shared, or be the project itself, so only files named as Weft names them are removed. */
export async function clearCache({ projects }: Configuration): Promise<void> {
  // config.ts is compiled before `cache_dir` is known.
  const directories = new Set(projects.flatMap(({ root, cacheDirectory }) => [cacheDirectory, join(root, ".cache")]));
  for (const directory of directories) {
    for (const folder of FOLDERS) await clearFolder(join(directory, folder));
    await removeIfEmpty(directory);
  }
}

async function clearFolder(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  for (const name of names.filter((each) => ENTRY.test(each))) await rm(join(folder, name), { force: true });
  const ignoreFile = join(folder, ".gitignore");
  const isOnlyIgnoreFile = names.filter((name) => !ENTRY.test(name)).join() === ".gitignore";
  if (isOnlyIgnoreFile && (await readFile(ignoreFile, "utf8")) === "*\n") await rm(ignoreFile);
  await removeIfEmpty(folder);
}

function removeIfEmpty(directory: string): Promise<void> {
  return rmdir(directory).catch(() => undefined);
}
