import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { WeftError } from "../errors.ts";
import { closingLine, fileError, readStart, type StateFileHeader } from "./file.ts";
import { type Formats, misfit, type StoredRecord, tablesOf, upgradeRecords } from "./formats.ts";

const LONGEST_LINE = 256 * 1024 * 1024;

/**
 * Hands over a file's records in the latest format. Damage may show only at the file's end, where the iteration
 * throws, so nothing may be committed before that.
 */
export async function readStateFile<T>(
  file: string,
  formats: Formats,
  use: (header: StateFileHeader, records: AsyncIterable<StoredRecord>) => Promise<T>,
): Promise<T> {
  const lines = readLines(file);
  try {
    checkOrigin(file, await readStart(file));
    const first = (await lines.next()).value ?? "";
    const header = parseHeader(file, first, formats);
    const records = parseRecords(file, first, lines, tablesOf(formats, header.format));
    return await use(header, upgradeRecords(records, header.format, formats));
  } catch (error) {
    throw fileError(error, "read", file);
  } finally {
    await lines.return(undefined);
  }
}

function checkOrigin(file: string, start: string): void {
  if (start.includes('"weft_state"')) return;
  const location = { file };
  if (/"(file_version|sqlmesh_version)"/.test(start)) {
    throw new WeftError("This is an export of SQLMesh's state, which Weft cannot import.", {
      location,
      hint: "To take over the tables and intervals that it describes: weft plan --adopt-state FILE",
    });
  }
  throw new WeftError(start === "" ? "The state file is empty." : "This is not an export of Weft's state.", {
    location,
    hint: "Give a file that `weft state export` wrote.",
  });
}

function parseHeader(file: string, line: string, formats: Formats): StateFileHeader {
  const header = (parseJson(`${line}]}`) as { weft_state?: Partial<StateFileHeader> } | undefined)?.weft_state;
  const { format, exportedAt, importable, environments } = header ?? {};
  if (format === undefined || !Number.isSafeInteger(format) || format < 1) {
    throw damaged(file, 1, "its first line is not the header");
  }
  if (format > formats.length) {
    throw new WeftError(`The file is in format ${format}, but this version of Weft reads up to ${formats.length}.`, {
      location: { file },
      hint: "Upgrade Weft, then import it again.",
    });
  }
  if (importable !== true) {
    throw new WeftError("This is an export of a working copy (--local), which cannot be imported.", {
      location: { file },
      hint: "Export again without --local.",
    });
  }
  return { format, exportedAt: String(exportedAt), importable, environments };
}

async function* parseRecords(
  file: string,
  first: string,
  lines: AsyncIterable<string>,
  tables: Formats[number]["tables"],
): AsyncIterable<StoredRecord> {
  const hash = createHash("sha256").update(`${first}\n`);
  let [number, hasEnded] = [1, false];
  for await (const line of lines) {
    number++;
    if (hasEnded) {
      if (line.trim() !== "") throw damaged(file, number, "it goes on after its end");
    } else if (line.startsWith("]")) {
      if (line !== closingLine(hash.digest("hex"))) throw damaged(file, number, "its checksum does not match");
      hasEnded = true;
    } else {
      hash.update(`${line}\n`);
      const record = parseJson(line.endsWith(",") ? line.slice(0, -1) : line);
      if (!isRecord(record)) throw damaged(file, number, "this line is not a whole record");
      const problem = misfit(record, tables);
      if (problem) throw damaged(file, number, problem);
      yield record;
    }
  }
  if (!hasEnded) throw damaged(file, number, "it is cut short");
}

/** `readline` would also break at U+2028, which JSON leaves unescaped. A checkout's CRLF is accepted. */
async function* readLines(file: string): AsyncGenerator<string, undefined> {
  let [rest, number] = ["", 1];
  for await (const chunk of createReadStream(file, "utf8") as AsyncIterable<string>) {
    const parts = chunk.split("\n");
    for (const part of parts.slice(0, -1)) {
      const line = rest + part;
      yield line.endsWith("\r") ? line.slice(0, -1) : line;
      rest = "";
      number++;
    }
    rest += parts.at(-1);
    if (rest.length > LONGEST_LINE) throw damaged(file, number, "this line is longer than any record");
  }
  if (rest !== "") yield rest;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function isRecord(value: unknown): value is StoredRecord {
  const { table, row } = (value ?? {}) as Partial<StoredRecord>;
  return typeof table === "string" && typeof row === "object" && row !== null;
}

function damaged(file: string, line: number, reason: string): WeftError {
  return new WeftError(`The state file is damaged: ${reason}.`, {
    location: { file, line },
    hint: "Nothing was changed. Copy or export it again, and do not edit or reformat it.",
  });
}
