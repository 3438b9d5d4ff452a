import { type Dialect, findTables, formatName, type ObjectName, parseName, SqlSyntaxError } from "@sqlweft/sql";
import type { Reach } from "./reach.ts";
import { contentOf, type Token } from "./tokens.ts";

/** Stands for `${…}` in a query. */
export const HOLE = "weft_hole";

/** The variables that the code may read: once it says `variables`, those that it spells as a name or a string. */
export function mentionedVariables({ files }: Reach, names: Iterable<string>): string[] {
  const words = new Set<string>();
  for (const { tokens = [] } of files) {
    for (const [index, token] of tokens.entries()) {
      // `process.env.TOKEN` must not pull a variable called `token` into state.
      if (tokens[index - 2]?.text === "env" && /^(\.|\?\.|\[)$/.test(tokens[index - 1]?.text ?? "")) continue;
      if (token.type === "name") words.add(token.text.toLowerCase());
      else if (token.type === "string") words.add(contentOf(token).toLowerCase());
    }
  }
  return words.has("variables") ? [...names].filter((name) => words.has(name)).sort() : [];
}

/** The tables in `resolveTable("…")` and in strings that are queries. */
export function mentionedTables({ files }: Reach, dialect: Dialect): ObjectName[] {
  const tables: ObjectName[] = [];
  for (const { file, tokens } of files) {
    if (!tokens) tables.push(...tablesInQuery(file.text, dialect));
    for (const [index, token] of tokens?.entries() ?? []) {
      if (!tokens || (token.type !== "string" && token.type !== "head")) continue;
      const text = token.type === "head" ? templateText(tokens, index) : contentOf(token);
      const isResolved = tokens[index - 2]?.text === "resolveTable" && /^[),]$/.test(tokens[index + 1]?.text ?? "");
      tables.push(...(isResolved ? ifValid(() => [parseName(text, dialect)]) : tablesInQuery(text, dialect)));
    }
  }
  return tables.filter((table) => table.schema !== undefined && !formatName(table).toLowerCase().includes(HOLE));
}

function templateText(tokens: readonly Token[], head: number): string {
  const pieces: string[] = [];
  for (let index = head, token = tokens[index]; token; token = tokens[++index]) {
    if (token.depth !== tokens[head]?.depth) continue;
    pieces.push(contentOf(token));
    if (token.type === "tail") break;
  }
  return pieces.join(HOLE);
}

export function tablesInQuery(text: string, dialect: Dialect): readonly ObjectName[] {
  if (!/^(\s|\(|--.*\n|\/\*[\s\S]*?\*\/)*(select|with|from)\s/i.test(text)) return [];
  return ifValid(() => findTables(text, dialect).map(({ name }) => name));
}

/** A string that only looks like SQL names no tables. */
export function ifValid<T>(read: () => readonly T[]): readonly T[] {
  try {
    return read();
  } catch (error) {
    if (error instanceof SqlSyntaxError) return [];
    throw error;
  }
}
