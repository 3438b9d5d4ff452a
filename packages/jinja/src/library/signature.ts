import { fail } from "../errors.ts";
import { type Keywords, numeric, requireDefined, typeName, type Value } from "../values/value.ts";

export type Builtin<Self> = (self: Self, args: readonly Value[], kwargs: Keywords, name: string) => Value;

export const REQUIRED = Symbol("required");

/** A method, filter or test whose parameters, with their defaults, can be given by position or by name. */
export function define<Self, Name extends string = never>(
  parameters: Record<Name, Value | typeof REQUIRED>,
  body: (self: Self, given: Record<Name, Value>) => Value,
): Builtin<Self> {
  const entries = Object.entries<Value | typeof REQUIRED>(parameters);
  const names = Object.keys(parameters);
  return (self, args, kwargs, name) => {
    const usage = () => (names.length > 0 ? `Its parameters are: ${names.join(", ")}.` : "It takes none.");
    if (args.length > names.length) fail(`'${name}' was given too many arguments (${args.length})`, usage());
    for (const keyword of kwargs.keys()) {
      if (!names.includes(keyword, args.length))
        fail(`'${name}' takes no further argument named '${keyword}'`, usage());
    }
    const given = entries.map(([key, fallback], index) => {
      const value = index < args.length ? args[index] : kwargs.has(key) ? kwargs.get(key) : fallback;
      return [key, value === REQUIRED ? fail(`'${name}' needs the argument '${key}'`, usage()) : value];
    });
    return body(self, Object.fromEntries(given));
  };
}

/** A Map, so that names such as `constructor` find nothing. */
export const table = <Self>(builtins: Record<string, Builtin<Self>>): ReadonlyMap<string, Builtin<Self>> =>
  new Map(Object.entries(builtins));

export function wrongType(wanted: string, value: Value): never {
  requireDefined(value);
  return fail(`Expected ${wanted} but got '${typeName(value)}'`);
}

export function asBigInt(value: Value): bigint {
  const number = numeric(value);
  return typeof number === "bigint" ? number : wrongType("an integer", value);
}

export const asInteger = (value: Value): number => Number(asBigInt(value));
export const asString = (value: Value): string => (typeof value === "string" ? value : wrongType("a string", value));
