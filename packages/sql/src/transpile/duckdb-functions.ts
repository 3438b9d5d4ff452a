// DuckDB's functions in Postgres's SQL.
import { quoteString } from "../quoting.ts";
import { isWord } from "../tokens/nodes.ts";
import { type Call, type Rules, withArguments } from "./rewrite.ts";
import { readDatePart, refuseNegativeStart } from "./shared-rules.ts";
import { strftimeAsToChar } from "./time-formats.ts";

/** DuckDB's parts are whole numbers, where Postgres keeps a second's fraction. */
const extract = (part: string, value: string) =>
  part === "epoch" ? `EXTRACT(epoch FROM ${value})::FLOAT8` : `trunc(EXTRACT(${part} FROM ${value}))::BIGINT`;

const part = (name: string) => withArguments(1, (value) => `(${extract(name, value)})`);

function datePart(call: Call): string | undefined {
  const read = readDatePart(call);
  return read && `(${extract(read.part, read.value)})`;
}

const SECONDS = new Map([
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
]);
const MONTHS = new Map([
  ["year", 12],
  ["quarter", 3],
  ["month", 1],
]);

/** Counts the boundaries that are crossed, not the whole units that pass. */
function dateDiff(call: Call): string {
  const unit = call.literal(0)?.toLowerCase().replace(/s$/, "") ?? "";
  const [, start = "", end = ""] = call.args.map((value) => `(${value})::TIMESTAMP`);
  const [seconds, months] = [SECONDS.get(unit), MONTHS.get(unit)];
  if (!seconds && !months) call.refuse("date_diff with this unit");
  const count = (value: string) =>
    seconds
      ? `floor(EXTRACT(epoch FROM ${value}) / ${seconds})`
      : `floor((EXTRACT(year FROM ${value}) * 12 + EXTRACT(month FROM ${value}) - 1) / ${months})`;
  return `CAST(${count(end)} - ${count(start)} AS BIGINT)`;
}

function timeFormat(call: Call): string {
  const format = strftimeAsToChar(call.literal(1) ?? "%");
  return quoteString(format ?? call.refuse("this date format"), "postgres");
}

/** `$.a[0]` or `/a/0` as the array that `#>` takes. Undefined for wildcards and the like. */
export function jsonPath(path: string): string | undefined {
  const isSimple = /^\$(\.\w+|\."[^"\\]*"|\[\d+\])*$/.test(path) || /^(\/\w+)+$/.test(path);
  if (!isSimple) return undefined;
  const keys = [...path.matchAll(/"[^"]*"|\w+/g)].map(([key]) => (key.startsWith('"') ? key : `"${key}"`));
  return quoteString(`{${keys.join(",")}}`, "postgres");
}

const jsonExtract = (operator: string) => (call: Call) => {
  const path = jsonPath(call.literal(1) ?? "") ?? call.refuse("this JSON path");
  return `((${call.args[0]})::JSON ${operator} ${path})`;
};

export const DUCKDB_FUNCTIONS: Rules["calls"] = {
  YEAR: part("year"),
  QUARTER: part("quarter"),
  MONTH: part("month"),
  WEEK: part("week"),
  DAY: part("day"),
  DAYOFMONTH: part("day"),
  DAYOFWEEK: part("dow"),
  ISODOW: part("isodow"),
  DAYOFYEAR: part("doy"),
  HOUR: part("hour"),
  MINUTE: part("minute"),
  SECOND: part("second"),
  EPOCH: part("epoch"),
  EXTRACT: datePart,
  DATE_PART: datePart,
  DATE_DIFF: dateDiff,
  DATEDIFF: dateDiff,
  DATE_ADD: withArguments(2, (date, interval) => `((${date}) + (${interval}))`),
  LAST_DAY: withArguments(1, (date) => `CAST(date_trunc('month', ${date}) + INTERVAL '1 month -1 day' AS DATE)`),
  STRFTIME: (call) => `to_char(${call.args[0]}, ${timeFormat(call)})`,
  STRPTIME: (call) => `CAST(to_timestamp(${call.args[0]}, ${timeFormat(call)}) AS TIMESTAMP)`,
  JSON_EXTRACT: jsonExtract("#>"),
  JSON_EXTRACT_STRING: jsonExtract("#>>"),
  LEN: withArguments(1, (text) => `length(${text})`),
  INSTR: withArguments(2, (text, sought) => `strpos(${text}, ${sought})`),
  CONTAINS: withArguments(2, (text, sought) => `(strpos(${text}, ${sought}) > 0)`),
  STRING_SPLIT: withArguments(2, (text, separator) => `(string_to_array(${text}, ${separator}))`),
  SUBSTR: refuseNegativeStart,
  SUBSTRING: refuseNegativeStart,
  REGEXP_MATCHES: (call) =>
    call.args.length === 2 ? `((${call.args[0]}) ~ (${call.args[1]}))` : call.refuse("regexp_matches with options"),
  // Postgres rounds a float's halves to even, and takes no digits for one.
  ROUND: ({ args: [value, ...digits] }) => `round(${[`(${value})::NUMERIC`, ...digits].join(", ")})`,
  LOG2: withArguments(1, (value) => `(ln(${value}) / ln(2))`),
  COUNT_IF: withArguments(1, (condition) => `sum((${condition})::INT)`),
  MEDIAN: withArguments(1, (value) => `percentile_cont(0.5) WITHIN GROUP (ORDER BY ${value})`),
  GENERATE_SERIES: (call) => (call.fromItem ? undefined : call.refuse("generate_series as a list")),
  STRING_AGG: ({ argumentNodes: [value = [], ...rest], translate }) => {
    const orderAt = value.findIndex((node) => isWord(node, "ORDER"));
    if (orderAt < 0) return rest.length > 0 ? undefined : `string_agg(${translate(value)}, ',')`;
    return `string_agg(${translate(value.slice(0, orderAt))}, ',' ${[value.slice(orderAt), ...rest].map(translate).join(", ")})`;
  },
};
