import { inspect } from "node:util";

/** A value in a few words, for an error. */
export function describeValue(value: unknown): string {
  const text = inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 40, breakLength: Infinity });
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
