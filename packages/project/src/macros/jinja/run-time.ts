import type { RuntimeStage } from "@sqlweft/core";
import { own } from "../definitions.ts";
import type { Expansion } from "../expansion.ts";
import type { Place } from "../pieces.ts";
import { LOADING } from "../predefined.ts";

const STAGES: readonly RuntimeStage[] = [
  "creating",
  "evaluating",
  "promoting",
  "demoting",
  "auditing",
  "testing",
  "before_all",
  "after_all",
];

/**
 * Whether a template does nothing with a variable but print it. At load it can then print `@name`,
 * which keeps the query comparable with its next version.
 */
export function isOnlyPrinted(name: string, text: string): boolean {
  if (["schemas", "views"].includes(name) || /@|\{%[-+]?\s*(macro|filter|call|block|set\s+\w+\s*[-+|%])/.test(text))
    return false;
  const count = (pattern: string) => text.match(new RegExp(pattern, "g"))?.length;
  return count(`\\b${name}\\b`) === count(`\\{\\{-?\\s*${name}\\s*-?\\}\\}`);
}

/** At load, a value to try for the stage or the environment. The loader comes back for each of the others. */
export function trialValue(
  name: string,
  expansion: Expansion,
  { source }: Place,
  texts: readonly string[],
): string | undefined {
  const firstTaken = (values: readonly string[], start: number) =>
    values.find((_, index) => expansion.choose({ source, at: -(start + index) }, false));
  if (name === "runtime_stage") return firstTaken(STAGES, 1) ?? LOADING.stage;
  if (name !== "this_env") return undefined;
  const named = texts.flatMap((text) =>
    [...text.matchAll(/this_env\s*[=!]=\s*['"](\w+)/g)].flatMap((match) => match[1] ?? []),
  );
  return firstTaken([...new Set([...named, "another"])], 1 + STAGES.length) ?? LOADING.environment;
}

/** Any branch may be taken later, so every definition that the texts spell is kept. */
export function recordMentions({ setting, locals }: Expansion, texts: readonly string[]): void {
  const { definitions, record } = setting;
  const pending = [...texts];
  const seen = new Set<string>();
  for (const text of pending) {
    for (const match of text.matchAll(/['"](\w+)['"]|@\{?(\w+)|\b(gateway)\s*\(/g)) {
      const name = (match[1] ?? match[2] ?? "gateway").toLowerCase();
      if (name === "gateway") record?.("gateway", name);
      for (const kind of match[2]
        ? (["variables", "blueprint", "macros"] as const)
        : (["variables", "blueprint"] as const)) {
        if (own<unknown>(definitions[kind], name) !== undefined) record?.(kind, name);
      }
      if (!match[2] || seen.has(name)) continue;
      seen.add(name);
      definitions.locals?.forEach((template, index) => {
        if (locals[index]?.name !== name) return;
        record?.("locals", name);
        pending.push(template.text);
      });
    }
  }
}
