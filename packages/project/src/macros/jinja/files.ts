import { join } from "node:path";
import { locate, WeftError } from "@sqlweft/core";
import { compile } from "@sqlweft/jinja";
import { readText } from "../../files/text.ts";
import type { JinjaMacroSource } from "../definitions.ts";
import { withJinjaErrors } from "./errors.ts";

/** Comments, raw blocks and expressions are matched too, so that a tag inside one is passed over. */
const TAGS =
  /\{#.*?#\}|\{%[-+]?\s*raw\s*[-+]?%\}.*?endraw\s*[-+]?%\}|\{\{(?:'[^'\n]*'|"[^"\n]*"|[^'"])*?\}\}|\{%[-+]?\s*(?:macro\s+(\w+)|(endmacro)\b.*?%\})/gs;

/** Each macro with its own text, so that editing one leaves the models that use its neighbours alone. */
export function readJinjaMacros(root: string, files: readonly string[]): Record<string, JinjaMacroSource> {
  const macros = new Map<string, JinjaMacroSource>();
  for (const file of files) {
    const text = readText(join(root, file), file);
    withJinjaErrors(
      () => ({ text, location: { file } }),
      () => compile(text),
    );
    const open: { name: string; start: number }[] = [];
    for (const { 0: tag, 1: name, 2: end, index } of text.matchAll(TAGS)) {
      if (name) open.push({ name, start: index });
      const macro = end ? open.pop() : undefined;
      if (!macro || open.length > 0) continue;
      const { line, column } = locate({ file }, text, macro.start);
      const earlier = macros.get(macro.name)?.location;
      if (earlier) {
        throw new WeftError(`The Jinja macro ${macro.name} is already defined at ${earlier.file}:${earlier.line}.`, {
          location: { file, line, column },
          hint: "Rename or remove one of them.",
        });
      }
      macros.set(macro.name, { text: text.slice(macro.start, index + tag.length), location: { file, line, column } });
    }
  }
  return Object.fromEntries(macros);
}
