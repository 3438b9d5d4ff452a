import type { Dialect, Token, TokenKind } from "../types.ts";
import { LEXICAL_RULES, type LexicalRules } from "./lexical-rules.ts";
import {
  isDigit,
  isSpace,
  isWordStart,
  scanBlockComment,
  scanDollarString,
  scanJinjaComment,
  scanLine,
  scanNumber,
  scanQuoted,
  scanSymbol,
  scanWord,
} from "./scan.ts";

/** Parameters (`$1`, `$name`) are symbols. Throws SqlSyntaxError for a string, name or comment that is not closed. */
export function tokenize(text: string, dialect: Dialect, options: { comments?: boolean } = {}): Token[] {
  const rules = LEXICAL_RULES[dialect];
  const tokens: Token[] = [];
  let start = 0;
  while (start < text.length) {
    const code = text.charCodeAt(start);
    if (isSpace(code)) {
      start++;
      continue;
    }
    const token = isWordStart(code) ? readWord(text, start, rules) : readOther(text, start, rules);
    if (token.kind !== "comment" || options.comments) tokens.push(token);
    start = token.end;
  }
  return tokens;
}

function cut(kind: TokenKind, text: string, start: number, end: number): Token {
  return { kind, text: text.slice(start, end), start, end };
}

function readWord(text: string, start: number, rules: LexicalRules): Token {
  const end = scanWord(text, start);
  const quote = text[end] === "&" ? end + 1 : end;
  // In `@x'a'` the word names a macro variable.
  if (quote - start <= 2 && opensString(text[quote], rules) && text[start - 1] !== "@") {
    const prefix = text.slice(start, quote).toUpperCase();
    if (rules.stringPrefixes.includes(prefix)) {
      return cut("string", text, start, scanQuoted(text, quote, rules, rules.backslashEscapes || prefix === "E"));
    }
  }
  return cut("word", text, start, end);
}

function opensString(character: string | undefined, rules: LexicalRules): boolean {
  return character === "'" || (character === '"' && rules.identifierQuote !== '"');
}

function readOther(text: string, start: number, rules: LexicalRules): Token {
  const character = text[start];
  const next = text[start + 1];
  if (isDigit(text.charCodeAt(start)) || (character === "." && startsFraction(text, start))) {
    return cut("number", text, start, scanNumber(text, start));
  }
  if (character === rules.identifierQuote) {
    return cut("quoted", text, start, scanQuoted(text, start, rules, rules.escapesInNames === true));
  }
  if (opensString(character, rules)) {
    return cut("string", text, start, scanQuoted(text, start, rules, rules.backslashEscapes));
  }
  if ((character === "-" && next === "-") || (rules.lineComment && text.startsWith(rules.lineComment, start))) {
    return cut("comment", text, start, scanLine(text, start));
  }
  if (character === "/" && next === "*") {
    return cut("comment", text, start, scanBlockComment(text, start, rules.nestedComments));
  }
  // DuckDB's `MAP {#1: 2}` is no comment.
  if (character === "{" && next === "#" && !isDigit(text.charCodeAt(start + 2))) {
    return cut("comment", text, start, scanJinjaComment(text, start));
  }
  if (character === "$") {
    const end = scanDollarString(text, start, rules);
    if (end !== undefined) return cut("string", text, start, end);
    return cut("symbol", text, start, scanWord(text, start + 1, false));
  }
  return cut("symbol", text, start, endBeforeComment(text, start, scanSymbol(text, start)));
}

function startsFraction(text: string, dot: number): boolean {
  return isDigit(text.charCodeAt(dot + 1)) && text[dot - 1] !== ".";
}

/** A comment may begin inside what would be a longer operator, as in `a #-- note`. */
function endBeforeComment(text: string, start: number, end: number): number {
  const last = end - 1;
  return last > start && (text.startsWith("--", last) || text.startsWith("/*", last)) ? last : end;
}
