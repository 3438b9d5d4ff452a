import { isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { WeftError } from "@sqlweft/core";
import { requireWestern } from "../files/code-page.ts";
import { markedEncoding } from "../files/encoding.ts";
import { readChunks } from "./bytes.ts";
import type { SeedFile, Warn } from "./types.ts";

const NOT_TEXT: readonly (readonly [start: string, what: string, hint: string])[] = [
  ["PK\x03\x04", "a workbook or a zip archive", "Save the sheet as CSV."],
  ["\xd0\xcf\x11\xe0", "an Excel workbook", "Save the sheet as CSV."],
  ["\x1f\x8b", "compressed", "Unpack it."],
  ["PAR1\x15", "a Parquet file", "Read it from a model's query."],
  ["version https://git-lfs", "a Git LFS pointer", "Run `git lfs pull`."],
];
const NAME_IT = "Save it as UTF-8, or name its encoding: csv_settings (encoding = 'windows-1251'), for example.";

/** A byte-order mark outranks the setting, which goes stale when someone saves the file again. */
export async function chooseEncoding(seed: SeedFile, named: string | undefined, warn: Warn): Promise<string> {
  const [head = Buffer.alloc(0)] = readChunks(seed);
  for (const [start, what, hint] of NOT_TEXT) {
    if (!head.toString("latin1", 0, 32).startsWith(start)) continue;
    throw new WeftError(`This is not CSV text: it is ${what}.`, { location: { file: seed.file }, hint });
  }
  const marked = markedEncoding(head);
  if (marked) return marked;
  if (named === undefined) return isAllUtf8(seed) ? "utf-8" : guessCodePage(seed, warn);
  if (/^utf[-_]?8([-_]sig)?$/i.test(named)) return "utf-8";
  if ((await import("iconv-lite")).default.encodingExists(named)) return named;
  throw new WeftError(`\`${named}\` is not a known encoding.`, {
    location: seed.location,
    hint: "Use a name such as utf-8, utf-16, windows-1252 or shift_jis.",
  });
}

/** Chunks that end between characters, if the file is UTF-8. */
function* wholeCharacters(seed: SeedFile): Generator<Buffer> {
  let carried: Buffer = Buffer.alloc(0);
  for (const chunk of readChunks(seed)) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    const lead = bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? bytes.length : Math.max(0, bytes.length - 3) + lead;
    carried = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  yield carried;
}

function isAllUtf8(seed: SeedFile, accepts = (_: Buffer) => true): boolean {
  for (const bytes of wholeCharacters(seed)) if (!isUtf8(bytes) || !accepts(bytes)) return false;
  return true;
}

function guessCodePage(seed: SeedFile, warn: Warn): string {
  const location = requireWestern(wholeCharacters(seed), seed.file, NAME_IT);
  const hint = "Save it as UTF-8, or confirm or correct this with csv_settings (encoding = 'windows-1252').";
  warn({ message: "This file is not UTF-8, so it is read as Windows-1252.", location, hint });
  return "windows-1252";
}

/** The text without its byte-order mark, and with LF line ends. */
export async function* decode(chunks: Iterable<Buffer>, encoding: string): AsyncGenerator<string> {
  const decoder =
    encoding === "utf-8" ? new StringDecoder("utf8") : (await import("iconv-lite")).default.getDecoder(encoding);
  let isFirst = true;
  let endedInReturn = false;
  function tidy(decoded: string): string {
    let text = isFirst ? decoded.replace(/^\ufeff+/, "") : decoded;
    if (endedInReturn && text.startsWith("\n")) text = text.slice(1);
    isFirst &&= decoded === "";
    endedInReturn = decoded === "" ? endedInReturn : decoded.endsWith("\r");
    return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }
  for (const chunk of chunks) yield tidy(decoder.write(chunk));
  yield tidy(decoder.end() ?? "");
}

/** Refuses bytes that the encoding cannot hold, which a decoder would turn into U+FFFD unseen. */
export async function checkText(seed: SeedFile, encoding: string): Promise<void> {
  if (encoding === "utf-8" && isAllUtf8(seed, (bytes) => !bytes.includes(0))) return;
  const forbidden = encoding === "utf-8" && isAllUtf8(seed) ? /\0/ : /[\0\ufffd]/;
  let isClean = true;
  for await (const text of decode(readChunks(seed), encoding)) isClean &&= !forbidden.test(text);
  if (isClean) return;
  let line = 1;
  for await (const text of decode(readChunks(seed), encoding)) {
    const offset = text.search(forbidden);
    line += (offset < 0 ? text : text.slice(0, offset)).split("\n").length - 1;
    if (offset < 0) continue;
    const location = { file: seed.file, line };
    if (text[offset] !== "\0") throw new WeftError(`This line is not valid ${encoding}.`, { location, hint: NAME_IT });
    throw new WeftError("This line holds a NUL character.", {
      location,
      hint: "Remove it: not every engine can store one.",
    });
  }
}
