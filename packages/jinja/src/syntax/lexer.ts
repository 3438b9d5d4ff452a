import { type Source, syntaxError } from "../errors.ts";
import { isSpace } from "../values/text.ts";

export interface Token {
  readonly type: "text" | "open" | "close" | "name" | "string" | "integer" | "float" | "symbol" | "end";
  /** For "open" and "close", the delimiter without its whitespace mark. */
  readonly text: string;
  readonly at: number;
  readonly end: number;
}

export interface WhitespaceOptions {
  readonly trimBlocks?: boolean;
  readonly lstripBlocks?: boolean;
  readonly keepTrailingNewline?: boolean;
}

const OPENING = /(\{[{%#])([-+]?)/g;
const RAW_START = /\s*raw\s*(?:-%\}\s*|%\})/y;
const RAW_END = /\{%([-+]?)\s*endraw\s*([-+]?)%\}/g;
const COMMENT_END = /([-+]?)#\}/g;
const CLOSING = { "{{": /(-?)\}\}/y, "{%": /([-+]?)%\}/y };
const DIGITS = "\\d+(?:_\\d+)*";
const WORDS = [
  ["name", /[\p{ID_Start}_]\p{ID_Continue}*/uy],
  ["symbol", /\*\*|\/\/|[=!<>]=|[-+*/%~[\](){}<>=.:|,;]/y],
  ["string", /'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"/sy],
  ["float", new RegExp(`(?<!\\.)${DIGITS}(?:(?:\\.${DIGITS})?e[-+]?${DIGITS}|\\.${DIGITS})`, "iy")],
  ["integer", /0b(?:_?[01])+|0o(?:_?[0-7])+|0x(?:_?[\da-f])+|[1-9](?:_?\d)*|0(?:_?0)*/iy],
] as const;

export const normalizeNewlines = (text: string): string => text.replace(/\r\n?/g, "\n");

export function tokenize(source: Source, options: WhitespaceOptions): Token[] {
  const text = options.keepTrailingNewline ? source.text : source.text.replace(/(?:\r\n|\r|\n)$/, "");
  const tokens: Token[] = [];
  let position = 0;

  function match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = position;
    return pattern.exec(text);
  }

  function skipSpace(): void {
    while (isSpace(text.charAt(position))) position++;
  }

  function takeText(until: number, mark: string | undefined, beforeBlock: boolean): void {
    let end = until;
    if (mark === "-") {
      while (end > position && isSpace(text.charAt(end - 1))) end--;
    } else if (mark === "" && beforeBlock && options.lstripBlocks) {
      while (end > position && isSpace(text.charAt(end - 1)) && !"\r\n".includes(text.charAt(end - 1))) end--;
      if (end > 0 && !"\r\n".includes(text.charAt(end - 1))) end = until;
    }
    if (end > position)
      tokens.push({ type: "text", text: normalizeNewlines(text.slice(position, end)), at: position, end });
  }

  function leaveTag(closing: RegExpExecArray, mark: string | undefined, isBlock: boolean): void {
    position = closing.index + closing[0].length;
    if (mark === "-") skipSpace();
    else if (mark === "" && isBlock && options.trimBlocks) position += match(/\r\n|\r|\n/y)?.[0].length ?? 0;
  }

  function takeWord(): Token {
    for (const [type, pattern] of WORDS) {
      const word = match(pattern)?.[0];
      if (word === undefined) continue;
      position += word.length;
      return { type, text: word, at: position - word.length, end: position };
    }
    const found = text.charAt(position);
    if (`'"`.includes(found))
      throw syntaxError(source, position, "This string is never closed", `End it with ${found}.`);
    throw syntaxError(source, position, `Unexpected character ${found}`, "Put text in quotes or outside the tag.");
  }

  function takeTag(opener: "{{" | "{%", at: number): void {
    const closer = opener === "{{" ? "}}" : "%}";
    tokens.push({ type: "open", text: opener, at, end: position });
    // A dict's closing braces are not the end of the tag.
    let braces = 0;
    for (skipSpace(); position < text.length; skipSpace()) {
      const closing = braces > 0 && opener === "{{" ? null : match(CLOSING[opener]);
      if (closing) {
        tokens.push({ type: "close", text: closer, at: position, end: position + closing[0].length });
        leaveTag(closing, closing[1], opener === "{%");
        return;
      }
      const word = takeWord();
      if (word.text === "{") braces++;
      if (word.text === "}") braces--;
      tokens.push(word);
    }
    throw syntaxError(source, at, `This ${opener} is never closed`, `End it with ${closer}.`);
  }

  for (let opening = match(OPENING); opening; opening = match(OPENING)) {
    const [whole, opener, mark] = opening;
    takeText(opening.index, mark, opener !== "{{");
    position = opening.index + whole.length;
    const raw = opener === "{%" ? match(RAW_START) : null;
    if (raw) {
      position += raw[0].length;
      const closing = match(RAW_END);
      if (!closing) throw syntaxError(source, opening.index, "This raw block is never closed", "Add {% endraw %}.");
      takeText(closing.index, closing[1], true);
      leaveTag(closing, closing[2], true);
    } else if (opener === "{{" || opener === "{%") {
      takeTag(opener, opening.index);
    } else {
      const closing = match(COMMENT_END);
      if (!closing) throw syntaxError(source, opening.index, "This comment is never closed", "End it with #}.");
      leaveTag(closing, closing[1], true);
    }
  }
  takeText(text.length, "", false);
  tokens.push({ type: "end", text: "", at: text.length, end: text.length });
  return tokens;
}
