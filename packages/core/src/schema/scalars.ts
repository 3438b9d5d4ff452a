import type { DataType } from "@sqlweft/sql";
import type { SchemaCapabilities } from "./types.ts";

export type Scalar = Extract<DataType, { kind: "scalar" }>;

const INTEGER_DIGITS: Readonly<Record<string, number>> = {
  TINYINT: 3,
  UTINYINT: 3,
  SMALLINT: 5,
  USMALLINT: 5,
  INTEGER: 10,
  UINTEGER: 10,
  BIGINT: 19,
  UBIGINT: 20,
  HUGEINT: 39,
  UHUGEINT: 39,
};

/** An enum's name holds its values. */
function baseName({ name }: Scalar): string {
  return name.replace(/\(.*/s, "");
}

export function holdsAny(type: DataType, names: readonly string[]): boolean {
  if (type.kind === "scalar") return names.includes(baseName(type));
  if (type.kind === "array") return holdsAny(type.element, names);
  const parts = type.kind === "map" ? [type.key, type.value] : type.fields.map((field) => field.type);
  return parts.some((part) => holdsAny(part, names));
}

function parametersOf(type: Scalar, capabilities: SchemaCapabilities): readonly number[] {
  return type.parameters.length > 0 ? type.parameters : (capabilities.defaultParameters?.[type.name] ?? []);
}

/** Whether the column can stay as it is. */
export function accepts(stored: Scalar, written: Scalar, capabilities: SchemaCapabilities): boolean {
  const [have, get] = [stored, written].map((type) => parametersOf(type, capabilities).join());
  if (stored.name === written.name && have === get) return true;
  if (capabilities.coerceableTypes?.[baseName(stored)]?.includes(baseName(written))) return true;
  return Boolean(capabilities.coerceCompatibleTypes) && widens(written, stored, capabilities);
}

/** Whether the engine can alter `from` to `to` and keep every value. */
export function widens(from: Scalar, to: Scalar, capabilities: SchemaCapabilities): boolean {
  const reachable =
    from.name === to.name
      ? capabilities.growableTypes?.includes(from.name)
      : capabilities.compatibleTypes[baseName(from)]?.includes(to.name);
  return Boolean(reachable) && hasRoom(from, to, capabilities);
}

function hasRoom(from: Scalar, to: Scalar, capabilities: SchemaCapabilities): boolean {
  const [size, scale = 0] = parametersOf(to, capabilities);
  if (size === undefined) return from.name !== to.name || Boolean(capabilities.unlimitedTypes?.includes(to.name));
  const [oldSize = INTEGER_DIGITS[from.name], oldScale = 0] = parametersOf(from, capabilities);
  // A date has no fraction of a second to lose.
  if (oldSize === undefined) return from.name === "DATE";
  return scale >= oldScale && size - scale >= oldSize - oldScale;
}
