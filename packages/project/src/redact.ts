import type { Json } from "@sqlweft/core";
import type { CodeHost } from "./code/types.ts";

/** Hiding shorter values would garble the text around them. */
const MIN_LENGTH = 4;

/** Puts a variable's name in place of each credential, and of each value that `env_var` has given. */
export function redact(text: string, { secrets = {}, readFromEnvironment = new Map() }: CodeHost): string {
  const hidden: [string, string][] = [...readFromEnvironment];
  for (const [name, value] of Object.entries(secrets)) {
    for (const each of textsIn(value)) hidden.push([name.replace(/^\./, ""), each]);
  }
  const names = new Map<string, string>();
  for (const [name, value] of hidden) {
    if (value.length >= MIN_LENGTH) names.set(value, name).set(value.replaceAll("'", "''"), name);
  }
  if (names.size === 0) return text;
  const longestFirst = [...names.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map((value) => value.replace(/[^\w\s]/g, "\\$&")).join("|"), "g");
  return text.replace(pattern, (value) => `<${names.get(value)}>`);
}

function textsIn(value: Json | undefined): string[] {
  return typeof value === "object" ? Object.values(value ?? {}).flatMap(textsIn) : [String(value)];
}
