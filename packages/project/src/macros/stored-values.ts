// A stored variable is its JSON, except that 2.0 is `{$float: 2}` and a credential is `{$secret: its name}`.
import { type Json, WeftError } from "@sqlweft/core";
import type { CodeHost } from "../code/types.ts";
import { own } from "./definitions.ts";

export function isRecord(value: Json | undefined): value is { readonly [key: string]: Json | undefined } {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function wholeFloat(value: Json | undefined): number | undefined {
  return isRecord(value) && typeof value.$float === "number" ? value.$float : undefined;
}

export function secretName(value: Json | undefined): string | undefined {
  return isRecord(value) && typeof value.$secret === "string" ? value.$secret : undefined;
}

/** A credential has the value that the configuration gives it now. */
export function withSecret(value: Json, host: CodeHost): Json {
  const name = secretName(value);
  if (name === undefined) return value;
  const secret = own(host.secrets, name);
  if (secret !== undefined) return secret;
  throw new WeftError(`The variable \`${name.replace(/^\./, "")}\` holds a credential, so the plan did not store it.`, {
    hint: "Define it under `variables` with env_var, as it was when the plan was made.",
  });
}

export function mapFloats<T>(value: Json | undefined, float: (value: number) => T): unknown {
  const whole = wholeFloat(value);
  if (whole !== undefined) return float(whole);
  if (Array.isArray(value)) return value.map((item) => mapFloats(item, float));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapFloats(item, float)]));
}

export function plainJson(value: Json): Json {
  return mapFloats(value, (number) => number) as Json;
}
