import { type DataType, type Dialect, familyOf } from "@sqlweft/sql";
import Big from "big.js";
import { fieldType, readCell } from "./from-engine.ts";
import { readMoment } from "./moments.ts";
import { isBareInJson, isScalar, jsonText, NUMBER, type Scalar, type Value } from "./value.ts";

/** Two values are equal when their keys are the same and their floats are close. */
export interface Comparable {
  readonly key: string;
  readonly floats: readonly number[];
}

/** Wide enough for tests written for SQLMesh, where 0.333333 passes for a third. */
const RELATIVE_TOLERANCE = 1e-5;
const ABSOLUTE_TOLERANCE = 1e-8;

export function areEqual(a: Comparable, b: Comparable): boolean {
  return (
    a.key === b.key &&
    a.floats.every((number, i) => {
      const other = b.floats[i] ?? Number.NaN;
      return (
        Math.abs(number - other) <=
        ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * Math.max(Math.abs(number), Math.abs(other))
      );
    })
  );
}

/** Reads the value as its column's type. It is never cast by the engine, which would round 1.4 to the integer 1. */
export function comparable(value: Value, type: DataType, dialect: Dialect): Comparable {
  const floats: number[] = [];
  function keyOf(given: Value, type: DataType): string {
    const isStructured = type.kind !== "scalar" || familyOf(type) === "json";
    const value = isStructured && given?.kind === "text" ? readCell(given.text, type, dialect) : given;
    if (value === null) return "NULL";
    if (familyOf(type) === "json") {
      // YAML has one null for both SQL's and JSON's.
      return isScalar(value) ? value.text.replace(/^null$/, "NULL") : jsonKey(value);
    }
    if (value.kind === "list" && type.kind === "array") {
      const isDimension = (item: Value) => item?.kind === "list" && dialect === "postgres";
      return `[${value.items.map((item) => keyOf(item, isDimension(item) ? type : type.element))}]`;
    }
    if (value.kind === "mapping" && (type.kind === "map" || type.kind === "struct")) {
      const isMap = type.kind === "map";
      // A struct's omitted field is NULL, whereas a map's omitted key is absent.
      const entries = [...value.entries].filter(([name, item]) => isMap || item !== null || !fieldType(type, name));
      const parts = sortedByKey(entries.map(([name, item]) => [isMap ? name : name.toLowerCase(), item])).map(
        ([name, item]) => {
          const itemType = isMap ? type.value : fieldType(type, name);
          return `${JSON.stringify(name)}:${itemType ? keyOf(item, itemType) : "?"}`;
        },
      );
      return `{${parts}}`;
    }
    return (isScalar(value) && scalarKey(value, type, floats)) || `?${jsonText(value)}`;
  }
  return { key: keyOf(value, type), floats };
}

/** Undefined when the value cannot be one of this type. */
function scalarKey(value: Scalar, type: DataType, floats: number[]): string | undefined {
  const { text } = value;
  switch (familyOf(type)) {
    case "integer":
    case "decimal":
      return numberKey(text);
    case "float": {
      if (!NUMBER.test(text) || !Number.isFinite(Number(text))) return numberKey(text);
      floats.push(Number(text));
      return "float";
    }
    case "boolean":
      return /^(true|1)$/i.test(text) ? "true" : /^(false|0)$/i.test(text) ? "false" : undefined;
    case "date":
    case "timestamp":
    case "timestamptz":
      return readMoment(text)?.utc;
    case "time":
      return readMoment(`2000-01-01 ${text}`)?.utc;
    case "uuid":
      return JSON.stringify(text.toLowerCase());
    case "text":
      return isBareInJson(value) && !value.isGuess ? undefined : JSON.stringify(text);
    default:
      return JSON.stringify(text);
  }
}

function numberKey(text: string): string | undefined {
  if (NUMBER.test(text)) return new Big(text.replace(/^\+/, "")).toString();
  if (/^-?nan$/i.test(text)) return "NaN";
  return /^[-+]?inf(inity)?$/i.test(text) ? `${text.startsWith("-") ? "-" : ""}Infinity` : undefined;
}

function jsonKey(value: Value): string {
  if (value?.kind === "list") return `[${value.items.map(jsonKey)}]`;
  if (value?.kind === "mapping") {
    return `{${sortedByKey([...value.entries]).map(([name, item]) => `${JSON.stringify(name)}:${jsonKey(item)}`)}}`;
  }
  return (value && isBareInJson(value) && numberKey(value.text)) || jsonText(value);
}

function sortedByKey(entries: readonly (readonly [string, Value])[]): (readonly [string, Value])[] {
  return entries.toSorted(([a], [b]) => (a < b ? -1 : 1));
}
