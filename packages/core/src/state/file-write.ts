import { createHash, randomUUID } from "node:crypto";
import { open, realpath, rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { WeftError } from "../errors.ts";
import { closingLine, fileError, openingLine, readStart, type StateFileHeader } from "./file.ts";
import type { StoredRecord } from "./formats.ts";

/** The file appears whole or not at all: it is written beside its place, and then renamed. */
export async function writeStateFile(
  file: string,
  header: StateFileHeader,
  records: AsyncIterable<StoredRecord> | Iterable<StoredRecord>,
): Promise<void> {
  const target = await realpath(file).catch(() => file);
  const temporary = `${target}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    const mode = await checkReplaceable(file);
    const handle = await open(temporary, "wx", mode);
    await pipeline(lines(header, records), handle.createWriteStream());
    const written = await open(temporary, "r+");
    await written.sync().finally(() => written.close());
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw fileError(error, "write", file);
  }
}

/** A slip must not replace a database or a model. Returns the permissions to keep. */
async function checkReplaceable(file: string): Promise<number | undefined> {
  const found = await stat(file).catch(() => undefined);
  if (!found) return undefined;
  if (found.isFile() && /^\s*(\{|$)/.test(await readStart(file))) return found.mode & 0o777;
  throw new WeftError("This exists and is not a JSON file, so the export will not replace it.", {
    location: { file },
    hint: "Give another name, such as state.json.",
  });
}

async function* lines(header: StateFileHeader, records: AsyncIterable<StoredRecord> | Iterable<StoredRecord>) {
  const hash = createHash("sha256");
  const hashed = (line: string) => {
    hash.update(`${line}\n`);
    return `${line}\n`;
  };
  yield hashed(openingLine(header));
  let previous: string | undefined;
  for await (const record of records) {
    if (previous !== undefined) yield hashed(`${previous},`);
    previous = JSON.stringify(record);
  }
  if (previous !== undefined) yield hashed(previous);
  yield `${closingLine(hash.digest("hex"))}\n`;
}
