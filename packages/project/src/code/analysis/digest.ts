import { hash } from "../program/sources.ts";
import type { Reach } from "./reach.ts";
import { contentOf, type Token } from "./tokens.ts";

/** A line break after one of these ends the statement. */
const ENDS_AT_LINE_BREAK = ["return", "yield", "break", "continue", "async", "++", "--"];

/** Hashes the tokens in reach, without comments, layout or the paths in imports. Stored state depends on it. */
export function digestOf({ files }: Reach): string {
  const paths = files.map(({ file }) => file.path);
  return hash(
    files.map(({ file, tokens }) => {
      if (!tokens) return file.text;
      return tokens.flatMap((token, index): (string | number)[] => {
        const imported = isSpecifier(tokens, index) ? file.imports[contentOf(token)] : undefined;
        if (typeof imported === "string") return [paths.indexOf(imported)];
        return normalForm(token, tokens[index - 1]?.text ?? "", tokens[index + 1]?.text ?? "");
      });
    }),
  );
}

function isSpecifier(tokens: readonly Token[], index: number): boolean {
  if (tokens[index]?.type !== "string") return false;
  const before = tokens[index - 1]?.text;
  if (before === "(") return ["import", "require"].includes(tokens[index - 2]?.text ?? "");
  return before === "from" || before === "import";
}

function normalForm({ text, startsLine }: Token, before: string, after: string): string[] {
  if (text === "," && /^[)\]}]$/.test(after) && before !== "," && before !== "[") return [];
  if (startsLine && (ENDS_AT_LINE_BREAK.includes(before) || text === "++" || text === "--")) return ["\n", text];
  return [/^'[^"\\]*'$/.test(text) ? `"${text.slice(1, -1)}"` : text];
}
