import { type Dialect, identifierValue, isIdentifier, isSymbol, tokenize } from "@sqlweft/sql";

const MERGE_ALIASES = new Map([
  ["__merge_target__", "target"],
  ["__merge_source__", "source"],
]);

/** SQLMesh stores a setting with every name quoted, and with aliases of its own in a merge. */
export function spelled(sql: string | null | undefined, dialect: Dialect): string {
  const tokens = tokenize(sql ?? "", dialect).filter((token) => !isSymbol(token, ";"));
  const isBracketed = isSymbol(tokens[0], "(") && isSymbol(tokens.at(-1), ")");
  const inner = isBracketed && closesLast(tokens.map(({ text }) => text)) ? tokens.slice(1, -1) : tokens;
  return JSON.stringify(
    inner.map((token) => {
      if (!isIdentifier(token)) return token.text;
      const name = identifierValue(token, dialect);
      const lower = name.toLowerCase();
      return MERGE_ALIASES.get(lower) ?? ([...MERGE_ALIASES.values()].includes(lower) ? lower : name);
    }),
  );
}

/** Whether the first bracket is closed by the last token and no earlier, unlike in `(a) OR (b)`. */
function closesLast(texts: readonly string[]): boolean {
  let depth = 0;
  return texts.every((text, index) => {
    depth += Number(text === "(") - Number(text === ")");
    return depth > 0 || index === texts.length - 1;
  });
}

export function spelledList(items: string | readonly string[] | null | undefined, dialect: Dialect): string {
  return JSON.stringify([items ?? []].flat().map((item) => spelled(item, dialect)));
}
