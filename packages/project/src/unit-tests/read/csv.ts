import { type SourceLocation, WeftError } from "@sqlweft/core";
import { CsvError, type Options, parse } from "csv-parse/sync";
import { INTEGER, NUMBER, type Value } from "../values/value.ts";
import type { Data } from "./data.ts";
import type { YamlNode } from "./node.ts";

const SETTINGS = [
  ...(["sep", "delimiter", "quotechar", "escapechar", "skipinitialspace", "skip_blank_lines", "skiprows"] as const),
  ...(["comment", "na_values", "keep_default_na"] as const),
];
const DEFAULT_NULLS = ["", "NULL", "null", "None", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan"];

/** `origin` is where the text begins. */
export function readCsv(text: string, origin: SourceLocation, node?: YamlNode): Pick<Data, "rows" | "names"> {
  const settings = node?.fields(SETTINGS) ?? {};
  const at = (line: number) => ({ file: origin.file, line: (origin.line ?? 1) + line - 1 });
  const skipped = settings.skiprows?.text() ?? "0";
  if (settings.skiprows && !/^\d+$/.test(skipped))
    throw settings.skiprows.error("`skiprows` must be a number of lines.");
  const quote = settings.quotechar?.text() ?? '"';
  const lines: number[] = [];
  const options: Options = {
    delimiter: (settings.sep ?? settings.delimiter)?.text().replace("\\t", "\t") ?? ",",
    quote,
    escape: settings.escapechar?.text() ?? quote,
    comment: settings.comment?.text() ?? "",
    ltrim: settings.skipinitialspace?.flag() ?? false,
    skip_empty_lines: settings.skip_blank_lines?.flag() ?? true,
    from_line: Number(skipped) + 1,
    record_delimiter: ["\r\n", "\n"],
    relax_column_count_less: true,
    relax_quotes: true,
    on_record(record, context) {
      lines.push(context.lines);
      return record;
    },
  };
  const [names = [], ...records] = parseRecords(text, options, at);
  const repeated = names.find((name, i) => name === "" || names.indexOf(name) < i);
  if (repeated !== undefined) {
    const message = repeated ? `The CSV has two columns named \`${repeated}\`.` : "A column of the CSV has no name.";
    throw new WeftError(message, { location: at(lines[0] ?? 1), hint: "Name each column once in the first line." });
  }
  const { na_values: extra, keep_default_na: keepDefaults } = settings;
  const extraNulls = extra && (Array.isArray(extra.raw) ? extra.children() : [extra]).map((each) => each.text());
  const nulls = new Set([...(keepDefaults?.flag() === false ? [] : DEFAULT_NULLS), ...(extraNulls ?? [])]);
  const rows = records.map((record, index) => ({
    cells: new Map(names.map((name, i) => [name, guess(record[i], nulls)])),
    locate: () => at(lines[index + 1] ?? 1),
  }));
  return { rows, names };
}

function parseRecords(text: string, options: Options, at: (line: number) => SourceLocation): string[][] {
  try {
    return parse(text, options);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new WeftError(`This CSV cannot be read: ${error.message.replace(/ (at|on) line \d+/, "")}.`, {
      location: at(typeof error.lines === "number" ? error.lines : 1),
      hint: "Put quotes around a value that holds the separator, and check `csv_settings`.",
    });
  }
}

function guess(text: string | undefined, nulls: ReadonlySet<string>): Value {
  if (text === undefined || nulls.has(text)) return null;
  if (/^(true|false)$/i.test(text)) return { kind: "boolean", text, isGuess: true };
  return { kind: INTEGER.test(text) ? "integer" : NUMBER.test(text) ? "float" : "text", text, isGuess: true };
}
