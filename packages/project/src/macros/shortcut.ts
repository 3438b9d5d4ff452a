import { type RenderContext, type Template, timeLiteral, timeVariable } from "@sqlweft/core";
import { applyEdits, type Edit, type MappedSql, mapped, tokenize } from "@sqlweft/sql";
import { templateSource, withSyntaxErrors } from "../models/source.ts";
import { isPredefinedTime } from "./predefined.ts";
import type { Setting } from "./setting.ts";

/** Whether a template is one statement that needs no work. */
export function isPlain({ text, syntax }: Template): boolean {
  return !syntax && !/[@;]|\{\{/.test(text) && !mayBeEmpty(text);
}

const mayBeEmpty = (text: string) => /^\s*(--|\/\*|\{#|$)/.test(text);

/** Most incremental models use time variables and nothing else, and need no tree. Undefined for any other template. */
export function fillTimeVariables(
  template: Template,
  setting: Setting,
  { interval, executionTime }: Pick<RenderContext, "interval" | "executionTime">,
): MappedSql | undefined {
  const { text } = template;
  const { dialect, locals } = setting;
  if (template.syntax || locals.length > 0 || /;|\{\{/.test(text) || mayBeEmpty(text)) return undefined;
  for (const { 1: name = "", index, 0: written } of text.matchAll(/@(\w*)/g)) {
    const standsAlone =
      /[\s(,=<>]/.test(text.charAt(index - 1)) && /^[\s),:]?$/.test(text.charAt(index + written.length));
    if (!standsAlone || !isPredefinedTime(name.toLowerCase(), setting)) return undefined;
  }
  const tokens = withSyntaxErrors(templateSource(template, dialect), tokenize);
  const edits: Edit[] = [];
  for (const [index, token] of tokens.entries()) {
    if (token.kind === "quoted" && token.text.includes("@")) return undefined;
    const name = token.text === "@" ? tokens[index + 1] : undefined;
    const value = name && timeVariable(name.text, interval, executionTime);
    if (name && value) edits.push({ start: token.start, end: name.end, text: timeLiteral(value, dialect) });
  }
  return applyEdits(mapped(text), edits);
}
