import type { Cell, Column, QueryResult } from "@sqlweft/core";
import type { Style } from "./style.ts";
import { count, oneLine, pad, widest } from "./text.ts";

export type RowFormat = "table" | "json" | "csv";

const NUMBER_TYPE =
  /^(u?(tiny|small|big|huge)?int(eger|\d+)?|(decimal|numeric)( ?\(.*\))?|real|float\d*|double( precision)?)$/i;
const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

export function formatRows(result: QueryResult, format: RowFormat, style: Style): string {
  if (format === "json") return formatJson(result);
  if (format === "csv") return formatCsv(result);
  if (result.columns.length === 0) return "Done.";
  return `${formatTable(result, style)}\n${style.dim(`(${count(result.rows.length, "row")})`)}`;
}

export function formatTable({ columns, rows }: QueryResult, style: Style): string {
  const header = columns.map(({ name }) => style.bold(oneLine(name)));
  const body = rows.map((row) => row.map((cell) => (cell === null ? style.dim("NULL") : oneLine(cell))));
  const widths = header.map((name, index) => widest([name, ...body.map((row) => row[index] ?? "")]));
  const sides = columns.map(({ type }) => (NUMBER_TYPE.test(type) ? "left" : "right"));
  const line = (cells: readonly string[]) =>
    cells
      .map((cell, index) => pad(cell, widths[index] ?? 0, sides[index]))
      .join("  ")
      .trimEnd();
  return [line(header), style.dim(widths.map((width) => "─".repeat(width)).join("  ")), ...body.map(line)].join("\n");
}

/** NULL is an empty field, and empty text is `""`. */
function formatCsv({ columns, rows }: QueryResult): string {
  const field = (cell: Cell) =>
    cell === "" || /[",\r\n]/.test(cell ?? "") ? `"${cell?.replaceAll('"', '""')}"` : cell;
  return [columns.map(({ name }) => name), ...rows].map((row) => row.map(field).join(",")).join("\n");
}

/** JSON.stringify would need JavaScript numbers, which round. */
function formatJson({ columns, rows }: QueryResult): string {
  const keys = distinctNames(columns).map((name) => JSON.stringify(name));
  const isBare = columns.map(({ type }) => {
    if (NUMBER_TYPE.test(type)) return JSON_NUMBER;
    return /^bool(ean)?$/i.test(type) ? /^(true|false)$/ : undefined;
  });
  const member = (cell: Cell, index: number) =>
    `${keys[index]}: ${cell !== null && isBare[index]?.test(cell) ? cell : JSON.stringify(cell)}`;
  const objects = rows.map((row) => `  {${row.map(member).join(", ")}}`);
  return objects.length === 0 ? "[]" : `[\n${objects.join(",\n")}\n]`;
}

function distinctNames(columns: readonly Column[]): string[] {
  const written = new Set(columns.map(({ name }) => name));
  const taken = new Set<string>();
  return columns.map(({ name }) => {
    let key = name;
    for (let suffix = 2; taken.has(key) || (key !== name && written.has(key)); suffix++) key = `${name}_${suffix}`;
    taken.add(key);
    return key;
  });
}
