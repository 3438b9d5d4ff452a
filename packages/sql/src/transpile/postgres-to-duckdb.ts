import { insertAt, replaceSpan } from "../mapping.ts";
import { endsOperand, operandStart } from "../outline/expressions.ts";
import { allTerms } from "../outline/outline.ts";
import type { Query } from "../outline/types.ts";
import { quoteString } from "../quoting.ts";
import type { Repair } from "../repair/repair.ts";
import { forEachLevel, isParenthesized, isSymbol, isWord, type Node } from "../tokens/nodes.ts";
import type { Edit } from "../types.ts";
import { type Call, type Place, type Rules, rewrite } from "./rewrite.ts";
import { keepCastType, keepLikeEscape, keepNullOrder, readDatePart, refuseNegativeStart } from "./shared-rules.ts";
import { toCharAsStrftime } from "./time-formats.ts";

/** DuckDB's `//` truncates between integers only, as Postgres's `/` does. */
function divide({ node }: Place): Edit[] | undefined {
  return isSymbol(node, "/") ? [replaceSpan(node, "//")] : undefined;
}

/** Postgres's `~` looks for the pattern anywhere in the text. */
function matchAnywhere({ node, level, index, literalAt, refuse }: Place): Edit[] | undefined {
  if (isWord(node, "SIMILAR") && isWord(level[index + 1], "TO")) refuse("SIMILAR TO");
  const next = level[index + 1];
  if (node.kind !== "symbol" || !/^!?~\*?$/.test(node.text) || !next || !endsOperand(level[index - 1]))
    return undefined;
  const pattern = literalAt(index + 1) ?? refuse("a match with a pattern that is not a literal");
  const flags = node.text.endsWith("*") ? "is" : "s";
  return [
    replaceSpan(node, node.text.replace("*", "")),
    replaceSpan(next, quoteString(`(?${flags}).*(?:${pattern}).*`, "duckdb")),
  ];
}

function followJsonPath({ node, level, index, literalAt, source, refuse }: Place): Edit[] | undefined {
  const next = level[index + 1];
  if ((!isSymbol(node, "#>") && !isSymbol(node, "#>>")) || !next) return undefined;
  const keys = /^\{(\w+(?:, *\w+)*)\}$/.exec(literalAt(index + 1) ?? "")?.[1] ?? refuse("this JSON path");
  return [replaceSpan(node, source(node).replace("#", "-")), replaceSpan(next, `'/${keys.replace(/, */g, "/")}'`)];
}

/** Postgres's parts have fractions, which also decides how they divide. */
function datePart(call: Call): string | undefined {
  const read = readDatePart(call);
  if (!read) return undefined;
  const divisor = new Map([
    ["second", "1e6"],
    ["millisecond", "1e3"],
  ]).get(read.part);
  if (divisor) return `(date_part('microsecond', ${read.value}) / ${divisor})`;
  return `CAST(date_part('${read.part}', ${read.value}) AS DOUBLE)`;
}

function timeFormat(call: Call): string {
  return quoteString(toCharAsStrftime(call.literal(1) ?? "?") ?? call.refuse("this format"), "duckdb");
}

const FUNCTIONS: Rules["calls"] = {
  EXTRACT: datePart,
  DATE_PART: datePart,
  TO_CHAR: (call) => `strftime(${call.args[0]}, ${timeFormat(call)})`,
  TO_DATE: (call) => `CAST(strptime(${call.args[0]}, ${timeFormat(call)}) AS DATE)`,
  SUBSTR: refuseNegativeStart,
  SUBSTRING: refuseNegativeStart,
  REGEXP_MATCHES: ({ refuse }) => refuse("regexp_matches"),
  GENERATE_SERIES: (call) => (call.fromItem ? undefined : `unnest(generate_series(${call.args.join(", ")}))`),
};

/** On Postgres the alias of a one-column function also names its column. */
function nameFunctionColumns(statement: Query): Edit[] {
  return allTerms([statement])
    .flatMap((term) => term.from)
    .flatMap(({ source, alias, aliasColumns }) => {
      const isOneColumn = source.type === "function" && /^(UNNEST|GENERATE_SERIES)$/.test(source.name);
      return isOneColumn && alias && !aliasColumns ? insertAt(alias.end, `(${alias.text})`) : [];
    });
}

/** A cast to VARCHAR(n) cuts the text on Postgres, while DuckDB ignores the length. */
function cutToLength(statement: Query, _: unknown, text: string): Edit[] {
  const edits: Edit[] = [];
  const cut = (first: Node | undefined, length: Node, end: number) => {
    if (first) edits.push(insertAt(first.start, " left("), insertAt(end, `, ${text.slice(length.start, length.end)})`));
  };
  forEachLevel(statement.nodes, (level) => {
    level.forEach((node, index) => {
      if (!isParenthesized(node)) return;
      const length = node.children.at(-1);
      if (
        isSymbol(level[index - 2], "::") &&
        isWord(level[index - 1], "VARCHAR", "CHAR") &&
        level[index + 1]?.kind !== "group"
      ) {
        cut(level[operandStart(level, index - 2)], node, node.end);
      } else if (
        isWord(level[index - 1], "CAST") &&
        isWord(node.children.at(-2), "VARCHAR", "CHAR") &&
        isParenthesized(length)
      ) {
        cut(level[index - 1], length, node.end);
      }
    });
  });
  return edits;
}

const TOKEN_RULES = [
  divide,
  matchAnywhere,
  followJsonPath,
  keepNullOrder("FIRST"),
  keepLikeEscape("ESCAPE '\\'"),
  keepCastType("postgres", "duckdb"),
];

export const POSTGRES_TO_DUCKDB: readonly Repair[] = [
  nameFunctionColumns,
  cutToLength,
  (statement, _, text) =>
    rewrite(statement, text, { from: "postgres", to: "duckdb", calls: FUNCTIONS, tokens: TOKEN_RULES }),
];
