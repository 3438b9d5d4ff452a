import { locate, type Template } from "@sqlweft/core";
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
import { evaluatorFor } from "../config/expressions.ts";
import { expandedSource, withSyntaxErrors } from "../models/source.ts";
import { projectVariable, type Setting } from "./setting.ts";

const EXPRESSION = /\{\{-?((?:'[^'\n]*'|"[^"\n]*"|[^'"])*?)-?\}\}/g;
const PLACEHOLDER = /weft_env_(\d+)_/g;

/** Statements in the configuration keep `{{ env_var(…) }}` as written, so that its value is never stored. */
export function readsEnvironment({ text, location }: Template): boolean {
  return text.includes("{{") && text.includes("env_var") && !/\.sql$/i.test(location.file);
}

/** Inside a string literal a value is escaped, so a password may hold a quote. */
export async function fillEnvironment(template: Template, dialect: Dialect, setting: Setting): Promise<MappedSql> {
  const found = [...template.text.matchAll(EXPRESSION)].filter(([written]) => /\benv_var\b/.test(written));
  const evaluate = await evaluatorFor(found.map(([, code = ""]) => code));
  const scope = {
    env: setting.host.env ?? {},
    variable: (name: string) => projectVariable(setting, name.toLowerCase()),
  };
  const values = found.map(({ 1: code = "", index }) =>
    evaluate(code, scope, locate(template.location, template.text, index)),
  );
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
