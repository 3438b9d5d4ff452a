import { userInfo } from "node:os";
import { locate, type SourceLocation, WeftError } from "@sqlweft/core";
import type { Environment } from "./types.ts";

/** One `{{ … }}`. A failure counts only where its value is used. */
export interface Filling {
  readonly written: string;
  readonly value: string | WeftError;
}

/**
 * A file with a placeholder for each `{{ … }}`. They are filled in after the YAML is parsed, so that no value
 * (a password with `#` or `: ` in it) can change the file's structure.
 */
export interface MaskedText {
  readonly text: string;
  readonly fillings: readonly Filling[];
  /** The line in the file of each line of `text`, where they can differ. */
  readonly lines?: readonly number[];
}

export const PLACEHOLDER = /\uE000(\d+)\uE001+/g;
/** What is left as written, then an expression with its code as the one group. */
export const KEPT_OR_EXPRESSION =
  /\{%-?\s*raw\s*-?%\}.*?endraw\s*-?%\}|JINJA_STATEMENT_BEGIN.*?JINJA_END|\{\{-?((?:'[^'\n]*'|"[^"\n]*"|[^'"])*?)-?\}\}/gs;
/** One quoted argument of `env_var`, with a group for each kind of quote. */
export const QUOTED = String.raw`\s*(?:'([^'\\]*)'|"([^"\\]*)")\s*`;
const PLAIN_CALL = new RegExp(String.raw`^\s*(?:user\(\s*\)|env_var\(${QUOTED}(?:,${QUOTED})?\))\s*$`);

/** As wide as what it stands for, so that columns stay true. */
export function placeholder(index: number, written: string): string {
  return `\uE000${index}\uE001`.padEnd(written.length, "\uE001");
}

/** The usual calls are answered without Jinja, which would slow the start of every command. */
export async function maskTemplates(source: string, file: string, env: Environment): Promise<MaskedText> {
  const fillings: Filling[] = [];
  let needsJinja = /\{%|^\s*\{#/m.test(source.replace(/JINJA_STATEMENT_BEGIN.*?JINJA_END/gs, ""));
  const text = source.replace(KEPT_OR_EXPRESSION, (written, code: string | undefined, offset: number) => {
    const call = code === undefined ? undefined : PLAIN_CALL.exec(code);
    needsJinja ||= call === null || (call !== undefined && written.includes("\n"));
    if (!call) return written;
    const location = locate({ file }, source, offset);
    const name = call[1] ?? call[2];
    const value =
      name === undefined ? userName(env, location) : (env[name] ?? call[3] ?? call[4] ?? unsetVariable(name, location));
    return placeholder(fillings.push({ written, value }) - 1, written);
  });
  return needsJinja ? (await import("./jinja.ts")).renderMasked(source, file, env) : { text, fillings };
}

export function unsetVariable(name: string, location: SourceLocation): WeftError {
  return new WeftError(`The environment variable ${name} is not set.`, {
    location,
    hint: `Set it, put it in .env, or give a default: {{ env_var('${name}', 'value') }}.`,
  });
}

export function userName(env: Environment, location: SourceLocation): string | WeftError {
  try {
    return env.LOGNAME || env.USER || env.USERNAME || userInfo().username;
  } catch (cause) {
    const hint = "Set the environment variable USER.";
    return new WeftError("user() cannot tell who is logged in.", { location, hint, cause });
  }
}
