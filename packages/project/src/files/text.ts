import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { locate, WeftError } from "@sqlweft/core";
import { requireWestern } from "./code-page.ts";
import { markedEncoding } from "./encoding.ts";
import { unreadable } from "./errors.ts";

const MAX_MEGABYTES = 32;

/** A text file in any usual encoding, without its byte-order mark and with LF line ends. `file` names it in errors. */
export function readText(absolutePath: string, file: string): string {
  const bytes = readBytes(absolutePath, file);
  const encoding = markedEncoding(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  if (encoding === "windows-1252" && !bytes.includes(0)) requireWestern([bytes], file, "Save it as UTF-8.");
  const text = decode(bytes, encoding).replace(/\r\n?/g, "\n");
  if (text.includes("\0")) {
    throw new WeftError("This is not a text file.", { location: locate({ file }, text, text.indexOf("\0")) });
  }
  return text;
}

function decode(bytes: Buffer, encoding: string): string {
  if (encoding.startsWith("utf-32")) return decodeUtf32(bytes, encoding.endsWith("le"));
  if (encoding === "utf-8") return bytes.toString().replace(/^\ufeff/, "");
  // Outside a stream, Node 20 reads Windows-1252 as Latin-1, which loses the euro sign and curly quotes.
  return new TextDecoder(encoding).decode(bytes, { stream: encoding === "windows-1252" });
}

function decodeUtf32(bytes: Buffer, isLittleEndian: boolean): string {
  let text = "";
  for (let offset = 4; offset + 4 <= bytes.length; offset += 4) {
    const point = isLittleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}

function readBytes(absolutePath: string, file: string): Buffer {
  try {
    if (statSync(absolutePath).size <= MAX_MEGABYTES * 2 ** 20) return readFileSync(absolutePath);
  } catch (error) {
    throw unreadable(error, file);
  }
  throw new WeftError(`This file is larger than ${MAX_MEGABYTES} MB.`, {
    location: { file },
    hint: "Put data in a seed's CSV file, or leave this file out with ignore_patterns.",
  });
}
