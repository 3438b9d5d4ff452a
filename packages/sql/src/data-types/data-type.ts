/**
 * A column type with its aliases resolved, so that two spellings of one type are deeply equal.
 * A known scalar's `name` is a key of `FAMILIES`; any other keeps its spelling, with words in upper case.
 */
export type DataType =
  | { readonly kind: "scalar"; readonly name: string; readonly parameters: readonly number[] }
  | { readonly kind: "array"; readonly element: DataType; readonly size?: number }
  | { readonly kind: "struct"; readonly fields: readonly StructField[] }
  | { readonly kind: "map"; readonly key: DataType; readonly value: DataType };

export interface StructField {
  readonly name: string;
  readonly type: DataType;
}

export type TypeFamily =
  | "integer"
  | "decimal"
  | "float"
  | "boolean"
  | "text"
  | "date"
  | "time"
  | "timestamp"
  | "timestamptz"
  | "interval"
  | "binary"
  | "json"
  | "uuid"
  | "array"
  | "struct"
  | "map"
  | "other";

const FAMILIES: Readonly<Record<string, TypeFamily>> = {
  TINYINT: "integer",
  SMALLINT: "integer",
  INTEGER: "integer",
  BIGINT: "integer",
  HUGEINT: "integer",
  UTINYINT: "integer",
  USMALLINT: "integer",
  UINTEGER: "integer",
  UBIGINT: "integer",
  UHUGEINT: "integer",
  DECIMAL: "decimal",
  REAL: "float",
  DOUBLE: "float",
  BOOLEAN: "boolean",
  TEXT: "text",
  VARCHAR: "text",
  CHAR: "text",
  DATE: "date",
  TIME: "time",
  TIMETZ: "time",
  TIMESTAMP: "timestamp",
  TIMESTAMP_S: "timestamp",
  TIMESTAMP_MS: "timestamp",
  TIMESTAMP_NS: "timestamp",
  TIMESTAMPTZ: "timestamptz",
  TIMESTAMP_LTZ: "timestamptz",
  INTERVAL: "interval",
  BLOB: "binary",
  JSON: "json",
  JSONB: "json",
  UUID: "uuid",
};

export function familyOf(type: DataType): TypeFamily {
  if (type.kind !== "scalar") return type.kind;
  return FAMILIES[type.name] ?? (type.name.startsWith("INTERVAL ") ? "interval" : "other");
}
