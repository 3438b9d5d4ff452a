import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { locate, WeftError } from "@sqlweft/core";
import { markedEncoding } from "./encoding.ts";
import { unreadable } from "./errors.ts";

const MAX_MEGABYTES = 32;

/** A text file in any usual encoding, without its byte-order mark and with LF line ends. `file` names it in errors. */
export function readText(absolutePath: string, file: string): string {
  const bytes = readBytes(absolutePath, file);
  const encoding = markedEncoding(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  const text = new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
  if (text.includes("\0")) {
    throw new WeftError("This is not a text file.", { location: locate({ file }, text, text.indexOf("\0")) });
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
