import { type Json, suggest, WeftError } from "@sqlweft/core";
import type { DecimalMark, SeedOptions } from "./types.ts";
import { compileDateFormat } from "./values/date-format.ts";

export interface CsvSettings {
  readonly delimiter: string | undefined;
  readonly quote: string;
  readonly escape: string | undefined;
  readonly doubleQuote: boolean;
  readonly skipInitialSpace: boolean | undefined;
  readonly lineTerminator: string | undefined;
  readonly encoding: string | undefined;
  readonly skipRows: number | undefined;
  readonly decimal: DecimalMark | undefined;
  readonly dayFirst: boolean | undefined;
  readonly dateFormat: string | undefined;
  readonly keepDefaultNulls: boolean | undefined;
  /** For every column, or by column name in lower case. */
  readonly nulls: readonly string[] | Map<string, readonly string[]>;
}

const KEYS = [
  ...["delimiter", "quotechar", "doublequote", "escapechar", "skipinitialspace", "lineterminator", "encoding"],
  ...["na_values", "keep_default_na", "skiprows", "decimal", "dayfirst", "date_format"],
];
const ESCAPES: Readonly<Record<string, string>> = { "\\t": "\t", "\\n": "\n", "\\r": "\r" };

export function readCsvSettings({ csvSettings, location }: SeedOptions): CsvSettings {
  for (const key of Object.keys(csvSettings).filter((each) => !KEYS.includes(each))) {
    const similar = key === "sep" ? "delimiter" : suggest(key, KEYS);
    const hint = similar ? `Did you mean \`${similar}\`?` : `The settings are ${KEYS.join(", ")}.`;
    throw new WeftError(`\`${key}\` is not one of the csv_settings.`, { location, hint });
  }

  function read<T>(key: string, expected: string, parse: (value: Json) => T | undefined): T | undefined {
    const value = csvSettings[key];
    if (value === undefined || value === null) return undefined;
    const parsed = parse(value);
    if (parsed !== undefined) return parsed;
    throw new WeftError(`\`${key}\` in csv_settings must be ${expected}, not ${JSON.stringify(value)}.`, { location });
  }
  function text(key: string, expected: string, accepts: (text: string) => boolean): string | undefined {
    return read(key, expected, (value) => {
      // Most dialects' strings have no escapes, so '\t' arrives as two characters.
      const plain =
        typeof value === "string" && value.replace(/\\([tnr|\\])/g, (all, last: string) => ESCAPES[all] ?? last);
      return plain !== false && accepts(plain) ? plain : undefined;
    });
  }
  const character = (key: string) => text(key, "one character", (value) => /^[^\r\n]$/.test(value));
  const flag = (key: string) =>
    read(key, "true or false", (value) =>
      /^(true|false)$/i.test(String(value)) ? /^t/i.test(String(value)) : undefined,
    );

  const terminator = text("lineterminator", "one character", (value) => value.length === 1 || value === "\r\n");
  const settings: CsvSettings = {
    delimiter: text("delimiter", "plain text, with no pattern or line break", (value) =>
      /^(?!.*(\\s|\[.+\]))[^\r\n]+$/.test(value),
    ),
    quote: character("quotechar") ?? '"',
    escape: character("escapechar"),
    doubleQuote: flag("doublequote") ?? true,
    skipInitialSpace: flag("skipinitialspace"),
    lineTerminator: terminator && /[\r\n]/.test(terminator) ? undefined : terminator,
    encoding: text("encoding", "the name of an encoding", (value) => value !== ""),
    skipRows: read("skiprows", "a number of lines", (value) =>
      /^\d+$/.test(String(value)) ? Number(value) : undefined,
    ),
    decimal: read("decimal", "'.' or ','", (value) => (value === "." || value === "," ? value : undefined)),
    dayFirst: flag("dayfirst"),
    dateFormat: text("date_format", "a format with a year, a month and a day, such as '%d/%m/%y'", (value) =>
      Boolean(compileDateFormat(value)),
    ),
    keepDefaultNulls: flag("keep_default_na"),
    nulls: read("na_values", "a list of values, or a list for each column", readNulls) ?? [],
  };
  if (settings.delimiter?.includes(settings.quote)) {
    throw new WeftError("`delimiter` and `quotechar` in csv_settings must differ.", { location });
  }
  return settings;
}

function readNulls(value: Json): CsvSettings["nulls"] {
  const list = (items: Json | undefined) => [items].flat().flatMap((item) => (item === null ? [] : String(item)));
  if (typeof value !== "object" || value === null || Array.isArray(value)) return list(value);
  return new Map(Object.entries(value).map(([name, items]) => [name.toLowerCase(), list(items)]));
}
