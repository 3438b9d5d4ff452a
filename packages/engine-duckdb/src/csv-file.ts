import { closeSync, openSync, writeFileSync } from "node:fs";
import type { Row } from "@sqlweft/core";

const BUFFER_BYTES = 1 << 18;
const [QUOTE, COMMA, NEWLINE, LAST_ASCII] = [0x22, 0x2c, 0x0a, 0x7e];

/** How read_csv must read a `CsvFile`. */
export const CSV_FORMAT = "delim = ',', new_line = '\\n', nullstr = 'N', allow_quoted_nulls = false";

/** Writes rows as bytes, which is several times faster than joining strings. A bare N is NULL. */
export class CsvFile {
  readonly path: string;
  rows = 0;
  bytes = 0;
  longestLine = 0;
  #descriptor: number | undefined;
  #buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  #used = 0;

  constructor(path: string) {
    this.path = path;
  }

  write(row: Row): void {
    // A UTF-16 unit takes three bytes at most.
    let most = 1;
    for (const cell of row) most += (cell?.length ?? 1) * 3 + 3;
    if (this.#used + most > this.#buffer.length) this.flush();
    if (most > this.#buffer.length) this.#buffer = Buffer.allocUnsafe(most);
    const buffer = this.#buffer;
    let end = this.#used;
    for (const cell of row) {
      end = cell === null ? copyPlain("N", buffer, end) : writeCell(cell, buffer, end);
      buffer[end++] = COMMA;
    }
    buffer[end - 1] = NEWLINE;
    this.longestLine = Math.max(this.longestLine, end - this.#used);
    this.bytes += end - this.#used;
    this.#used = end;
    this.rows++;
  }

  flush(): void {
    this.#descriptor ??= openSync(this.path, "w");
    writeFileSync(this.#descriptor, this.#buffer.subarray(0, this.#used));
    this.#used = 0;
  }

  close(): void {
    if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    this.#descriptor = undefined;
  }
}

function writeCell(cell: string, buffer: Buffer, start: number): number {
  const end = cell === "" || cell === "N" ? -1 : copyPlain(cell, buffer, start);
  return end >= 0 ? end : start + buffer.write(`"${cell.replaceAll('"', '""')}"`, start);
}

/** Returns where the text ends, or -1 if it needs quotes or is not ASCII. */
function copyPlain(text: string, buffer: Buffer, start: number): number {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x20 || code === QUOTE || code === COMMA || code > LAST_ASCII) return -1;
    buffer[start + index] = code;
  }
  return start + text.length;
}
