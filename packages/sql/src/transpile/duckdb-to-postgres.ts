import { expandsToColumns } from "../columns/output-columns.ts";
import { insertAt, replaceSpan } from "../mapping.ts";
import { lowerAscii } from "../names.ts";
import { endsOperand, uncast } from "../outline/expressions.ts";
import { classifyCalls } from "../outline/functions.ts";
import { allTerms } from "../outline/outline.ts";
import type { Query, SelectItem, Term } from "../outline/types.ts";
import { quoteString } from "../quoting.ts";
import type { Repair } from "../repair/repair.ts";
import { isSymbol, isWord, someNode, spanOf, wordOf } from "../tokens/nodes.ts";
import type { Edit } from "../types.ts";
import { DUCKDB_FUNCTIONS, jsonPath } from "./duckdb-functions.ts";
import { type Place, rewrite, untranslatable } from "./rewrite.ts";
import { keepCastType, keepLikeEscape, keepNullOrder } from "./shared-rules.ts";

const OPERATORS = new Map([
  ["/", "* 1::FLOAT8 /"],
  ["//", "/"],
  ["**", "^"],
  ["==", "="],
]);

function respellToken({ node }: Place): Edit[] | undefined {
  if (node.kind === "quoted") return [replaceSpan(node, lowerAscii(node.text))];
  if (node.kind === "number" && node.text.includes("_")) {
    return [replaceSpan(node, node.text.replaceAll("_", ""))];
  }
  const operator = node.kind === "symbol" ? OPERATORS.get(node.text) : undefined;
  return operator ? [replaceSpan(node, ` ${operator} `)] : undefined;
}

/** DuckDB's `~` and SIMILAR TO match a regular expression against the whole text. */
function matchWholeText({ node, level, index, literalAt, refuse }: Place): Edit[] | undefined {
  const isSimilar = isWord(node, "SIMILAR") && isWord(level[index + 1], "TO");
  const isOperator = (isSymbol(node, "~") || isSymbol(node, "!~")) && endsOperand(level[index - 1]);
  if (!isSimilar && !isOperator) return undefined;
  const patternAt = index + (isSimilar ? 2 : 1);
  const pattern = literalAt(patternAt) ?? refuse("a match with a pattern that is not a literal");
  const first = isSimilar && isWord(level[index - 1], "NOT") ? index - 1 : index;
  const operator = first < index || isSymbol(node, "!~") ? "!~" : "~";
  return [
    replaceSpan(
      spanOf(level.slice(first, patternAt + 1)),
      ` ${operator} ${quoteString(`^(?:${pattern})$`, "postgres")}`,
    ),
  ];
}

function followJsonPath({ node, level, index, literalAt, source, refuse }: Place): Edit[] | undefined {
  const next = level[index + 1];
  if ((!isSymbol(node, "->") && !isSymbol(node, "->>")) || next?.kind !== "string" || !/^'[$/]/.test(next.text))
    return undefined;
  const path = jsonPath(literalAt(index + 1) ?? "") ?? refuse("this JSON path");
  return [replaceSpan(node, source(node).replace("-", "#")), replaceSpan(next, path)];
}

function writeArray({ node, level, index, refuse }: Place): Edit[] | undefined {
  if (node.kind !== "group" || node.open !== "[" || isWord(level[index - 1], "ARRAY")) return undefined;
  if (!endsOperand(level[index - 1])) return [insertAt(node.start, "(ARRAY"), insertAt(node.end, ")")];
  const countsBack = node.children.some(
    (child, at) => isSymbol(child, "-") && (at === 0 || isSymbol(node.children[at - 1], ":")),
  );
  return countsBack ? refuse("an index that counts from the end") : undefined;
}

function selectFirst(term: Term, text: string): Edit[] {
  const [first] = term.clauses;
  if (term.type !== "select" || first?.name !== "FROM") return [];
  const select = term.clauses.find(({ name }) => name === "SELECT")?.span;
  if (!select) return [insertAt(first.span.start, "SELECT * ")];
  return [insertAt(first.span.start, `${text.slice(select.start, select.end)} `), replaceSpan(select, "")];
}

/** ALL becomes positions in the select list. */
function numberAll(term: Term): Edit[] {
  return term.clauses.flatMap(({ name, nodes }) => {
    const [all, ...direction] = nodes;
    if (!/^(GROUP|ORDER) BY$/.test(name) || !all || !isWord(all, "ALL")) return [];
    const refuse = () => untranslatable(`${name} ALL over this select list`, "duckdb", "postgres", all.start);
    const isKey = (item: SelectItem) => {
      const { aggregates, unknown } = classifyCalls(item.expression);
      const hasWindow = someNode(item.expression, (node) => isWord(node, "OVER"));
      if (!aggregates && (unknown || hasWindow)) throw refuse();
      // A constant makes no group, so an aggregate over no rows still gives one row.
      return !aggregates && !uncast(item.expression).every(({ kind }) => kind === "string" || kind === "number");
    };
    if (term.items.length === 0 || term.items.some((item) => expandsToColumns(item, "duckdb"))) throw refuse();
    const keys = term.items.flatMap((item, index) =>
      name === "ORDER BY" || isKey(item) ? [index + 1, ...direction.map(wordOf)].join(" ") : [],
    );
    return replaceSpan(spanOf(nodes), keys.join(", ") || "()");
  });
}

/** Postgres would read the word as the alias of the table before it. */
function refuseOwnJoins(statement: Query): Edit[] {
  for (const { joinWords, sourceNodes } of allTerms([statement]).flatMap((term) => term.from)) {
    const word = joinWords.find((joinWord) => /^(SEMI|ANTI|ASOF|POSITIONAL)$/.test(joinWord));
    if (word) throw untranslatable(`${word} JOIN`, "duckdb", "postgres", spanOf(sourceNodes).start);
  }
  return [];
}

const TOKEN_RULES = [
  respellToken,
  matchWholeText,
  followJsonPath,
  writeArray,
  keepNullOrder("LAST"),
  keepLikeEscape("ESCAPE ''"),
  keepCastType("duckdb", "postgres"),
];

/** A step that moves text changes one SELECT at a time, and is repeated until it finds none. */
export const putSelectFirst: Repair = (statement, _, text) =>
  allTerms([statement])
    .map((term) => selectFirst(term, text))
    .findLast((edits) => edits.length > 0) ?? [];

export const DUCKDB_TO_POSTGRES: readonly Repair[] = [
  refuseOwnJoins,
  (statement) => allTerms([statement]).flatMap(numberAll),
  (statement, _, text) =>
    rewrite(statement, text, { from: "duckdb", to: "postgres", calls: DUCKDB_FUNCTIONS, tokens: TOKEN_RULES }),
];
