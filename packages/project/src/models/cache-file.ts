import { hash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const SEAL_LENGTH = 64;

/** Undefined when it is missing or damaged. */
export function readCacheFile(path: string): unknown {
  try {
    const bytes = readFileSync(path);
    const json = bytes.subarray(SEAL_LENGTH);
    // Damage can leave valid JSON, so the file begins with a digest of the rest.
    return bytes.toString("latin1", 0, SEAL_LENGTH) === hash("sha256", json) ? JSON.parse(json.toString()) : undefined;
  } catch {
    return undefined;
  }
}

/** Private, and hidden from git: a compiled config.ts or a variable may hold a secret. */
export function writeCacheFile(path: string, value: unknown): void {
  try {
    if (mkdirSync(dirname(path), { recursive: true })) writeFileSync(join(dirname(path), ".gitignore"), "*\n");
    const temporary = `${path}.${randomUUID()}`;
    const json = JSON.stringify(value);
    writeFileSync(temporary, hash("sha256", json) + json, { mode: 0o600 });
    renameSync(temporary, path);
  } catch {
    // A read-only project does the work each time.
  }
}
