import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Undefined when it is missing or damaged. */
export function readCacheFile(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}

/** Private, and hidden from git: a compiled config.ts or a variable may hold a secret. */
export function writeCacheFile(path: string, value: unknown): void {
  try {
    if (mkdirSync(dirname(path), { recursive: true })) writeFileSync(join(dirname(path), ".gitignore"), "*\n");
    const temporary = `${path}.${randomUUID()}`;
    writeFileSync(temporary, JSON.stringify(value), { mode: 0o600 });
    renameSync(temporary, path);
  } catch {
    // A read-only project does the work each time.
  }
}
