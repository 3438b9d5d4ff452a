import type { Cell } from "@sqlweft/core";
import type { RowDifference, TestFailure, TestResult } from "@sqlweft/project";
import { formatLocation, formatProblem } from "./problems.ts";
import type { Style } from "./style.ts";
import { columns, count, indent, oneLine, printable } from "./text.ts";

const MAX_ROWS = 20;
const MAX_COLUMNS = 8;

export function hasFailed({ status }: TestResult): boolean {
  return status === "failed" || status === "error";
}

/** Without `verbose`, tests that passed are only counted, and long or wide differences are cut short. */
export function formatTestResults(results: readonly TestResult[], verbose: boolean, style: Style): string {
  const lines = results.flatMap((result) => {
    const { name, description, status, location, failures, fixtures } = result;
    if (!verbose && !hasFailed(result) && fixtures.length === 0) return [];
    const mark = hasFailed(result) ? style.red("✗") : status === "passed" ? style.green("✓") : style.yellow("-");
    const details = [
      ...(description && hasFailed(result) ? [printable(description.trim())] : []),
      ...failures.map((failure) => formatFailure(failure, verbose, style)),
      ...fixtures.map((view) => `Kept ${oneLine(view)}`),
    ];
    const title = `${mark} ${oneLine(name)}  ${style.dim(formatLocation({ ...location, column: undefined }))}`;
    return [title, ...details.map((text) => indent(text)), ...(hasFailed(result) ? [""] : [])];
  });
  const passed = results.filter(({ status }) => status === "passed").length;
  const failed = results.filter(hasFailed).length;
  const skipped = results.length - passed - failed;
  const totals = [`${count(passed, "test")} passed`, failed && `${failed} failed`, skipped && `${skipped} skipped`];
  return [...lines, `${totals.filter(Boolean).join(", ")}.`].join("\n");
}

function formatFailure(failure: TestFailure, verbose: boolean, style: Style): string {
  const text = formatProblem(failure, style);
  if (!failure.diff) return text;
  const { columns: names, rows: all } = failure.diff;
  const rows = verbose ? all : all.slice(0, MAX_ROWS);
  // The first columns tend to say which row it is.
  const differing = new Set(rows.flatMap((row) => row.differing));
  const shown = [...names.keys()].filter(
    (i) => verbose || differing.has(i) || i < MAX_COLUMNS - differing.size || i === 0,
  );
  const line = (label: string, cells: readonly Cell[], row: RowDifference, colour: Style["red"], place = "") => {
    const isWhole = !row.expected || !row.actual;
    const paint = (i: number) => (isWhole || row.differing.includes(i) ? colour : String);
    return [colour(label), ...shown.map((i) => paint(i)(oneLine(cells[i] ?? "NULL"))), place && style.dim(place)];
  };
  const table = rows.flatMap((row) => {
    const { expected, actual, location } = row;
    const place = location && formatLocation({ ...location, column: undefined });
    return [
      ...(expected ? [line(actual ? "expected" : "missing", expected, row, style.green, place)] : []),
      ...(actual ? [line(expected ? "actual" : "unexpected", actual, row, style.red)] : []),
    ];
  });
  const header = ["", ...shown.map((i) => style.bold(oneLine(names[i] ?? "") + (differing.has(i) ? "*" : ""))), ""];
  const hidden = [
    all.length > rows.length && count(all.length - rows.length, "more row"),
    names.length > shown.length && count(names.length - shown.length, "more column"),
  ].filter(Boolean);
  const footer = hidden.length > 0 ? [style.dim(`${hidden.join(" and ")}: weft test -v`)] : [];
  return `${text}\n${indent([...columns([header, ...table]), ...footer].join("\n"))}`;
}
