// What SQLFluff is given for a query: its SQL as written, and what its macros wrote marked as such.
import type { Dialect, MappedSql } from "@sqlweft/sql";
import { findRuns } from "./align.ts";
import { type Templating, tokensOf } from "./templating.ts";

export type Part = { readonly written: string; readonly expanded: string } & (
  | { readonly isLiteral: true /** Its index in the file. */; readonly from: number }
  /** `isTerm` when one line of template gave one term, so that the layout around it is still the user's. */
  | { readonly isLiteral: false; readonly isTerm: boolean }
);

export interface QuerySource extends Templating {
  /** The whole file, with LF line ends. */
  readonly file: string;
  /** The query's template, and its index in the file. */
  readonly template: string;
  readonly offset: number;
  readonly dialect: Dialect;
}

const COMMENT = String.raw`--[^\n]*(?![^\n])|/\*(?:(?!\*/)[^])*\*/`;
const NO_CODE = new RegExp(String.raw`^(?:[\s;]|${COMMENT})*$`);
const REST_OF_LINE = new RegExp(String.raw`^(?:(?:\s|${COMMENT})*;)?(?:[ \t]*(?:${COMMENT}))*`);
const DIRECTIVE = /--\s*(?:noqa|sqlfluff):.*|\/\*\s*noqa:[^*]*\*\//g;

export function toParts(source: QuerySource, sql: MappedSql, redact: (text: string) => string): Part[] {
  const { file, template, offset, spans, dialect } = source;
  const text = sql.text.trimEnd();
  const runs = findRuns(template, spans, { ...sql, text });
  const parts: Part[] = [];
  const literal = (start: number, end: number): Part[] => {
    const written = file.slice(start, end);
    return written ? [{ written, expanded: written, isLiteral: true, from: start }] : [];
  };
  const made = (written: string, given: string): Part => {
    const expanded = redact(given)
      .replace(/\{#\D.*?#\}/gs, "")
      .replace(/\r\n?/g, "\n");
    const isTerm = /^\S(.*\S)?$/.test(written) && isOneTerm(expanded, dialect);
    return { written: isTerm ? written : expanded, expanded, isLiteral: false, isTerm };
  };

  const [first] = runs;
  const start = offset + (first?.at === 0 ? first.from : (spans[0]?.start ?? 0));
  const head = file.slice(0, start);
  if (NO_CODE.test(head)) parts.push(...literal(0, start));
  else {
    // The comment keeps the query from being a file's start, which has rules of its own.
    const lines = ["-- The query:", ...(head.match(DIRECTIVE) ?? [])].join("\n");
    parts.push(made("", `${lines}\n`), ...literal(start - (/\n([ \t]*)$/.exec(head)?.[1]?.length ?? 0), start));
  }

  let [from, at] = [start, 0];
  const bridge = (to: number, until: number) => {
    if (to !== from || until !== at) parts.push(made(file.slice(from, to), text.slice(at, until)));
  };
  for (const run of runs) {
    bridge(offset + run.from, run.at);
    [from, at] = [offset + run.from + run.length, run.at + run.length];
    parts.push(...literal(offset + run.from, from));
  }
  const lastSpan = spans.at(-1);
  const written = lastSpan ? lastSpan.start + template.slice(lastSpan.start, lastSpan.end).trimEnd().length : 0;
  const end = Math.max(from, offset + written);
  bridge(end, text.length);

  const tail = file.slice(end);
  if (NO_CODE.test(tail)) return [...parts, ...literal(end, file.length)];
  const rest = end + (REST_OF_LINE.exec(tail)?.[0].length ?? 0);
  return [...parts, ...literal(end, rest), ...(file[rest] === "\n" ? literal(rest, rest + 1) : [made("", "\n")])];
}

function isOneTerm(text: string, dialect: Dialect): boolean {
  if (!/^\S(.*\S)?$/.test(text)) return false;
  let depth = 0;
  for (const { kind, text: symbol } of tokensOf(text, dialect)) {
    if (kind === "symbol") depth += "([{".includes(symbol) ? 1 : ")]}".includes(symbol) ? -1 : 0;
    if (kind === "comment" || depth < 0 || (depth === 0 && symbol === ",")) return false;
  }
  return depth === 0;
}
