import { identifierValue, isSymbol, isWord, SqlSyntaxError, type Token, tokenize } from "@sqlweft/sql";
import { foldCase } from "./names.ts";

const WRITES = ["CREATE", "DROP", "ALTER", "COMMENT", "INSERT", "UPDATE", "DELETE", "MERGE", "TRUNCATE"];
const AFTER_TARGET = ["AS", "SELECT", "VALUES", "SET", "USING", "WHERE", "IS", "ADD", "RENAME"];

/** The catalog that SQL writes to, or the only one that it names. `catalogs` are folded, the default one first. */
export function catalogOf(sql: string, catalogs: readonly string[]): { name: string; writes: boolean } | undefined {
  const tokens = tokensOf(sql);
  const named = (part: readonly Token[]) =>
    part.flatMap((token, index) => {
      const starts =
        /word|quoted/.test(token.kind) && isSymbol(part[index + 1], ".") && !isSymbol(part[index - 1], ".");
      const name = starts ? foldCase(identifierValue(token, "duckdb")) : "";
      return name === "temp" || catalogs.includes(name) ? [name] : [];
    });
  if (!isWord(tokens[0], ...WRITES)) {
    const [name, ...others] = new Set(named(tokens));
    return name === undefined || others.length > 0 ? undefined : { name, writes: false };
  }
  const end = tokens.findIndex(
    (token) => isSymbol(token, "(") || isSymbol(token, ";") || isWord(token, ...AFTER_TARGET),
  );
  const target = end < 0 ? tokens : tokens.slice(0, end);
  const name = named(target)[0] ?? catalogs[0];
  const temporary = target.some((token) => isWord(token, "TEMP", "TEMPORARY")) || name === "temp";
  return temporary || name === undefined ? undefined : { name, writes: true };
}

function tokensOf(sql: string): Token[] {
  try {
    return tokenize(sql, "duckdb");
  } catch (error) {
    if (error instanceof SqlSyntaxError) return [];
    throw error;
  }
}
