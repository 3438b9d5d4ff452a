import type { Cell } from "@sqlweft/core";
import { type TypeFamily, typeFamily } from "@sqlweft/sql";
import type { SurveyedColumn } from "../decide.ts";
import { surveyCell } from "../reading.ts";
import { cellReader, type ReadCell } from "../rows.ts";
import { MANY_STRAYS, USUAL_NULLS } from "../survey.ts";
import type { ColumnReading, SeedOptions } from "../types.ts";
import { type Convert, converterFor } from "../values/convert.ts";
import {
  beginsWithDate,
  copyBoolean,
  copyDate,
  copyNumber,
  copyText,
  copyTimestamp,
  NOT_PLAIN,
  type NumberLimits,
} from "./plain-values.ts";

/** Which cells need not be decoded. */
const NONE = 0;
const TEXT = 1;
const DATED_TEXT = 2;
const NUMBER = 3;
const BOOLEAN = 4;
const DATE = 5;
const TIMESTAMP = 6;

/** A longer number can change the type that is inferred. */
const INFERRED_NUMBER_BYTES = 15;
const DECLARED_NUMBER_BYTES = 24;

export const isVisibleAscii = (byte: number): boolean => byte > 0x20 && byte < 0x7f;

/** One column's cells. A plain one that could teach its survey nothing is copied as bytes; any other is decoded. */
export class ColumnScanner {
  readonly index: number;
  /** Whether an engine would read the same values from the cells as they are written. */
  isVerbatim = true;
  readonly #surveyed: SurveyedColumn;
  readonly #read: ReadCell;
  readonly #kind: number;
  readonly #limits: NumberLimits;
  readonly #allowsPoint: boolean;
  /** For each first byte, a bit for each length that a spelling of NULL has. */
  readonly #nullLengths: Int32Array | undefined;
  #shortcut = NONE;

  constructor(surveyed: SurveyedColumn, column: ColumnReading, { dialect, file }: SeedOptions) {
    const family = typeFamily(column.type, dialect);
    const convert = converterFor(column, dialect);
    const isInferred = surveyed.type === undefined;
    this.index = column.index;
    this.#surveyed = surveyed;
    this.#read = cellReader(column, dialect, file);
    this.#kind = !convert ? TEXT : column.dateFormat === undefined ? kindOf(family) : NONE;
    this.#limits = limitsOf(this.#kind === NUMBER ? convert : undefined, isInferred);
    this.#allowsPoint = family !== "integer" && column.decimal === ".";
    // None of the usual spellings is a plain number, boolean or date.
    const nulls = convert ? surveyed.nulls : [...column.nulls, ...(isInferred ? USUAL_NULLS : [])];
    this.#nullLengths = nulls.length > 0 ? lengthsByFirstByte(nulls) : undefined;
    this.#chooseShortcut();
  }

  /** For a cell that is not empty. Gives the value's end in `out`, or `NOT_PLAIN`. */
  copyPlain(bytes: Buffer, start: number, end: number, out: Buffer, to: number): number {
    if (this.#nullLengths) {
      const first = bytes[start] ?? 0;
      const mayNeedTrimming = !isVisibleAscii(first) || !isVisibleAscii(bytes[end - 1] ?? 0);
      if (mayNeedTrimming || (this.#nullLengths[first] ?? 0) & lengthBit(end - start)) return NOT_PLAIN;
    }
    switch (this.#shortcut) {
      case TEXT:
        return copyText(bytes, start, end, out, to);
      case DATED_TEXT:
        return beginsWithDate(bytes, start, end) ? copyText(bytes, start, end, out, to) : NOT_PLAIN;
      case NUMBER:
        return copyNumber(bytes, start, end, out, to, this.#limits);
      case BOOLEAN:
        return copyBoolean(bytes, start, end, out, to);
      case DATE:
        return copyDate(bytes, start, end, out, to);
      case TIMESTAMP:
        return copyTimestamp(bytes, start, end, out, to);
      default:
        return NOT_PLAIN;
    }
  }

  read(cell: string, line: number): Cell {
    if (this.#surveyed.observe) {
      surveyCell(this.#surveyed, cell, line);
      this.#chooseShortcut();
    }
    const value = this.#read(cell, line);
    this.isVerbatim &&= value === cell || (value !== null && this.#isReadAlike(cell));
    return value;
  }

  #isReadAlike(cell: string): boolean {
    if (this.#kind === BOOLEAN) return /^(?:true|false|[tf01])$/i.test(cell);
    if (this.#kind === TIMESTAMP) return /^[1-9]\d{3}-\d\d-\d\d(?:[ T]\d\d:\d\d:\d\d(?:\.\d{1,6})?)?$/.test(cell);
    return this.#allowsPoint && /^(?:-?[1-9]\d{0,17}|0|-0(?=\.0*[1-9]))\.\d{1,18}$/.test(cell);
  }

  /** Mirrors survey.ts: the shortcut opens once the survey has seen all that a plain cell could show it. */
  #chooseShortcut(): void {
    const { survey, type } = this.#surveyed;
    const kind = this.#kind;
    if (type !== undefined) {
      this.#shortcut = kind;
      this.#limits.scale = this.#allowsPoint && survey.point ? DECLARED_NUMBER_BYTES : -1;
      return;
    }
    const hasCounted = (kind === NUMBER ? survey.numberCount : survey.strayCount) >= MANY_STRAYS;
    if (!hasCounted || (survey.booleans && kind !== BOOLEAN)) this.#shortcut = NONE;
    else if (survey.dates) this.#shortcut = kind === TEXT ? DATED_TEXT : NONE;
    else this.#shortcut = kind;
    this.#limits.scale = this.#allowsPoint && survey.point && survey.marks.includes(".") ? survey.scale : -1;
  }
}

function kindOf(family: TypeFamily): number {
  if (family === "integer" || family === "decimal" || family === "float") return NUMBER;
  return family === "boolean" ? BOOLEAN : family === "date" ? DATE : family === "timestamp" ? TIMESTAMP : NONE;
}

/** Asks the converter, so that a type's range is known in one place. */
function limitsOf(convert: Convert | undefined, isInferred: boolean): NumberLimits {
  const length = isInferred ? INFERRED_NUMBER_BYTES : DECLARED_NUMBER_BYTES;
  let wholeDigits = 0;
  while (wholeDigits < length && convert?.("9".repeat(wholeDigits + 1)) !== undefined) wholeDigits++;
  const keepsScale = convert?.("0.0") === "0.0";
  return { isSigned: convert?.("-1") !== undefined, wholeDigits, keepsScale, length, scale: -1 };
}

const lengthBit = (length: number): number => 1 << Math.min(length, 31);

function lengthsByFirstByte(texts: readonly string[]): Int32Array {
  const lengths = new Int32Array(256);
  for (const text of texts) {
    const bytes = Buffer.from(text);
    const first = bytes[0] ?? 0;
    lengths[first] = (lengths[first] ?? 0) | lengthBit(bytes.length);
  }
  return lengths;
}
