import { normalizeIdentifier } from "../names.ts";
import type { Dialect, Token } from "../types.ts";
import { identifierText, unescapeBackslashes } from "./escapes.ts";
import { LEXICAL_RULES } from "./lexical-rules.ts";

/** The text that a string literal stands for. */
export function stringValue(token: Token, dialect: Dialect): string {
  const { text } = token;
  if (text.startsWith("$")) {
    const tagLength = text.indexOf("$", 1) + 1;
    return text.slice(tagLength, -tagLength);
  }
  const rules = LEXICAL_RULES[dialect];
  const opening = text.search(/['"]/);
  const quote = text.charAt(opening);
  const prefix = text.slice(0, opening).toUpperCase();
  const width = rules.tripleQuotes && text.startsWith(quote.repeat(3), opening) ? 3 : 1;
  const body = text.slice(opening + width, -width);
  if (prefix.includes("R")) return body;
  if (rules.backslashEscapes || prefix === "E") return unescapeBackslashes(body, !rules.tripleQuotes);
  const plain = body.replaceAll("''", "'");
  return prefix === "U&" ? unescapeUnicode(plain) : plain;
}

function unescapeUnicode(text: string): string {
  return text.replace(/\\(\\|[\da-f]{4}|\+(?:0[\da-f]|10)[\da-f]{4})/gi, (_, code: string) =>
    code === "\\" ? code : String.fromCodePoint(Number.parseInt(code, 16)),
  );
}

/** The name that the engine stores for a word or a quoted identifier. */
export function identifierValue(token: Token, dialect: Dialect): string {
  return normalizeIdentifier(identifierText(token, dialect), token.kind === "quoted", dialect);
}
