import { locate, WeftError } from "@sqlweft/core";
import { compile, hostFunction, JinjaError } from "@sqlweft/jinja";
import { type Filling, KEPT_OR_EXPRESSION, type MaskedText, placeholder, unsetVariable, userName } from "./template.ts";
import type { Environment } from "./types.ts";

const LINE_MARK = /\uE002(\d+)\uE003/g;

/** Runs a file's Jinja, for blocks and expressions beyond the plain calls. */
export function renderMasked(source: string, file: string, env: Environment): MaskedText {
  const sites: { written: string; line: number | undefined }[] = [];
  const marked = markLines(source);
  const program = marked.replace(KEPT_OR_EXPRESSION, (written, code: string | undefined, offset: number) => {
    if (code === undefined) return written.startsWith("{") ? written : `{% raw %}${written}{% endraw %}`;
    const site = sites.push({ written, line: locate({ file }, marked, offset).line }) - 1;
    const [open, close] = written.split(code);
    return `${open} _hold(${site}, _begin(), (${code}) | string) ${close}`;
  });

  const fillings: Filling[] = [];
  let unset: string | undefined;
  const functions = {
    _begin: hostFunction(() => {
      unset = undefined;
      return null;
    }),
    _hold: hostFunction(([site, , result]) => {
      const { written = "", line } = sites[Number(site)] ?? {};
      const text = String(result).replace(LINE_MARK, "");
      // Python would print a missing variable as None, also through `upper` or `~`.
      const value =
        unset !== undefined && /none/i.test(text) && !/none/i.test(written)
          ? unsetVariable(unset, { file, line })
          : text;
      return placeholder(fillings.push({ written, value }) - 1, written);
    }),
    env_var: hostFunction(([name, fallback], named) => {
      const value = env[String(name)] ?? fallback ?? named.get("default") ?? null;
      if (value === null) unset = String(name);
      return value;
    }),
    user: hostFunction(() => {
      const name = userName(env, { file });
      if (name instanceof WeftError) throw name;
      return name;
    }),
  };
  try {
    return { ...unmarkLines(compile(program).render(functions)), fillings };
  } catch (error) {
    if (!(error instanceof JinjaError)) throw error;
    const hint = "A configuration can call env_var() and user(). Put other braces between {% raw %} and {% endraw %}.";
    throw new WeftError(withoutValues(error.message, env, source), { location: { file, line: error.line }, hint });
  }
}

/** An error such as a failed conversion may quote a variable's value. */
function withoutValues(message: string, env: Environment, source: string): string {
  const values = Object.entries(env).flatMap(([name, value]) => (value && source.includes(name) ? [value] : []));
  return values.reduce((text, value) => text.replaceAll(`'${value}'`, "'…'"), message);
}

/** Writes each line's number into its text, since blocks drop and repeat lines. */
function markLines(source: string): string {
  return source.replace(/\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}|(?<=^[ \t]*)[^\s{]/gms, (match, offset: number) =>
    match.length > 1 ? match : `\uE002${locate({ file: "" }, source, offset).line}\uE003${match}`,
  );
}

function unmarkLines(rendered: string): { text: string; lines: number[] } {
  const lines: number[] = [];
  for (const line of rendered.split("\n")) {
    const [mark] = line.matchAll(LINE_MARK);
    lines.push(mark ? Number(mark[1]) : (lines.at(-1) ?? 0) + 1);
  }
  return { text: rendered.replace(LINE_MARK, ""), lines };
}
