import { type Dialect, parseType, SqlSyntaxError } from "@sqlweft/sql";
import { isMapping } from "../engine/option-reader.ts";
import { type SourceLocation, WeftError } from "../errors.ts";
import { suggest } from "../suggest.ts";
import type { SchemaCapabilities, TypeMap } from "./types.ts";

type Override = (value: unknown, base: SchemaCapabilities, dialect: Dialect) => Partial<SchemaCapabilities>;

/** Says what a setting should have been. */
class Expected extends Error {}

const NESTED_SUPPORT = new Map<string, SchemaCapabilities["nestedChanges"]>([
  ["all", "addAndDrop"],
  ["all_but_drop", "add"],
  ["none", "none"],
]);

const OVERRIDES = new Map<string, Override>([
  ["compatible_types", (value, base, dialect) => ({ compatibleTypes: extend(base.compatibleTypes, value, dialect) })],
  ["coerceable_types", (value, base, dialect) => ({ coerceableTypes: extend(base.coerceableTypes, value, dialect) })],
  ["support_coercing_compatible_types", (value) => ({ coerceCompatibleTypes: flag(value) })],
  ["precision_increase_allowed_types", (value, _, dialect) => ({ growableTypes: typeNames(value, dialect) })],
  ["treat_alter_data_type_as_destructive", (value) => ({ typeChangesAreDestructive: flag(value) })],
  ["support_positional_add", (value) => ({ positionalAdd: flag(value) })],
  ["nested_support", (value) => ({ nestedChanges: nestedSupport(value) })],
]);

/** Applies a connection's `schema_differ_overrides`. Types are read in `dialect`. */
export function withOverrides(
  capabilities: SchemaCapabilities,
  overrides: unknown,
  { dialect = "postgres", location }: { dialect?: Dialect; location?: SourceLocation | undefined } = {},
): SchemaCapabilities {
  if (overrides === undefined || overrides === null) return capabilities;
  const known = `Its keys are: ${[...OVERRIDES.keys()].join(", ")}.`;
  if (!isMapping(overrides))
    throw new WeftError("schema_differ_overrides must be a mapping.", { location, hint: known });
  let result = capabilities;
  for (const [key, value] of Object.entries(overrides)) {
    const override = OVERRIDES.get(key);
    if (!override) {
      const nearest = suggest(key, OVERRIDES.keys());
      const hint = nearest ? `Did you mean ${nearest}?` : known;
      throw new WeftError(`schema_differ_overrides has no key ${key}.`, { location, hint });
    }
    try {
      result = { ...result, ...override(value, result, dialect) };
    } catch (error) {
      if (!(error instanceof Expected)) throw error;
      const hint = `Write ${error.message}.`;
      throw new WeftError(`schema_differ_overrides.${key} cannot be ${JSON.stringify(value)}.`, { location, hint });
    }
  }
  return result;
}

function flag(value: unknown): boolean {
  const text = String(value).toLowerCase();
  if (text !== "true" && text !== "false") throw new Expected("true or false");
  return text === "true";
}

function nestedSupport(value: unknown): SchemaCapabilities["nestedChanges"] {
  const support = NESTED_SUPPORT.get(String(value).toLowerCase());
  if (!support) throw new Expected(`one of ${[...NESTED_SUPPORT.keys()].join(", ")}`);
  return support;
}

function typeName(value: unknown, dialect: Dialect): string {
  try {
    const type = typeof value === "string" && !value.includes("(") ? parseType(value, dialect) : undefined;
    if (type?.kind === "scalar") return type.name;
  } catch (error) {
    if (!(error instanceof SqlSyntaxError)) throw error;
  }
  throw new Expected("names of scalar types without parameters, such as BIGINT or VARCHAR");
}

function typeNames(value: unknown, dialect: Dialect): string[] {
  return (Array.isArray(value) ? value : [value]).map((item) => typeName(item, dialect));
}

function extend(base: TypeMap | undefined, value: unknown, dialect: Dialect): TypeMap {
  if (!isMapping(value)) throw new Expected("a mapping from a type to a list of types, as in INT: [TEXT]");
  const result = { ...base };
  for (const [type, others] of Object.entries(value)) {
    const name = typeName(type, dialect);
    result[name] = [...(result[name] ?? []), ...typeNames(others, dialect)];
  }
  return result;
}
