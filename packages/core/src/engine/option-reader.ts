import { throwAll, WeftError } from "../errors.ts";
import { suggest } from "../suggest.ts";
import type { ConnectionConfig } from "./contract.ts";

export type Mapping = Readonly<Record<string, unknown>>;

export function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads one mapping of a connection. Messages name keys and never repeat values, which may be secret. */
export class OptionReader {
  readonly #config: ConnectionConfig;
  readonly #values: Mapping;
  readonly #path: readonly string[];

  constructor(config: ConnectionConfig, values: Mapping = config.options, path: readonly string[] = []) {
    this.#config = config;
    this.#values = values;
    this.#path = path;
  }

  nested(values: Mapping, ...path: string[]): OptionReader {
    return new OptionReader(this.#config, values, [...this.#path, ...path]);
  }

  error(key: string, problem: string, hint?: string): WeftError {
    const path = [...this.#path, key];
    const location = this.#config.locationOf(path[0]) ?? this.#config.locationOf();
    return new WeftError(`\`${path.join(".")}\` in the ${this.#config.type} connection ${problem}.`, {
      location,
      hint,
    });
  }

  /** `unsupported` maps a key that SQLMesh has to what to do instead. Such a key may be empty or false. */
  allowOnly(known: readonly string[], unsupported: Readonly<Record<string, string>> = {}): void {
    const errors = Object.keys(this.#values).flatMap((key) => {
      if (known.includes(key)) return [];
      if (Object.hasOwn(unsupported, key)) {
        return isUnset(this.#values[key]) ? [] : [this.error(key, "is not supported", unsupported[key])];
      }
      const near = suggest(key, known);
      return [this.error(key, "is not a known key", near ? `Did you mean \`${near}\`?` : `Keys: ${known.join(", ")}.`)];
    });
    throwAll(errors, `The ${this.#config.type} connection has keys that cannot be used.`);
  }

  value(key: string): unknown {
    return this.#values[key] ?? undefined;
  }

  text(key: string): string | undefined {
    const value = this.value(key);
    if (value === undefined) return undefined;
    if (typeof value === "string" || typeof value === "number") return String(value);
    throw this.error(key, "must be text", "Put the value in quotes.");
  }

  requiredText(key: string): string {
    const value = this.text(key);
    if (!value) throw this.error(key, "is missing", `Add \`${key}\`.`);
    return value;
  }

  /** Values that come from environment variables are text, so numbers and flags may be. */
  integer(key: string, least: number, most = 1_000_000): number | undefined {
    const value = this.value(key);
    if (value === undefined) return undefined;
    const number = typeof value === "string" && /^\d+$/.test(value.trim()) ? Number(value) : value;
    if (typeof number === "number" && Number.isInteger(number) && number >= least && number <= most) return number;
    throw this.error(key, `must be a whole number from ${least} to ${most}`);
  }

  flag(key: string): boolean | undefined {
    const value = this.value(key);
    if (value === undefined || typeof value === "boolean") return value;
    if (typeof value === "string" && /^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
    throw this.error(key, "must be true or false");
  }

  mapping(key: string): Mapping | undefined {
    const value = this.value(key);
    if (value === undefined || isMapping(value)) return value;
    throw this.error(key, "must be a mapping of keys to values");
  }
}

function isUnset(value: unknown): boolean {
  if (typeof value === "object" && value !== null) return Object.keys(value).length === 0;
  return !value || (typeof value === "string" && value.toLowerCase() === "false");
}
