import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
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
  save(path, compiled);
  return compiled;
}

function readIfCurrent(path: string, sources: Sources): Compiled | undefined {
  try {
    const compiled = JSON.parse(readFileSync(path, "utf8")) as Compiled;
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

function save(path: string, compiled: Compiled): void {
  try {
    // A compiled config.ts holds whatever secrets are written in it.
    if (mkdirSync(dirname(path), { recursive: true })) writeFileSync(join(dirname(path), ".gitignore"), "*\n");
    const temporary = `${path}.${randomUUID()}`;
    writeFileSync(temporary, JSON.stringify(compiled), { mode: 0o600 });
    renameSync(temporary, path);
  } catch {
    // A read-only project is compiled each time.
  }
}
