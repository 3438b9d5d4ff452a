import { type SourceLocation, WeftError } from "@sqlweft/core";
import { compile, hostFunction, JinjaError } from "@sqlweft/jinja";
import { type TemplateScope, unsetVariable, userName } from "./expressions.ts";

export function evaluateExpression(expression: string, scope: TemplateScope, location: SourceLocation): string {
  let unset: string | undefined;
  const functions = {
    user: hostFunction(() => userName(scope.env, location)),
    var: hostFunction(([name, fallback]) => scope.variable(String(name)) ?? fallback ?? null),
    env_var: hostFunction(([name, fallback]) => {
      const value = scope.env[String(name)] ?? fallback;
      if (value === undefined) unset ??= String(name);
      return value ?? null;
    }),
  };
  try {
    const text = compile(`{{ ${expression} }}`).render(functions);
    if (unset !== undefined && text === "None") throw unsetVariable(unset, location);
    return text;
  } catch (error) {
    if (error instanceof JinjaError) throw new WeftError(error.message, { location });
    throw error;
  }
}
