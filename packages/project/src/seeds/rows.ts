import { type Cell, WeftError } from "@sqlweft/core";
import { type Dialect, typeFamily } from "@sqlweft/sql";
import { readTable } from "./table.ts";
import type { ColumnReading, Reading } from "./types.ts";
import { converterFor } from "./values/convert.ts";
import { orderOf } from "./values/dates.ts";
import { isNumber } from "./values/numbers.ts";

/** The table's rows, each value in the one spelling that every engine reads alike. */
export async function* readRows(
  chunks: Iterable<Buffer>,
  { layout, columns }: Reading,
  dialect: Dialect,
  file: string,
): AsyncGenerator<Cell[][]> {
  const readers = columns.map((column) => ({ place: column.index, read: cellReader(column, dialect, file) }));
  for await (const { cells, lines } of readTable(chunks, layout, file)) {
    if (cells.length === 0) continue;
    yield cells.map((row, index) => readers.map(({ place, read }) => read(row[place] ?? "", lines[index] ?? 0)));
  }
}

export type ReadCell = (cell: string, line: number) => Cell;

export function cellReader(column: ColumnReading, dialect: Dialect, file: string): ReadCell {
  const { index, nulls } = column;
  const convert = converterFor(column, dialect);
  // Comparing first characters spares most cells a search of the list.
  const initials = new Set(nulls.map((text) => text.charCodeAt(0)));
  const isNull = (text: string) => text === "" || (initials.has(text.charCodeAt(0)) && nulls.includes(text));
  return (cell, line) => {
    if (!convert) return cell === "" || (nulls.length > 0 && nulls.includes(cell.trim())) ? null : cell;
    const text = cell.trim();
    if (isNull(text)) return null;
    const value = convert(text);
    if (value !== undefined) return value;
    const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text).slice(1, -1);
    throw new WeftError(`\`${shown}\` does not fit the column \`${column.name}\`, which is ${column.type}.`, {
      location: { file, line, column: index + 1 },
      hint: adviceFor(text, column, dialect),
    });
  };
}

function adviceFor(text: string, { type, decimal, dayFirst, dateFormat }: ColumnReading, dialect: Dialect): string {
  const general =
    "Correct it, change the type in `columns`, or list it under `na_values` in csv_settings if it means NULL.";
  if (decimal) {
    if (/\de\+\d+$/i.test(text) && typeFamily(type, dialect) === "integer") {
      return "A spreadsheet has shortened this number, and may have lost digits. Export the column with all of them.";
    }
    if (isNumber(text, decimal)) return "Correct it, or give the column a type with room for it in `columns`.";
    if (isNumber(text, decimal === "." ? "," : ".")) {
      return `The column's decimal mark is \`${decimal}\`. Use one mark throughout, or set \`decimal\` in csv_settings.`;
    }
    if (/[\p{Sc}%()]/u.test(text)) return "Save plain numbers: no currency, per cent sign or brackets.";
  }
  if (dateFormat) return `Correct it, or the \`date_format\` in csv_settings, which is '${dateFormat}'.`;
  if (dayFirst !== undefined) {
    if (orderOf(text) === (dayFirst ? "monthFirst" : "dayFirst")) {
      return `The column has the ${dayFirst ? "day" : "month"} first. Use one order throughout, or set \`dayfirst\` in csv_settings.`;
    }
    if (/^\d{5}([.,]\d+)?$/.test(text))
      return "This may be a spreadsheet's day number. Format the column as dates and save again.";
    return "Write a date that exists, as 2024-01-31, or describe the spelling: csv_settings (date_format = '%d/%m/%y'), for example.";
  }
  return general;
}
