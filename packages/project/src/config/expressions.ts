import { userInfo } from "node:os";
import { type SourceLocation, WeftError } from "@sqlweft/core";
import type { Environment } from "./types.ts";

/** What `{{ … }}` can call in a configuration file. */
export interface TemplateScope {
  readonly env: Environment;
  variable(name: string): unknown;
}

/** Gives the text of the expression between `{{` and `}}`. */
export type Evaluate = (expression: string, scope: TemplateScope, location: SourceLocation) => string;

const QUOTED = String.raw`\s*(?:'([^'\\]*)'|"([^"\\]*)")\s*`;
const PLAIN_ENV_VAR = new RegExp(String.raw`^\s*env_var\(${QUOTED}(?:,${QUOTED})?\)\s*$`);
const PLAIN_USER = /^\s*user\(\s*\)\s*$/;

/** The usual calls are answered without Jinja, which would slow the start of every command. */
export async function evaluatorFor(expressions: readonly string[]): Promise<Evaluate> {
  const isPlain = (expression: string) => PLAIN_ENV_VAR.test(expression) || PLAIN_USER.test(expression);
  const jinja = expressions.every(isPlain) ? undefined : await import("./jinja.ts");
  return (expression, scope, location) => {
    if (jinja && !isPlain(expression)) return jinja.evaluateExpression(expression, scope, location);
    const match = PLAIN_ENV_VAR.exec(expression);
    if (!match) return userName(scope.env, location);
    const name = match[1] ?? match[2] ?? "";
    const value = scope.env[name] ?? match[3] ?? match[4];
    if (value === undefined) throw unsetVariable(name, location);
    return value;
  };
}

export function unsetVariable(name: string, location: SourceLocation): WeftError {
  return new WeftError(`The environment variable ${name} is not set.`, {
    location,
    hint: `Set it, put it in .env, or give a default: {{ env_var('${name}', 'value') }}.`,
  });
}

export function userName(env: Environment, location: SourceLocation): string {
  try {
    return env.LOGNAME || env.USER || env.USERNAME || userInfo().username;
  } catch (cause) {
    throw new WeftError("user() cannot tell who is logged in.", {
      location,
      hint: "Set the environment variable USER.",
      cause,
    });
  }
}
