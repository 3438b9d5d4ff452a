// Fingerprints depend on these rules and lists, so they share nothing with the outline's keywords.
import { words } from "../tokens/keywords.ts";
import { isIdentifier, isSymbol, isWord, wordOf } from "../tokens/nodes.ts";
import type { Dialect, Token } from "../types.ts";
import type { Bracket } from "./brackets.ts";

const KEYWORDS = words(`
  ALL AND ANTI ANY ARRAY AS ASC ASOF AT BETWEEN BY CASE CROSS DESC DISTINCT ELSE END ESCAPE EXCEPT EXCLUDE EXISTS FALSE
  FETCH FOLLOWING FOR FROM FULL GROUP HAVING IGNORE ILIKE IN INNER INTERSECT INTERVAL INTO IS JOIN LATERAL LEFT LIKE
  LIMIT NATURAL NOT NULL NULLS OFFSET ON OR ORDER OUTER OVER PARTITION PIVOT PRECEDING QUALIFY RECURSIVE RIGHT SELECT
  SEMI THEN TO TRUE UNBOUNDED UNION UNPIVOT USING VALUES WHEN WHERE WINDOW WITH WITHIN CURRENT_DATE CURRENT_TIMESTAMP
`);
/** Keywords only next to these neighbours; elsewhere they are everyday column names. */
const KEYWORD_PAIRS = words(`
  NULLS.FIRST NULLS.LAST CURRENT.ROW ROWS.BETWEEN RANGE.BETWEEN ROWS.UNBOUNDED BY.NAME INTO.NAME TIME.ZONE
`);
/** DuckDB and Snowflake turn the names of columns and arguments into values with these. */
const READS_NAMES = words(`
  UNPIVOT PIVOT_LONGER STRUCT STRUCT_PACK STRUCT_INSERT STRUCT_UPDATE UNION_VALUE JSON TO_JSON ROW_TO_JSON ARRAY_TO_JSON
  JSON_QUOTE JSON_GROUP_ARRAY JSON_GROUP_OBJECT JSON_OBJECT JSON_ARRAY ALIAS COLUMNS DESCRIBE SUMMARIZE
`);

/** Returns a test for whether the case of the word at an index can reach a row. */
export function caseKeeper(tokens: readonly Token[], brackets: readonly Bracket[], dialect: Dialect) {
  const relations = dialect === "duckdb" ? findRelations(tokens) : undefined;
  const namesMatter = dialect === "bigquery" || (relations !== undefined && readsNames(tokens, relations));
  return (index: number): boolean => {
    const bracket = brackets[index];
    if (!bracket || bracket.kind === "splice" || isSymbol(tokens[index - 1], "@")) return false;
    if (dialect === "snowflake" && isInVariantPath(tokens, index)) return true;
    if (namesMatter || bracket.insideMacro) return !isSyntax(tokens, index, bracket);
    return relations !== undefined && mayBeJsonField(tokens, index, relations);
  };
}

interface Relations {
  /** Upper-case names and aliases that follow FROM or JOIN. */
  readonly names: Set<string>;
  readonly indexes: Set<number>;
}

function findRelations(tokens: readonly Token[]): Relations {
  const relations: Relations = { names: new Set(), indexes: new Set() };
  const add = (index: number) => {
    const word = wordOf(tokens[index]);
    if (word && !KEYWORDS.has(word)) relations.names.add(word);
    relations.indexes.add(index);
  };
  const addAlias = (index: number) => add(isWord(tokens[index], "AS") ? index + 1 : index);
  const opened: { isRelation: boolean; isCall: boolean }[] = [];
  const introduces = (index: number) =>
    isWord(tokens[index], "FROM", "JOIN") && !isWord(tokens[index - 1], "DISTINCT") && !opened.at(-1)?.isCall;
  tokens.forEach((token, index) => {
    if (isSymbol(token, "(")) {
      const isCall = isWord(tokens[index - 1], "EXTRACT", "TRIM", "SUBSTRING", "OVERLAY");
      opened.push({ isRelation: introduces(index - 1), isCall });
    } else if (isSymbol(token, ")")) {
      if (opened.pop()?.isRelation) addAlias(index + 1);
    } else if (introduces(index) && isIdentifier(tokens[index + 1])) {
      let last = index + 1;
      for (; isSymbol(tokens[last + 1], "."); last += 2) relations.indexes.add(last);
      add(last);
      addAlias(last + 1);
    }
  });
  return relations;
}

function readsNames(tokens: readonly Token[], relations: Relations): boolean {
  return tokens.some((token, index) => {
    if (token.kind === "symbol")
      return token.text === ":=" || (token.text === "{" && !isSymbol(tokens[index - 1], "@"));
    const word = wordOf(token);
    if (READS_NAMES.has(word)) return true;
    if (!relations.names.has(word) || relations.indexes.has(index) || isSymbol(tokens[index - 1], ".")) return false;
    // A bare table name is its whole row, as a struct. `WITH name AS` only defines one.
    const definesCte = isWord(tokens[index + 1], "AS") && isSymbol(tokens[index + 2], "(");
    return !isSymbol(tokens[index + 1], ".") && !definesCte;
  });
}

/** DuckDB's `payload.userId` reads a JSON key, whose case matters, unless `payload` is a table. */
function mayBeJsonField(tokens: readonly Token[], index: number, relations: Relations): boolean {
  if (!isSymbol(tokens[index - 1], ".") || relations.indexes.has(index) || isSymbol(tokens[index + 1], "("))
    return false;
  return !relations.names.has(wordOf(tokens[index - 2])) || isSymbol(tokens[index - 3], ".");
}

/** Snowflake's `payload:user.firstName`, `payload[0].name`. */
function isInVariantPath(tokens: readonly Token[], index: number): boolean {
  let first = index;
  while (isSymbol(tokens[first - 1], ".")) first -= 2;
  return isSymbol(tokens[first - 1], ":") || isSymbol(tokens[first], "]") || isSymbol(tokens[first], ")");
}

const isOneOf = (token: Token | undefined, symbols: string) => token?.kind === "symbol" && symbols.includes(token.text);

/** Whether the word is certainly a keyword, a function or a type, and so not a name that could become a value. */
function isSyntax(tokens: readonly Token[], index: number, bracket: Bracket): boolean {
  const word = wordOf(tokens[index]);
  const previous = tokens[index - 1];
  const next = tokens[index + 1];
  if (isSymbol(previous, ".") || isSymbol(next, ":") || isSymbol(next, ":=")) return false;
  if (isSymbol(previous, "::") || isSymbol(next, "(") || isWord(tokens[index], "TRUE", "FALSE", "NULL")) return true;
  if (isWord(previous, "AS")) return bracket.owner.endsWith("CAST") || word === "SELECT";
  if (isOneOf(previous, "([,") && (isOneOf(next, ")],") || bracket.owner === "STRUCT")) return false;
  if (next?.kind === "string" || isWord(tokens[index - 2], "INTERVAL")) return true;
  return (
    KEYWORDS.has(word) ||
    KEYWORD_PAIRS.has(`${wordOf(previous)}.${word}`) ||
    KEYWORD_PAIRS.has(`${word}.${wordOf(next)}`)
  );
}
