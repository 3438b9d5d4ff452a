import type { Dialect } from "../types.ts";

export interface LexicalRules {
  readonly identifierQuote: '"' | "`";
  /** Upper-case prefixes that belong to the string they touch. */
  readonly stringPrefixes: readonly string[];
  /** Whether a backslash escapes in a string with no prefix. */
  readonly backslashEscapes: boolean;
  /** Whether it does in a quoted name. */
  readonly escapesInNames?: true;
  readonly tripleQuotes: boolean;
  readonly dollarQuotes: "tagged" | "plain" | "none";
  readonly nestedComments: boolean;
  /** Starts a line comment, as `--` does everywhere. */
  readonly lineComment?: "#" | "//";
}

const POSTGRES: LexicalRules = {
  identifierQuote: '"',
  stringPrefixes: ["E", "X", "B", "N", "U&"],
  backslashEscapes: false,
  tripleQuotes: false,
  dollarQuotes: "tagged",
  nestedComments: true,
};

const SPARK: LexicalRules = {
  identifierQuote: "`",
  stringPrefixes: ["R", "X"],
  backslashEscapes: true,
  tripleQuotes: false,
  dollarQuotes: "none",
  nestedComments: true,
};

export const LEXICAL_RULES: Readonly<Record<Dialect, LexicalRules>> = {
  spark: SPARK,
  databricks: SPARK,
  postgres: POSTGRES,
  duckdb: POSTGRES,
  snowflake: {
    identifierQuote: '"',
    stringPrefixes: ["X"],
    backslashEscapes: true,
    tripleQuotes: false,
    dollarQuotes: "plain",
    nestedComments: false,
    lineComment: "//",
  },
  bigquery: {
    identifierQuote: "`",
    stringPrefixes: ["R", "B", "RB", "BR"],
    backslashEscapes: true,
    escapesInNames: true,
    tripleQuotes: true,
    dollarQuotes: "none",
    nestedComments: false,
    lineComment: "#",
  },
  trino: {
    identifierQuote: '"',
    stringPrefixes: ["X", "U&"],
    backslashEscapes: false,
    tripleQuotes: false,
    dollarQuotes: "none",
    nestedComments: false,
  },
};
