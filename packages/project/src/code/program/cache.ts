import { join } from "node:path";
import { readCacheFile, writeCacheFile } from "../../models/cache-file.ts";
import { type Compiled, compile } from "./compile.ts";
import { hash, type Sources, workingCopy } from "./sources.ts";

/** Raise it when the form of a compiled script changes. */
const FORMAT = 1;

/** Compiles a file of the working copy. While the files that it reaches stay the same, esbuild is not even loaded. */
export async function compileFile(root: string, entry: string, cacheDirectory: string): Promise<Compiled> {
  const sources = workingCopy(root);
  const path = join(cacheDirectory, "code", `${hash([FORMAT, root, entry])}.json`);
  const cached = readIfCurrent(path, sources);
  if (cached) return cached;
  const compiled = await compile(entry, sources);
  writeCacheFile(path, compiled);
  return compiled;
}

function readIfCurrent(path: string, sources: Sources): Compiled | undefined {
  try {
    const compiled = readCacheFile(path) as Compiled;
    const isCurrent = compiled.program.files.every(
      (file) =>
        sources.read(file.path) === file.text &&
        Object.entries(file.imports).every(([specifier, target]) => sources.resolve(file.path, specifier) === target),
    );
    return isCurrent ? compiled : undefined;
  } catch {
    return undefined;
  }
}
