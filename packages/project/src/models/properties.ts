import { type SourceLocation, WeftError } from "@sqlweft/core";
import { type Dialect, isSymbol, splitNodes } from "@sqlweft/sql";
import { didYouMean } from "./scalars.ts";
import { type Fragment, partOf } from "./source.ts";
import { isNone, locationOf, tokenText, type Value } from "./value.ts";

/** A block's properties by lower-case name. */
export type Properties = ReadonlyMap<string, Property>;

/** `nameLocation` is lazy because only an error needs it. */
export type Property = Value & { readonly nameLocation?: () => SourceLocation };

const SYNTAX_HINT = "Write `name value`, with commas between properties and brackets around a list.";
const OLD_NAMES: ReadonlyMap<string, string> = new Map([["table_properties", "physical_properties"]]);

/** Reads `name value, name value, …`: the inside of a MODEL or AUDIT block, or of a kind's brackets. */
export function parseProperties(list: Fragment): Properties {
  const { source } = list;
  const properties = new Map<string, Property>();
  for (const [key, ...rest] of splitNodes([...list.nodes], ",")) {
    if (!key) continue;
    const nameLocation = () => source.locate(key.start);
    if (key.kind !== "word" && key.kind !== "quoted") {
      throw new WeftError("A property's name was expected here.", {
        location: nameLocation(),
        hint: SYNTAX_HINT,
      });
    }
    const label = tokenText(key, source.dialect).toLowerCase();
    const name = OLD_NAMES.get(label) ?? label;
    if (properties.has(name)) {
      throw new WeftError(`The property \`${name}\` is given twice.`, {
        location: nameLocation(),
        hint: "Keep one of them.",
      });
    }
    const nodes = isSymbol(rest[0], "=") || isSymbol(rest[0], ":=") ? rest.slice(1) : rest;
    if (nodes.length === 0) {
      throw new WeftError(`The property \`${label}\` has no value.`, {
        location: nameLocation(),
        hint: SYNTAX_HINT,
      });
    }
    properties.set(name, { ...partOf(list, nodes), label, nameLocation });
  }
  return properties;
}

/** Properties from YAML or from code, under the names that a MODEL block uses. */
export function plainProperties(
  values: Readonly<Record<string, unknown>>,
  dialect: Dialect,
  locate: (name: string) => SourceLocation,
): Properties {
  const given = Object.entries(values).filter(([, plain]) => plain !== undefined);
  return new Map(
    given.map(([label, plain]) => [OLD_NAMES.get(label) ?? label, { plain, dialect, location: locate(label), label }]),
  );
}

export function nameLocationOf(property: Property): SourceLocation {
  return property.nameLocation?.() ?? locationOf(property);
}

/** `owner` completes "… is not a property of". */
export function rejectUnknown(properties: Properties, known: readonly string[], owner: string): void {
  for (const [name, property] of properties) {
    if (known.includes(name)) continue;
    const fallback = known.length > 0 ? `It takes ${known.join(", ")}.` : "It takes none.";
    throw new WeftError(`\`${name}\` is not a property of ${owner}.`, {
      location: nameLocationOf(property),
      hint: didYouMean(name, known) ?? fallback,
    });
  }
}

/** Reads a property, unless it is absent or `None`. */
export function optional<T>(properties: Properties, name: string, read: (value: Value) => T): T | undefined {
  const value = properties.get(name);
  return value === undefined || isNone(value) ? undefined : read(value);
}

/** Absent rather than empty, so that the two hash alike. */
export function nonEmpty<T extends object>(collection: T | undefined): T | undefined {
  return collection && Object.keys(collection).length > 0 ? collection : undefined;
}

/** Gives an error from a check that knows no places the place of the value. */
export function checkAt<T>(value: Value, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof WeftError) || error.location) throw error;
    throw new WeftError(`\`${value.label}\`: ${error.message}`, { location: locationOf(value), hint: error.hint });
  }
}
