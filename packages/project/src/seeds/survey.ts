import type { TypeFamily } from "@sqlweft/sql";
import { ISO_DATE, orderOf, readDate } from "./values/dates.ts";
import { isNumber, PLAIN_INTEGER, readNumber } from "./values/numbers.ts";

export interface Example {
  readonly text: string;
  readonly line: number;
}

/** What a column's cells show. Each example is the first of its sort. */
export interface Survey {
  hasSqlNull?: boolean;
  /** Any cell that is not NULL. */
  value?: Example;
  /** One of the usual spellings of a missing value, such as `NA`. */
  missing?: Example;
  /** Numbers by their decimal mark: `1.5`, `1,5`, and those that could have either, `1.234` and `1,234`. */
  point?: Example;
  comma?: Example;
  unsurePoint?: Example;
  unsureComma?: Example;
  grouped?: Example;
  dayFirst?: Example;
  monthFirst?: Example;
  unsureOrder?: Example;
  otherDate?: Example;
  /** A cell that is no number, and how many are and are not, counted until it is plain that the column is text. */
  stray?: Example;
  strayCount: number;
  numberCount: number;
  /** Whether every cell so far could be of this sort. */
  numbers: boolean;
  booleans: boolean;
  dates: boolean;
  /** The points and commas that appear in its numbers. */
  marks: string;
  /** Whether a BIGINT or a DOUBLE would hold every number so far. */
  fitsInteger: boolean;
  fitsDouble: boolean;
  /** Short integers are not measured, so this starts at their length. */
  wholeDigits: number;
  scale: number;
}

export const USUAL_NULLS = [
  ...["NULL", "null", "Null", "None", "\\N", "NA", "N/A", "n/a", "#N/A", "#N/A N/A", "#NA", "<NA>"],
  ...["NaN", "nan", "-NaN", "-nan", "1.#IND", "-1.#IND", "1.#QNAN", "-1.#QNAN"],
];
/** How databases export NULL. Unlike `NA` or `None`, nobody means these as text unless the column is declared so. */
export const SQL_NULLS = ["NULL", "null", "\\N"];
const IS_USUAL_NULL = new Set(USUAL_NULLS);
export const MANY_STRAYS = 10;
const SHORT_INTEGER = /^(?:0|-?[1-9]\d{0,14})$/;
/** A leading zero or plus makes it a code or a telephone number. */
const CODE = /^(?:[-−]?0\d|\+[\d ]+$)/;

export function newSurvey(): Survey {
  return {
    strayCount: 0,
    numberCount: 0,
    numbers: true,
    booleans: true,
    dates: true,
    marks: "",
    fitsInteger: true,
    fitsDouble: true,
    wholeDigits: 15,
    scale: 0,
  };
}

export type Observe = (survey: Survey, text: string, line: number) => void;

/** What to note about the trimmed cells of a column of this declared family, or of none. */
export function observerFor(family: TypeFamily | undefined): Observe | undefined {
  if (family === undefined) return observeUndeclared;
  if (family === "integer" || family === "decimal" || family === "float") return observeUntilSettled;
  return family === "date" || family === "timestamp" || family === "timestamptz" ? observeOrder : undefined;
}

function observeUntilSettled(survey: Survey, text: string, line: number): void {
  if (!survey.point && !survey.comma) observeMarks(survey, text, line);
}

/** Gives the decimal mark that it can be read with, if any. */
function observeMarks(survey: Survey, text: string, line: number): "." | "," | undefined {
  if (PLAIN_INTEGER.test(text)) return ".";
  const [byPoint, byComma] = [isNumber(text, "."), isNumber(text, ",")];
  if (byPoint && byComma) {
    if (text.includes(".")) survey.unsurePoint ??= { text, line };
    if (text.includes(",")) survey.unsureComma ??= { text, line };
  } else if (byPoint) survey.point ??= { text, line };
  else if (byComma) survey.comma ??= { text, line };
  return byComma && (!byPoint || text.includes(",")) ? "," : byPoint ? "." : undefined;
}

function observeOrder(survey: Survey, text: string, line: number): void {
  const order = text[4] === "-" && text[7] === "-" ? undefined : orderOf(text);
  if (order) survey[order === "either" ? "unsureOrder" : order] ??= { text, line };
}

function observeUndeclared(survey: Survey, text: string, line: number): void {
  if (IS_USUAL_NULL.has(text)) {
    if (SQL_NULLS.includes(text)) survey.hasSqlNull = true;
    else survey.missing ??= { text, line };
    return;
  }
  survey.value ??= { text, line };
  survey.booleans &&= /^(?:true|false)$/i.test(text);
  if (survey.strayCount < MANY_STRAYS) {
    if (SHORT_INTEGER.test(text) || observeNumber(survey, text, line)) survey.numberCount++;
    else {
      survey.numbers = false;
      survey.stray ??= { text, line };
      survey.strayCount += CODE.test(text) ? MANY_STRAYS : 1;
    }
  }
  survey.dates &&= ISO_DATE.test(text) || observeOtherDate(survey, text, line);
}

function observeNumber(survey: Survey, text: string, line: number): boolean {
  const mark = CODE.test(text) ? undefined : observeMarks(survey, text, line);
  const value = mark && readNumber(text, mark);
  if (!value) return false;
  if (/['’\s]|[.,].*[.,]/.test(text)) survey.grouped ??= { text, line };
  for (const each of ".,") if (!survey.marks.includes(each) && text.includes(each)) survey.marks += each;
  const point = value.indexOf(".");
  survey.wholeDigits = Math.max(survey.wholeDigits, (point < 0 ? value.length : point) - Number(value[0] === "-"));
  survey.scale = Math.max(survey.scale, point < 0 ? 0 : value.length - point - 1);
  survey.fitsInteger &&= point < 0 && !/e/i.test(text) && BigInt.asIntN(64, BigInt(value)) === BigInt(value);
  survey.fitsDouble &&= value.length <= 15 || readNumber(String(Number(value)), ".") === value;
  return true;
}

function observeOtherDate(survey: Survey, text: string, line: number): boolean {
  const isDate =
    /^\d{1,2}([-/])(\d{1,2}|[a-z]{3})\1\d\d$/i.test(text) ||
    (!/^\d+$/.test(text) && Boolean(readDate(text, { dayFirst: true }) ?? readDate(text, { dayFirst: false })));
  if (isDate) survey.otherDate ??= { text, line };
  return isDate;
}
