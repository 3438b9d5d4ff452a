import { readMoment } from "../values/moments.ts";
import { NUMBER, type Value } from "../values/value.ts";

// js-yaml writes numbers from JavaScript's, which round; so the few shapes of a test are written here.

export type Block = string | readonly string[] | ReadonlyMap<string, Block>;

const PLAIN_WORD = /^(?!(null|true|false|yes|no|on|off|y|n)$)[a-z_][\w.]*$/i;

/** A mapping, whose values are one line of YAML, a list of such lines, or another mapping. */
export function blockText(block: ReadonlyMap<string, Block>, indent = ""): string {
  const entries = [...block].map(([key, value]) => {
    const head = `${indent}${scalarText(key)}:`;
    if (typeof value === "string") return `${head} ${value}\n`;
    if ("get" in value) return `${head}\n${blockText(value, `${indent}  `)}`;
    return value.length === 0 ? `${head} []\n` : `${head}\n${value.map((line) => `${indent}  - ${line}\n`).join("")}`;
  });
  return entries.join("");
}

export function flowText(value: Value): string {
  if (value === null) return "null";
  if (value.kind === "list") return `[${value.items.map(flowText).join(", ")}]`;
  if (value.kind === "mapping") {
    return `{ ${[...value.entries].map(([key, item]) => `${scalarText(key)}: ${flowText(item)}`).join(", ")} }`;
  }
  const { kind, text } = value;
  const isBare = kind !== "text" && (kind === "boolean" || NUMBER.test(text) || readMoment(text));
  return isBare ? text : scalarText(text);
}

export function scalarText(text: string): string {
  if (PLAIN_WORD.test(text)) return text;
  // The braces would begin Jinja, and YAML does not take the other characters as they are.
  return JSON.stringify(text).replace(
    /\{(?=[{%#])|[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}
