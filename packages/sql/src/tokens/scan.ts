// Each scanner takes the index where something starts and returns the index just after it.
import { SqlSyntaxError } from "../errors.ts";
import type { LexicalRules } from "./lexical-rules.ts";

export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

/** Includes the Unicode spaces that text pasted from a web page brings along. */
export function isSpace(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13);
  if (code >= 0x2000 && code <= 0x200b) return true;
  return code === 0xa0 || code === 0x202f || code === 0x205f || code === 0x3000 || code === 0xfeff;
}

export function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || (code >= 128 && !isSpace(code));
}

export function scanWord(text: string, start: number, allowDollar = true): number {
  for (let index = start; ; index++) {
    const code = text.charCodeAt(index);
    if (!isWordStart(code) && !isDigit(code) && !(allowDollar && code === 36)) return index;
  }
}

export function scanDigits(text: string, start: number): number {
  let index = start;
  while (isDigit(text.charCodeAt(index))) {
    index += text[index + 1] === "_" && isDigit(text.charCodeAt(index + 2)) ? 2 : 1;
  }
  return index;
}

const RADIX_NUMBER = /0(?:x[\da-f][\da-f_]*|b[01][01_]*|o[0-7][0-7_]*)/iy;

export function scanNumber(text: string, start: number): number {
  if (text[start] === "0" && isWordStart(text.charCodeAt(start + 1))) {
    RADIX_NUMBER.lastIndex = start;
    if (RADIX_NUMBER.test(text)) return RADIX_NUMBER.lastIndex;
  }
  let index = scanDigits(text, start);
  if (text[index] === "." && text[index + 1] !== ".") index = scanDigits(text, index + 1);
  if (text[index] !== "e" && text[index] !== "E") return index;
  const digits = text[index + 1] === "+" || text[index + 1] === "-" ? index + 2 : index + 1;
  return isDigit(text.charCodeAt(digits)) ? scanDigits(text, digits) : index;
}

export function scanLine(text: string, start: number): number {
  let index = start;
  while (index < text.length && text[index] !== "\n" && text[index] !== "\r") index++;
  return index;
}

export function scanBlockComment(text: string, start: number, nested: boolean): number {
  let depth = 1;
  for (let index = start + 2; index < text.length; index++) {
    if (text[index] === "*" && text[index + 1] === "/") {
      index++;
      if (--depth === 0) return index + 1;
    } else if (nested && text[index] === "/" && text[index + 1] === "*") {
      index++;
      depth++;
    }
  }
  const hint = nested ? "Close it with */. Comments nest, so each /* inside needs its own */." : "Close it with */.";
  throw new SqlSyntaxError("This comment is never closed.", start, hint);
}

export function scanJinjaComment(text: string, start: number): number {
  const closing = text.indexOf("#}", start + 2);
  if (closing < 0) throw new SqlSyntaxError("This comment is never closed.", start, "Close it with #}.");
  return closing + 2;
}

/** `start` is the opening quote. */
export function scanQuoted(text: string, start: number, rules: LexicalRules, backslashEscapes: boolean): number {
  const quote = text.charAt(start);
  const isName = quote === rules.identifierQuote;
  const closing = !isName && rules.tripleQuotes && text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
  for (let index = start + closing.length; index < text.length; index++) {
    const character = text[index];
    if (character === "\\" && backslashEscapes) index++;
    else if (character === quote && text.startsWith(closing, index)) {
      if (rules.tripleQuotes || text[index + 1] !== quote) return index + closing.length;
      index++;
    }
  }
  throw new SqlSyntaxError(`This ${isName ? "quoted name" : "string"} is never closed.`, start, `Add ${closing}.`);
}

/** Undefined when the `$` at `start` opens no string. */
export function scanDollarString(text: string, start: number, rules: LexicalRules): number | undefined {
  if (rules.dollarQuotes === "none") return undefined;
  const isTagged = rules.dollarQuotes === "tagged" && isWordStart(text.charCodeAt(start + 1));
  const tagEnd = isTagged ? scanWord(text, start + 1, false) : start + 1;
  if (text[tagEnd] !== "$") return undefined;
  const tag = text.slice(start, tagEnd + 1);
  const closing = text.indexOf(tag, tagEnd + 1);
  if (closing < 0) throw new SqlSyntaxError("This string is never closed.", start, `Add ${tag}.`);
  return closing + tag.length;
}

const LONG_SYMBOLS = new Set(
  "!~~* ->> #>> <-> <=> <#> !~~ ~~* ~~~ !~* -|- <<= >>= ||/ :: := -> => <= >= <> != == || // ** << >> && #> #- ?| ?& @> <@ @@ @? ~* !~ ~~ |/ |>".split(
    " ",
  ),
);
const SECOND_CHARACTERS = ":=>|/*<&-#@?~";

export function scanSymbol(text: string, start: number): number {
  if (!SECOND_CHARACTERS.includes(text[start + 1] ?? " ")) return start + 1;
  for (let end = Math.min(start + 4, text.length); end > start + 1; end--) {
    const symbol = text.slice(start, end);
    if (LONG_SYMBOLS.has(symbol) && !(symbol === "<@" && startsMacroName(text, end))) return end;
  }
  return start + 1;
}

/** `ds<@end_ds` compares with a macro variable, while `tags<@ARRAY[1]` tests containment. */
function startsMacroName(text: string, start: number): boolean {
  if (text[start] === "{") return true;
  return isWordStart(text.charCodeAt(start)) && text.slice(start, scanWord(text, start)).toUpperCase() !== "ARRAY";
}
