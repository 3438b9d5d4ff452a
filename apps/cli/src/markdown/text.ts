// Users' text goes into code spans and code blocks only: nowhere else are `@team` and `#12` safe from GitHub.
import { count, oneLine, printable } from "../terminal/text.ts";

const LONGEST_LINE = 400;

function clipped(line: string): string {
  return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE).replace(/[\ud800-\udbff]$/, "")}…` : line;
}

function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

export function codeSpan(written: string): string {
  const text = clipped(oneLine(written)) || " ";
  const fence = fenceFor(text, 1);
  const space = /^[` ]|[` ]$/.test(text) ? " " : "";
  return `${fence}${space}${text}${space}${fence}`;
}

export function codeBlock(written: string, maxLines: number, language = "text"): string {
  const lines = printable(written).trimEnd().split("\n");
  const rest = lines.length > maxLines ? [`… and ${count(lines.length - maxLines, "more line")}`] : [];
  const text = [...lines.slice(0, maxLines).map(clipped), ...rest].join("\n");
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** `title` is Weft's own text, and `subject` the user's. */
export function folded(title: string, body: string, subject?: string): string {
  const escaped = subject && clipped(oneLine(subject)).replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
  return `<details><summary>${title}${escaped ? ` <code>${escaped}</code>` : ""}</summary>\n\n${body}\n\n</details>`;
}
