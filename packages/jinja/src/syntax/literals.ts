import type { Value } from "../values/value.ts";
import type { Cursor } from "./cursor.ts";
import { normalizeNewlines } from "./lexer.ts";

export const NAMED_CONSTANTS: ReadonlyMap<string, Value> = new Map(
  Object.entries({ true: true, True: true, false: false, False: false, none: null, None: null }),
);

const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "",
  "\\": "\\",
  "'": "'",
  '"': '"',
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const ESCAPE = /\\([0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gs;

/** Reads one string literal, or several side by side. */
export function parseString(cursor: Cursor): string {
  let value = "";
  while (cursor.peek().type === "string") {
    const { text, at } = cursor.next();
    value += normalizeNewlines(text.slice(1, -1)).replace(ESCAPE, (whole, code: string) => {
      if (/^[0-7]/.test(code)) return String.fromCodePoint(Number.parseInt(code, 8));
      if (code.length > 1) return String.fromCodePoint(Number.parseInt(code.slice(1), 16));
      if ("xuUN".includes(code)) cursor.fail(`Cannot read the escape ${whole}`, "Write \\\\ for a backslash.", at);
      return ESCAPES[code] ?? whole;
    });
  }
  return value;
}
