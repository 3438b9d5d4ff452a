import { type DataType, type Dialect, parseType, typeFamily } from "@sqlweft/sql";
import type { ColumnReading } from "../types.ts";
import { compileDateFormat } from "./date-format.ts";
import { readDate, readTime, readTimestamp } from "./dates.ts";
import { PLAIN_INTEGER, readNumber } from "./numbers.ts";

/** Gives a trimmed cell's one spelling, or undefined when it is no value of the type. */
export type Convert = (text: string) => string | undefined;

// Spreadsheets write booleans in the user's language.
const BOOLEANS = new Map([
  ..."true t yes y on 1 1.0 wahr vrai verdadero vero verdadeiro waar".split(" ").map((word) => [word, "true"] as const),
  ..."false f no n off 0 0.0 falsch faux falso onwaar".split(" ").map((word) => [word, "false"] as const),
]);
const INTEGER_BITS: Readonly<Record<string, number>> = {
  TINYINT: 8,
  SMALLINT: 16,
  INTEGER: 32,
  BIGINT: 64,
  HUGEINT: 128,
};

/** Undefined for a type whose text goes to the engine as it is. */
export function converterFor(column: ColumnReading, dialect: Dialect): Convert | undefined {
  const { type, decimal = ".", dayFirst = false, dateFormat } = column;
  const style = { dayFirst, format: dateFormat === undefined ? undefined : compileDateFormat(dateFormat) };
  const orEndless = (text: string) => (/^-?infinity$/i.test(text) ? text.toLowerCase() : undefined);
  switch (typeFamily(type, dialect)) {
    case "integer":
      return integerConverter(parseType(type, dialect), decimal, dialect);
    case "decimal":
      return decimalConverter(parseType(type, dialect), decimal);
    case "float":
      return (text) => readNumber(text, decimal) ?? specialFloat(text);
    case "boolean":
      return (text) => BOOLEANS.get(text) ?? BOOLEANS.get(text.toLowerCase());
    case "date":
      return (text) => readDate(text, style) ?? orEndless(text);
    case "timestamp":
      return (text) => readTimestamp(text, style) ?? orEndless(text);
    case "timestamptz":
      return (text) => readTimestamp(text, style)?.concat("+00:00") ?? orEndless(text);
    case "time":
      return readTime;
    case "uuid":
      return (text) => (/^[\da-f]{32}$/i.test(text.replace(/^\{|\}$|-/g, "")) ? text.toLowerCase() : undefined);
    default:
      return undefined;
  }
}

function specialFloat(text: string): string | undefined {
  if (/^[-+]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? "-Infinity" : "Infinity";
  return /^nan$/i.test(text) ? "NaN" : undefined;
}

function integerConverter(type: DataType, decimal: "." | ",", dialect: Dialect): Convert {
  const name = type.kind === "scalar" ? type.name : "";
  const isUnsigned = name.startsWith("U");
  const written = INTEGER_BITS[isUnsigned ? name.slice(1) : name] ?? 128;
  // These engines have one integer type under many names.
  const bits = dialect === "snowflake" ? 128 : dialect === "bigquery" ? 64 : written;
  const limit = 2n ** BigInt(isUnsigned ? bits : bits - 1);
  const safeLength = isUnsigned ? 0 : String(limit).length - 1;
  return (text) => {
    const isPlain = PLAIN_INTEGER.test(text);
    if (isPlain && text.length <= safeLength) return text;
    // A spreadsheet writes 1.23457E+15 when it has already lost the last digits.
    const value = isPlain ? text : /e/i.test(text) ? undefined : readNumber(text, decimal);
    if (value === undefined || value.includes(".")) return undefined;
    return BigInt(value) < limit && BigInt(value) >= (isUnsigned ? 0n : -limit) ? value : undefined;
  };
}

function decimalConverter(type: DataType, decimal: "." | ","): Convert {
  const [precision, scale = 0] = type.kind === "scalar" ? type.parameters : [];
  // Without a precision, Postgres keeps each value's own scale.
  if (precision === undefined) return (text) => readNumber(text, decimal, true);
  const fits = new RegExp(String.raw`^-?(?:0|\d{0,${Math.max(0, precision - scale)}})(?:\.|$)`);
  return (text) => {
    const value = readNumber(text, decimal);
    return value !== undefined && fits.test(value) ? value : undefined;
  };
}
