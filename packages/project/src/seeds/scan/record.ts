import type { Layout } from "../types.ts";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** What `split` gives in place of a record's end. */
export const UNFINISHED = -1;
export const IRREGULAR = -2;

/** Whether the layout is of the common sort, which can be divided without decoding it. */
export function isRegular({ encoding, syntax, header, width }: Layout): boolean {
  const { delimiter, quote, doubleQuote, skipInitialSpace, lineTerminator } = syntax;
  const hasUsualQuotes = quote === '"' && doubleQuote && syntax.escape === undefined;
  const hasUsualSeparators = /^[,;\t|]$/.test(delimiter) && !skipInitialSpace && lineTerminator === undefined;
  return encoding === "utf-8" && hasUsualQuotes && hasUsualSeparators && width === header.length;
}

/** Where one record's cells are in a buffer. It is used again for each record, so that nothing is allocated. */
export class ByteRecord {
  /** Inside the quotes, if there are any. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  /** One for a cell that has doubled quotes. */
  readonly escaped: Uint8Array;
  cellCount = 0;
  /** The lines that it takes up. */
  height = 1;
  endsInReturn = false;
  /** Whether engines could differ: Postgres opens a quote in mid-cell and stops at `\.`; DuckDB drops a first U+FEFF. */
  isDisputed = false;
  readonly #delimiter: number;

  constructor({ syntax, width }: Layout) {
    this.#delimiter = syntax.delimiter.charCodeAt(0);
    this.starts = new Int32Array(width);
    this.ends = new Int32Array(width);
    this.escaped = new Uint8Array(width);
  }

  /** Gives the start of the next record. `bytes` end with a line feed, which spares the loops a test. */
  split(bytes: Buffer, start: number): number {
    const { starts, ends, escaped } = this;
    const delimiter = this.#delimiter;
    this.height = 1;
    this.isDisputed = bytes[start] === BACKSLASH || (bytes[start] === 0xef && bytes[start + 1] === 0xbb);
    for (let cell = 0, at = start; cell < starts.length; cell++, at++) {
      let byte = bytes[at] ?? LF;
      escaped[cell] = 0;
      if (byte === QUOTE) {
        starts[cell] = at + 1;
        at = this.#closingQuote(bytes, at + 1, cell);
        if (at < 0) return at;
        ends[cell] = at;
        byte = bytes[++at] ?? LF;
      } else {
        starts[cell] = at;
        for (; byte !== delimiter; byte = bytes[++at] ?? LF) {
          if (byte > QUOTE) continue;
          if (byte === LF || byte === CR) break;
          if (byte === QUOTE) this.isDisputed = true;
        }
        ends[cell] = at;
      }
      if (byte === delimiter) continue;
      this.cellCount = cell + 1;
      this.endsInReturn = byte === CR;
      if (byte === CR) at++;
      return bytes[at] === LF ? at + 1 : IRREGULAR;
    }
    return IRREGULAR;
  }

  #closingQuote(bytes: Buffer, start: number, cell: number): number {
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        if (bytes[at + 1] !== QUOTE) return at;
        this.escaped[cell] = 1;
        at++;
      } else if (byte === LF) this.height++;
      else if (byte === CR) return IRREGULAR;
    }
    return UNFINISHED;
  }

  text(bytes: Buffer, cell: number): string {
    const text = bytes.toString("utf8", this.starts[cell], this.ends[cell]);
    return this.escaped[cell] ? text.replaceAll('""', '"') : text;
  }
}
