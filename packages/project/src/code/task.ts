import type { Json } from "@sqlweft/core";
import type { LoadContext } from "../models/context.ts";
import { mentionedVariables } from "./analysis/mentions.ts";
import { hash } from "./program/sources.ts";
import type { Found } from "./read.ts";
import type { StoredTask } from "./types.ts";

/** A model's body or a signal, together with the values of the variables that it names. */
export function storeTask(
  found: Found<"model" | "signal">,
  { project, defaultCatalog }: LoadContext,
  blueprint: Readonly<Record<string, Json>> = {},
): { digest: string; source: StoredTask } {
  const available = { ...(project.storedVariables ?? project.variables), ...blueprint };
  const used = [...mentionedVariables(found.reach, Object.keys(available)), ...Object.keys(blueprint)];
  const variables = Object.fromEntries(Object.entries(available).filter(([name]) => used.includes(name)));
  const otherVariables = Object.keys(available).filter((name) => !used.includes(name));
  return {
    digest: hash([found.digest, variables]),
    source: { ...found.stored, variables, otherVariables, defaultCatalog },
  };
}
