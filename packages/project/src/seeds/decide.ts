import { WeftError } from "@sqlweft/core";
import { translateType, typeFamily } from "@sqlweft/sql";
import type { PlacedColumn } from "./header.ts";
import type { CsvSettings } from "./settings.ts";
import { type Example, MANY_STRAYS, type Observe, SQL_NULLS, type Survey, USUAL_NULLS } from "./survey.ts";
import type { ColumnReading, DecimalMark, Layout, SeedOptions, Warn } from "./types.ts";

export interface SurveyedColumn extends PlacedColumn {
  readonly survey: Survey;
  /** From `na_values`. */
  readonly nulls: readonly string[];
  readonly observe: Observe | undefined;
}

interface Evidence {
  readonly seed: SeedOptions;
  readonly settings: CsvSettings;
  readonly layout: Layout;
  readonly columns: readonly SurveyedColumn[];
  readonly warn: Warn;
}

const MAX_PRECISION = 38;
const AMOUNT = /^[-(]?\p{Sc} ?[-\d.,]+\)?$|^[-\d.,]+ ?[\p{Sc}%]$/u;

/** Settles each column's type and conventions: by the settings, else by its own cells, else by the other columns'. */
export function decideColumns(evidence: Evidence): ColumnReading[] {
  const { seed, settings, layout, columns } = evidence;
  const isUnused = ({ type, index, survey }: SurveyedColumn) => !type && layout.header[index] === "" && !survey.value;
  return columns
    .filter((column) => !isUnused(column))
    .map((column) => {
      if (layout.header[column.index] === "") {
        evidence.warn({
          message: `Column ${column.index + 1} has no name, so it is called \`${column.name}\`.`,
          location: { file: seed.file, line: layout.headerLine, column: column.index + 1 },
          hint: "Name it in the header. If the header is further down, set `skiprows` in csv_settings.",
        });
      }
      const type = column.type ?? translateType(inferType(column, evidence), "duckdb", seed.dialect);
      const family = typeFamily(type, seed.dialect);
      const isNumeric = family === "integer" || family === "decimal" || family === "float";
      const isDated = family === "date" || family === "timestamp" || family === "timestamptz";
      const hasUsualNulls = settings.keepDefaultNulls ?? family !== "text";
      const inferredNulls = column.type || settings.keepDefaultNulls === false ? [] : SQL_NULLS;
      return {
        name: column.name,
        type,
        index: column.index,
        nulls: [...column.nulls, ...(hasUsualNulls ? USUAL_NULLS : inferredNulls)],
        decimal: isNumeric ? decimalMark(column, evidence) : undefined,
        dayFirst: isDated && !settings.dateFormat ? isDayFirst(column, evidence) : undefined,
        dateFormat: isDated ? settings.dateFormat : undefined,
      };
    });
}

function locationOf({ line }: Example, { index }: PlacedColumn, { seed }: Evidence) {
  return { file: seed.file, line, column: index + 1 };
}

function inferType(column: SurveyedColumn, evidence: Evidence): string {
  const { survey, name } = column;
  const { keepDefaultNulls } = evidence.settings;
  function keepAsText(example: Example, looksLike: string, hint: string): string {
    const message = `\`${example.text}\` looks like ${looksLike}, and is kept as text in the column \`${name}\`.`;
    evidence.warn({ message, location: locationOf(example, column, evidence), hint });
    return "TEXT";
  }
  const declare = (type: string) =>
    `Declare the column in the model's \`columns\`: as ${type} to convert it, or as TEXT.`;

  if ((survey.missing || survey.hasSqlNull) && keepDefaultNulls === false) return "TEXT";
  if (survey.value && survey.booleans) return "BOOLEAN";
  if (survey.value && survey.numbers) {
    const doubtful = doubtfulNumber(survey, evidence);
    return doubtful ? keepAsText(doubtful, "a number", declare("a number")) : numberType(column, evidence);
  }
  const { stray, strayCount, numberCount } = survey;
  if (stray && AMOUNT.test(stray.text))
    return keepAsText(stray, "a number", "Save plain numbers, or declare the column as TEXT.");
  if (stray && strayCount < Math.min(MANY_STRAYS, numberCount)) {
    evidence.warn({
      message: `The column \`${name}\` is text because of \`${stray.text.slice(0, 60)}\`, though most of it is numbers.`,
      location: locationOf(stray, column, evidence),
      hint: "Correct the cell, list it under `na_values` in csv_settings, or declare the column as TEXT.",
    });
    return "TEXT";
  }
  if (survey.dates && survey.otherDate) return keepAsText(survey.otherDate, "a date", declare("DATE or TIMESTAMP"));
  if (survey.missing && keepDefaultNulls === undefined) {
    const hint = "Set csv_settings (keep_default_na = true) to make it NULL, or false to keep it.";
    return keepAsText(survey.missing, "a missing value", hint);
  }
  return "TEXT";
}

/** A cell that may as well be a list (`"1,2"`), an address or a telephone number. */
function doubtfulNumber(survey: Survey, { settings: { decimal }, layout }: Evidence): Example | undefined {
  if (decimal) return decimal === "." ? survey.comma : survey.point;
  if (survey.point && survey.comma) return survey.comma;
  if (survey.point && survey.marks.includes(".")) return undefined;
  if (layout.syntax.delimiter === ",") return survey.comma ?? survey.unsureComma ?? survey.grouped;
  return survey.fitsInteger ? survey.grouped : undefined;
}

function numberType(column: SurveyedColumn, evidence: Evidence): string {
  const { marks, fitsInteger, fitsDouble, wholeDigits, scale } = column.survey;
  const hasDecimals = marks.includes(decimalMark(column, evidence));
  const isWhole = !hasDecimals && (fitsInteger || (wholeDigits <= 18 && marks !== ""));
  if (isWhole) return "BIGINT";
  // A whole number past BIGINT may survive a DOUBLE's round trip and still not be the same number there.
  if (fitsDouble && (hasDecimals || scale > 0 || wholeDigits <= 15)) return "DOUBLE";
  return wholeDigits + scale <= MAX_PRECISION ? `DECIMAL(${MAX_PRECISION}, ${scale})` : "TEXT";
}

/** The side that the examples are on. When there are some on both, the earlier one's. */
function earlier<T>(one: Example | undefined, other: Example | undefined, sides: readonly [T, T]): T | undefined {
  if (!one && !other) return undefined;
  return one && (!other || one.line < other.line) ? sides[0] : sides[1];
}

function decimalMark(column: SurveyedColumn, evidence: Evidence): DecimalMark {
  const { settings, layout, columns, seed } = evidence;
  const { point, comma, unsurePoint, unsureComma } = column.survey;
  const own = settings.decimal ?? earlier<DecimalMark>(point, comma, [".", ","]);
  const unsure = unsureComma ?? unsurePoint;
  if (own || !unsure) return own ?? ".";
  const { delimiter } = layout.syntax;
  const numeric = columns.filter(({ type, survey }) => type ?? (survey.numbers && delimiter !== ","));
  const [points, commas] = [numeric.some(({ survey }) => survey.point), numeric.some(({ survey }) => survey.comma)];
  if (points !== commas) return points ? "." : ",";
  const isInteger = column.type !== undefined && typeFamily(column.type, seed.dialect) === "integer";
  if (isInteger && !unsurePoint) return ".";
  // Spreadsheets turn to semicolons exactly where the comma is the decimal mark.
  const suggestsComma = commas || (delimiter === ";" && settings.delimiter === undefined);
  if (!unsureComma && !isInteger && !suggestsComma) return ".";
  const [mark, other] = unsure.text.includes(",") ? [",", "."] : [".", ","];
  throw new WeftError(
    `In \`${unsure.text}\` (column \`${column.name}\`), the \`${mark}\` could mark decimals or thousands.`,
    {
      location: locationOf(unsure, column, evidence),
      hint: `Set csv_settings (decimal = '${mark}') for decimals, or (decimal = '${other}') for thousands.`,
    },
  );
}

function isDayFirst(column: SurveyedColumn, evidence: Evidence): boolean {
  const { dayFirst, monthFirst, unsureOrder } = column.survey;
  const own = evidence.settings.dayFirst ?? earlier(dayFirst, monthFirst, [true, false]);
  if (own !== undefined || !unsureOrder) return own ?? false;
  const surveys = evidence.columns.map(({ survey }) => survey);
  const [days, months] = [surveys.some((each) => each.dayFirst), surveys.some((each) => each.monthFirst)];
  if (days !== months) return days;
  throw new WeftError(
    `In \`${unsureOrder.text}\` (column \`${column.name}\`), the day or the month could come first.`,
    {
      location: locationOf(unsureOrder, column, evidence),
      hint: "Set csv_settings (dayfirst = true) or (dayfirst = false), or write dates as 2024-01-31.",
    },
  );
}
