import type { DataType, Dialect } from "@sqlweft/sql";
import { isScalar, type Scalar, type Value } from "./value.ts";

const scalar = (name: string, ...parameters: number[]): DataType => ({ kind: "scalar", name, parameters });
const TEXT = scalar("TEXT");

/** The type for a column that nothing declares. Undefined when every value is NULL. */
export function inferType(all: readonly Value[], dialect: Dialect): DataType | undefined {
  const values = all.filter((value) => value !== null);
  if (values.length === 0) return undefined;
  if (values.every(isScalar)) return scalarType(values);
  if (values.every((value) => value.kind === "list")) {
    const items = values.flatMap((value) => value.items);
    return { kind: "array", element: inferType(items, dialect) ?? TEXT };
  }
  if (!values.every((value) => value.kind === "mapping")) return TEXT;
  if (dialect === "postgres") return scalar("JSONB");
  const names = [...new Set(values.flatMap(({ entries }) => [...entries.keys()]))];
  const fields = names.map((name) => {
    const items = values.map(({ entries }) => entries.get(name) ?? null);
    return { name, type: inferType(items, dialect) ?? TEXT };
  });
  const isUniform = new Set(fields.map(({ type }) => JSON.stringify(type))).size <= 1;
  return isUniform ? { kind: "map", key: TEXT, value: fields[0]?.type ?? TEXT } : { kind: "struct", fields };
}

function scalarType(values: readonly Scalar[]): DataType {
  const areAll = (...kinds: Scalar["kind"][]) => values.every(({ kind }) => kinds.includes(kind));
  const fitIn = (bits: number) => values.every(({ text }) => BigInt.asIntN(bits, BigInt(text)) === BigInt(text));
  if (areAll("integer")) return fitIn(32) ? scalar("INTEGER") : fitIn(64) ? scalar("BIGINT") : scalar("DECIMAL", 38, 0);
  if (areAll("integer", "float")) return scalar("DOUBLE");
  if (areAll("boolean")) return scalar("BOOLEAN");
  if (areAll("date")) return scalar("DATE");
  if (areAll("date", "timestamp")) return scalar("TIMESTAMP");
  return areAll("date", "timestamp", "timestamptz") ? scalar("TIMESTAMPTZ") : TEXT;
}
