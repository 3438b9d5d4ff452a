import { fail } from "../errors.ts";

const BLANKS = /([\t-\r ]+)/;
const AFTER_HYPHEN = /(?<=[\p{L}_]{2}-|[\p{L}_]-[\p{L}_]-)(?=[\p{L}_]-?[\p{L}_])/u;
const DASH = /(?<=[\p{L}\p{N}_!"'&.,?])(-{2,})(?=[\p{L}\p{N}_])/u;

/** Fills lines greedily, breaking where Python's textwrap does. */
export function wrapLine(text: string, width: number, breakLongWords: boolean, breakOnHyphens: boolean): string[] {
  if (width <= 0) fail("The width must be 1 or more");
  const words = text.split(BLANKS);
  const parts = breakOnHyphens
    ? words.flatMap((word) => word.split(DASH)).flatMap((word) => word.split(AFTER_HYPHEN))
    : words;
  const pending = parts
    .filter((part) => part !== "")
    .map((part) => [...part])
    .reverse();
  const isBlank = (chunk: string[] | undefined) => chunk?.join("").trim() === "";
  const lines: string[] = [];
  while (pending.length > 0) {
    if (lines.length > 0 && isBlank(pending.at(-1))) pending.pop();
    const line: string[][] = [];
    let room = width;
    let next = pending.at(-1);
    for (; next && next.length <= room; next = pending.at(-1)) {
      line.push(next);
      room -= next.length;
      pending.pop();
    }
    if (next && next.length > width && breakLongWords) {
      const hyphen = breakOnHyphens ? next.slice(0, room).lastIndexOf("-") : -1;
      const followsWord = hyphen > 0 && next.slice(0, hyphen).some((character) => character !== "-");
      line.push(next.splice(0, followsWord ? hyphen + 1 : room));
    } else if (next && line.length === 0) {
      line.push(next);
      pending.pop();
    }
    if (isBlank(line.at(-1))) line.pop();
    if (line.length > 0) lines.push(line.flat().join(""));
  }
  return lines;
}
