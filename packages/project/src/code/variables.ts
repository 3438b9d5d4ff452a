import { type Json, type RenderContext, timeVariable, WeftError } from "@sqlweft/core";
import { plainJson, withSecret } from "../macros/stored-values.ts";
import type { Variables } from "./api/tools.ts";
import type { CodeHost, StoredTask } from "./types.ts";

/** Looks each name up as it is read. `names` are those that it lists. */
export function variablesFrom(lookUp: (name: string) => unknown, names: readonly string[]): Variables {
  const read = (key: string | symbol) => (typeof key === "string" ? lookUp(key.toLowerCase()) : undefined);
  return new Proxy(Object.fromEntries(names.map((name) => [name, lookUp(name)])), {
    get: (_, key) => read(key),
    has: (_, key) => read(key) !== undefined,
  });
}

export function runTimeVariable(name: string, context: RenderContext): Json | undefined {
  if (name === "gateway") return context.gateway;
  if (name === "this_env") return context.environment;
  if (name === "this_model") return context.thisModel;
  return timeVariable(name, context.interval, context.executionTime)?.text;
}

export function taskVariables(
  { variables, otherVariables }: StoredTask,
  context: RenderContext,
  host: CodeHost,
): Variables {
  // A copy, since the code may change a list and the snapshot is shared.
  const planned = new Map(Object.entries(variables).map(([name, value]) => [name, plainJson(withSecret(value, host))]));
  return variablesFrom(
    (name) => {
      if (planned.has(name)) return planned.get(name);
      if (!otherVariables.includes(name)) return runTimeVariable(name, context);
      throw new WeftError(`The variable \`${name}\` was not stored with the plan: the code never spells its name.`, {
        hint: `Write \`variables.${name}\` or "${name}" in the code.`,
      });
    },
    [...planned.keys()],
  );
}
