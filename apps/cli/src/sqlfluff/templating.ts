// The places in a query's text that are not SQL.
import type { Template } from "@sqlweft/core";
import { tokenize as tokenizeJinja } from "@sqlweft/jinja";
import { type Dialect, type Span, SqlSyntaxError, type Token, tokenize } from "@sqlweft/sql";

export interface Templating {
  /** Jinja's tags, and `@` macros with their arguments. Sorted, and apart. */
  readonly spans: readonly Span[];
  /** Jinja's blocks, such as `if` to `endif`. */
  readonly blocks: readonly Span[];
}

export function findTemplating({ text, syntax }: Template, dialect: Dialect, hasMacros: boolean): Templating {
  const { spans: tags, blocks } = syntax ? findJinja(text) : { spans: [], blocks: [] };
  const masked = tags.reduce(
    (sql, { start, end }) => sql.slice(0, start) + " ".repeat(end - start) + sql.slice(end),
    text,
  );
  const macros = hasMacros && /@|\{#/.test(masked) ? findMacros(masked, dialect) : [];
  const outside = tags.filter((tag) => !macros.some(({ start, end }) => start <= tag.start && tag.end <= end));
  return { spans: [...outside, ...macros].sort((a, b) => a.start - b.start), blocks };
}

function findJinja(text: string): Templating {
  const tokens = tokenizeJinja({ text }, { keepTrailingNewline: true });
  const [spans, blocks]: [Span[], Span[]] = [[], []];
  const opened: { name: string; start: number }[] = [];
  let position = 0;
  for (const [index, { type, text: opener, at, end }] of tokens.entries()) {
    if (type === "text" || type === "end") {
      if (at > position) spans.push({ start: position, end: at });
      position = end;
    } else if (type === "open" && opener === "{%") {
      const name = tokens[index + 1]?.text ?? "";
      const match = opened.findLastIndex((each) => `end${each.name}` === name);
      if (match < 0) opened.push({ name, start: at });
      else blocks.push({ start: opened.splice(match)[0]?.start ?? at, end });
    }
  }
  return { spans, blocks };
}

function findMacros(text: string, dialect: Dialect): Span[] {
  const tokens = tokensOf(text, dialect);
  const spans: Span[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.start < (spans.at(-1)?.end ?? 0)) continue;
    const isQuotedVariable = token.kind === "quoted" && token.text.includes("@");
    if (isQuotedVariable || (token.kind === "comment" && token.text.startsWith("{#"))) spans.push(token);
    else if (token.text === "@") spans.push({ start: token.start, end: endOfMacro(tokens, index) });
  }
  return spans;
}

/** After its name and whatever brackets touch that. */
function endOfMacro(tokens: readonly Token[], at: number): number {
  let [end, depth] = [tokens[at]?.end ?? 0, 0];
  for (const { kind, text, start, end: next } of tokens.slice(at + 1)) {
    const [opens, closes] = ["([{", ")]}"].map((brackets) => kind === "symbol" && brackets.includes(text));
    if (depth === 0 && (start !== end || kind === "comment" || (kind === "symbol" && !opens))) break;
    depth += opens ? 1 : closes ? -1 : 0;
    end = next;
  }
  return end;
}

/** None where Jinja's branches leave a quote open. */
export function tokensOf(text: string, dialect: Dialect): Token[] {
  try {
    return tokenize(text, dialect, { comments: true });
  } catch (error) {
    if (error instanceof SqlSyntaxError) return [];
    throw error;
  }
}
