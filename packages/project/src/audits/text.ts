import { type Dialect, quoteString } from "@sqlweft/sql";
import {
  type AuditTemplate,
  type AuditTemplates,
  anyOf,
  COLUMN,
  ITEM,
  outOfRange,
  RANGE_DEFAULTS,
  rowsWhere,
} from "./template.ts";

const UUID = "^[0-9a-f]{8}-[0-9a-f]{4}-[1-5][0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$";
const EMAIL = String.raw`^[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+\.[a-zA-Z0-9.-]+$`;
const URL = String.raw`^(https?|ftp)://[^\s/$.?#].[^\s]*$`;
const HTTP_METHODS = "'GET', 'POST', 'PUT', 'DELETE', 'PATCH', 'HEAD', 'OPTIONS', 'TRACE', 'CONNECT'";

/** True when the pattern matches anywhere in the text. */
function matches(text: string, pattern: string, dialect: Dialect): string {
  switch (dialect) {
    case "postgres":
      return `(${text} ~ (${pattern}))`;
    case "bigquery":
      return `REGEXP_CONTAINS(${text}, ${pattern})`;
    case "snowflake":
      return `(REGEXP_INSTR(${text}, ${pattern}) > 0)`;
    case "duckdb":
      return `REGEXP_MATCHES(${text}, ${pattern})`;
    default:
      return `REGEXP_LIKE(${text}, ${pattern})`;
  }
}

function hasShape(pattern: string, text: (dialect: Dialect) => string = () => COLUMN): AuditTemplate {
  return {
    required: ["column"],
    sql: (dialect) => rowsWhere(`NOT ${matches(text(dialect), quoteString(pattern, dialect), dialect)}`),
  };
}

const anyRegex = (dialect: Dialect) => anyOf("@patterns", matches(COLUMN, ITEM, dialect));
const ANY_LIKE = anyOf("@patterns", `${COLUMN} LIKE ${ITEM}`);
const PATTERN_ARGUMENTS = ["column", "patterns"];

/** Audits of text. NULL passes them all. */
export const TEXT_AUDITS: AuditTemplates = {
  not_empty_string: { required: ["column"], sql: rowsWhere(`${COLUMN} = ''`) },
  string_length_equal: { required: ["column", "v"], sql: rowsWhere("LENGTH(@column) <> (@v)") },
  string_length_between: {
    required: ["column"],
    defaults: RANGE_DEFAULTS,
    sql: rowsWhere(outOfRange("LENGTH(@column)")),
  },
  // The cast lets a column of type UUID through.
  valid_uuid: hasShape(UUID, (dialect) => `LOWER(CAST(@column AS ${dialect === "bigquery" ? "STRING" : "VARCHAR"}))`),
  valid_email: hasShape(EMAIL),
  valid_url: hasShape(URL),
  valid_http_method: { required: ["column"], sql: rowsWhere(`${COLUMN} NOT IN (${HTTP_METHODS})`) },
  match_regex_pattern_list: { required: PATTERN_ARGUMENTS, sql: (dialect) => rowsWhere(`NOT (${anyRegex(dialect)})`) },
  not_match_regex_pattern_list: { required: PATTERN_ARGUMENTS, sql: (dialect) => rowsWhere(anyRegex(dialect)) },
  match_like_pattern_list: { required: PATTERN_ARGUMENTS, sql: rowsWhere(`NOT (${ANY_LIKE})`) },
  not_match_like_pattern_list: { required: PATTERN_ARGUMENTS, sql: rowsWhere(ANY_LIKE) },
};
