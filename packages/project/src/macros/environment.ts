import { locate, type SourceLocation, type Template } from "@sqlweft/core";
import {
  applyEdits,
  type Dialect,
  type Edit,
  type MappedSql,
  mapped,
  quoteString,
  stringValue,
  tokenize,
} from "@sqlweft/sql";
import type { CodeHost } from "../code/types.ts";
import { QUOTED, unsetVariable } from "../config/template.ts";
import { expandedSource, withSyntaxErrors } from "../models/source.ts";
import { own } from "./definitions.ts";
import type { Expansion } from "./expansion.ts";

const EXPRESSION = /\{\{-?((?:'[^'\n]*'|"[^"\n]*"|[^'"])*?)-?\}\}/g;
const PLAIN_CALL = new RegExp(String.raw`^\{\{\s*env_var\(${QUOTED}(?:,${QUOTED})?\)\s*\}\}$`);
const PLACEHOLDER = /weft_env_(\d+)_/g;

/** Statements in the configuration keep `{{ env_var(…) }}` as written, so that its value is never stored. */
export function readsEnvironment({ text, location }: Template): boolean {
  return text.includes("{{") && text.includes("env_var") && !/\.sql$/i.test(location.file);
}

/** Inside a string literal a value is escaped, so a password may hold a quote. */
export async function fillEnvironment(template: Template, dialect: Dialect, expansion: Expansion): Promise<MappedSql> {
  const found = [...template.text.matchAll(EXPRESSION)].filter(([written]) => /\benv_var\b/.test(written));
  const values: string[] = [];
  for (const { 0: written, index } of found) {
    values.push(await evaluate(written, locate(template.location, template.text, index), expansion));
  }
  const masked = applyEdits(
    mapped(template.text),
    found.map(({ 0: written, index }, n) => ({ start: index, end: index + written.length, text: `weft_env_${n}_` })),
  );
  const fill = (text: string) => text.replace(PLACEHOLDER, (written, n: string) => values[Number(n)] ?? written);
  const edits = withSyntaxErrors(expandedSource(masked, template, dialect), tokenize)
    .filter(({ text }) => text.includes("weft_env_"))
    .map((token): Edit => {
      const isString = token.kind === "string";
      return { ...token, text: isString ? quoteString(fill(stringValue(token, dialect)), dialect) : fill(token.text) };
    });
  return applyEdits(masked, edits);
}

/** The usual call is answered without loading Jinja. */
async function evaluate(text: string, location: SourceLocation, expansion: Expansion): Promise<string> {
  const call = PLAIN_CALL.exec(text);
  if (!call) {
    const { renderJinja } = await import("./jinja/render.ts");
    return (await renderJinja(expansion, { text, location }, expansion.setting.dialect, {})).text;
  }
  const name = call[1] ?? call[2] ?? "";
  const value = readEnvironment(expansion.setting.host, name) ?? call[3] ?? call[4];
  if (value === undefined) throw unsetVariable(name, location);
  return value;
}

export function readEnvironment(host: CodeHost, name: string): string | undefined {
  const value = own(host.env, name);
  if (value !== undefined) host.readFromEnvironment?.set(name, value);
  return value;
}
