import { fail } from "../errors.ts";
import { isSpace, joinText, repeatText, SPACE } from "../values/text.ts";
import type { Value } from "../values/value.ts";
import { asString } from "./signature.ts";

export const lengthOf = (text: string): number => [...text].length;

export function strip(text: string, characters: Value, side: "left" | "right" | "both"): string {
  const unwanted = characters === null ? undefined : new Set(asString(characters));
  const isKept = (character: string) => !(unwanted ? unwanted.has(character) : isSpace(character));
  const all = [...text];
  const start = side === "right" ? 0 : all.findIndex(isKept);
  return start < 0 ? "" : all.slice(start, side === "left" ? undefined : all.findLastIndex(isKept) + 1).join("");
}

export function split(text: string, separator: Value, most: number): string[] {
  if (separator === null) {
    const words = [...text.matchAll(new RegExp(`[^${SPACE}]+`, "g"))];
    const rest = words[most];
    return rest ? [...words.slice(0, most).map(([word]) => word), text.slice(rest.index)] : words.map(([word]) => word);
  }
  const mark = asString(separator) || fail("The separator cannot be empty");
  const parts = text.split(mark);
  return most < 0 || parts.length <= most ? parts : [...parts.slice(0, most), parts.slice(most).join(mark)];
}

export function splitFromRight(text: string, separator: Value, most: number): string[] {
  const mirror = (part: string) => [...part].reverse().join("");
  return split(mirror(text), separator === null ? null : mirror(asString(separator)), most)
    .map(mirror)
    .reverse();
}

const LINE_ENDS = "\\n-\\r\\x1c-\\x1e\\x85\\u2028\\u2029";
const LINE = new RegExp(`([^${LINE_ENDS}]*)(?:\\r\\n|[${LINE_ENDS}]|$)`, "g");

export function splitLines(text: string, keepEnds = false): string[] {
  return [...text.matchAll(LINE)]
    .filter(([whole]) => whole !== "")
    .map(([whole, line = ""]) => (keepEnds ? whole : line));
}

export function replace(text: string, old: string, replacement: string, most: number): string {
  if (old !== "") return joinText(split(text, old, most), replacement);
  const parts = ["", ...text, ""];
  return joinText(
    most < 0 || parts.length <= most ? parts : [...parts.slice(0, most), parts.slice(most).join("")],
    replacement,
  );
}

export function capitalize(text: string): string {
  const [first = ""] = text;
  const [head = "", ...expansion] = first.toUpperCase();
  return head + expansion.join("").toLowerCase() + text.toLowerCase().slice(first.toLowerCase().length);
}

export function pad(text: string, width: number, fill: string, side: "left" | "right" | "both"): string {
  if (lengthOf(fill) !== 1) fail("The fill must be exactly one character");
  const missing = Math.max(width - lengthOf(text), 0);
  const before = side === "both" ? Math.floor(missing / 2) + (missing & width & 1) : side === "left" ? missing : 0;
  return repeatText(fill, before) + text + repeatText(fill, missing - before);
}
