import type { Hash } from "node:crypto";
import { isBlank } from "../table.ts";
import type { Layout, Verbatim } from "../types.ts";
import { type ColumnScanner, isVisibleAscii } from "./column.ts";
import { NOT_PLAIN } from "./plain-values.ts";
import { ByteRecord, IRREGULAR, UNFINISHED } from "./record.ts";

/** Checks rows and feeds their values to the digest. `columns` are in the table's order, and no two read the same cell. */
export class TableScanner {
  rowCount = 0;
  valueBytes = 0;
  readonly #layout: Layout;
  readonly #columns: readonly ColumnScanner[];
  readonly #hash: Hash;
  readonly #record: ByteRecord;
  readonly #firstName: Buffer;
  #line: number;
  #out = Buffer.alloc(0);
  #used = 0;
  #returnCount = 0;
  #isVerbatim: boolean;

  constructor(layout: Layout, columns: readonly ColumnScanner[], hash: Hash) {
    this.#layout = layout;
    this.#columns = columns;
    this.#hash = hash;
    this.#record = new ByteRecord(layout);
    this.#firstName = Buffer.from(layout.header[0] ?? "");
    this.#line = layout.headerLine;
    this.#isVerbatim = columns.length === layout.width;
  }

  /** Undefined when an engine could read the rows' bytes as another table. */
  get verbatimLineEnd(): Verbatim["lineEnd"] | undefined {
    if (!this.#isVerbatim || !this.#columns.every((column) => column.isVerbatim)) return undefined;
    return this.#returnCount === 0 ? "\n" : this.#returnCount === this.rowCount ? "\r\n" : undefined;
  }

  /** The line end to give a last row that has none. */
  get usualLineEnd(): string {
    return this.#returnCount > 0 ? "\r\n" : "\n";
  }

  /** Gives the start of the first row, or a negative number. */
  passHeader(bytes: Buffer, start: number): number {
    const next = this.#record.split(bytes, start);
    this.#line += this.#record.height;
    return next;
  }

  /** `bytes` end with a line feed. Gives the start of the row that goes on past them, or `IRREGULAR`. */
  scan(bytes: Buffer): number {
    const record = this.#record;
    this.#used = 0;
    this.#reserve(bytes.length);
    let start = 0;
    while (start < bytes.length) {
      const next = record.split(bytes, start);
      if (next === UNFINISHED) break;
      if (next === IRREGULAR) return IRREGULAR;
      if (this.#isBlank(bytes, start)) this.#isVerbatim = false;
      else if (record.cellCount !== this.#layout.width || this.#mayBeHeader(bytes)) return IRREGULAR;
      else this.#takeRow(bytes);
      this.#line += record.height;
      start = next;
    }
    this.#hash.update(this.#out.subarray(0, this.#used));
    this.valueBytes += this.#used;
    return start;
  }

  #isBlank(bytes: Buffer, start: number): boolean {
    const record = this.#record;
    for (let cell = 0; cell < record.cellCount; cell++) {
      const first = record.starts[cell] ?? start;
      if (first !== record.ends[cell] && isVisibleAscii(bytes[first] ?? 0)) return false;
    }
    const cells = Array.from({ length: record.cellCount }, (_, cell) => record.text(bytes, cell));
    return isBlank(cells) || (cells.length === 1 && cells[0] === "\x1a");
  }

  #mayBeHeader(bytes: Buffer): boolean {
    const record = this.#record;
    const start = record.starts[0] ?? 0;
    const length = (record.ends[0] ?? 0) - start;
    const name = this.#firstName;
    if (!record.escaped[0] && (length !== name.length || (length > 0 && bytes[start] !== name[0]))) return false;
    return this.#layout.header.every((each, cell) => record.text(bytes, cell).trim() === each);
  }

  #takeRow(bytes: Buffer): void {
    const record = this.#record;
    const { starts, ends, escaped } = record;
    let used = this.#used;
    for (const column of this.#columns) {
      const { index } = column;
      const start = starts[index] ?? 0;
      const end = ends[index] ?? 0;
      if (start < end) {
        const next = escaped[index] ? NOT_PLAIN : column.copyPlain(bytes, start, end, this.#out, used);
        used = next === NOT_PLAIN ? this.#takeDecoded(bytes, column, used) : next;
      }
      this.#out[used++] = 0;
    }
    this.#used = used;
    this.rowCount++;
    if (record.endsInReturn) this.#returnCount++;
    if (record.isDisputed) this.#isVerbatim = false;
  }

  #takeDecoded(bytes: Buffer, column: ColumnScanner, used: number): number {
    const value = column.read(this.#record.text(bytes, column.index), this.#line) ?? "";
    this.#reserve(used + value.length * 3 + bytes.length);
    return used + this.#out.write(value, used);
  }

  #reserve(size: number): void {
    if (this.#out.length < size) this.#out = Buffer.concat([this.#out], size * 2);
  }
}
