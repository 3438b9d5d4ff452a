import { type Dialect, isSpark, type Token } from "../types.ts";

const CONTROL: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };
const ESCAPE = /''|\\(x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[0-7]{1,3}|.)/gs;

export function unescapeBackslashes(body: string, doubledQuotes: boolean): string {
  return body.replace(ESCAPE, (match, code: string | undefined) => {
    if (code === undefined) return doubledQuotes ? "'" : match;
    if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
    if (/^[xuU]./.test(code)) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
    return CONTROL[code] ?? code;
  });
}

/** An identifier without its quotes, in the case it was written in. */
export function identifierText(token: Token, dialect?: Dialect): string {
  if (token.kind !== "quoted") return token.text;
  const body = token.text.slice(1, -1);
  if (dialect && isSpark(dialect) && token.text.startsWith("`")) return body.replaceAll("``", "`");
  return token.text.startsWith("`") ? unescapeBackslashes(body, false) : body.replaceAll('""', '"');
}
