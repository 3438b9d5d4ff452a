import { type Dialect, isSpark } from "../types.ts";
import type { DataType } from "./data-type.ts";

type Spellings = Readonly<Record<string, readonly string[]>>;

const EVERYWHERE: Spellings = {
  TINYINT: ["INT1", "BYTEINT"],
  SMALLINT: ["INT2", "INT16", "SHORT"],
  INTEGER: ["INT", "INT4", "INT32", "SIGNED", "MEDIUMINT"],
  BIGINT: ["INT8", "INT64", "LONG"],
  HUGEINT: ["INT128"],
  UTINYINT: ["UINT8"],
  USMALLINT: ["UINT16"],
  UINTEGER: ["UINT32", "UINT"],
  UBIGINT: ["UINT64"],
  UHUGEINT: ["UINT128"],
  DECIMAL: ["NUMERIC", "DEC", "NUMBER"],
  REAL: ["FLOAT4"],
  DOUBLE: ["DOUBLE PRECISION", "FLOAT8", "FLOAT64", "FLOAT"],
  BOOLEAN: ["BOOL", "LOGICAL"],
  TEXT: ["STRING", "LONGTEXT", "MEDIUMTEXT", "TINYTEXT", "CLOB"],
  VARCHAR: ["CHARACTER VARYING", "CHAR VARYING", "NVARCHAR", "VARCHAR2", "NVARCHAR2"],
  CHAR: ["CHARACTER", "NCHAR"],
  TIME: ["TIME WITHOUT TIME ZONE"],
  TIMETZ: ["TIME WITH TIME ZONE"],
  TIMESTAMP: ["TIMESTAMP WITHOUT TIME ZONE", "DATETIME", "TIMESTAMP_NTZ", "TIMESTAMPNTZ", "TIMESTAMP_US"],
  TIMESTAMPTZ: ["TIMESTAMP WITH TIME ZONE", "TIMESTAMP_TZ"],
  TIMESTAMP_LTZ: ["TIMESTAMP WITH LOCAL TIME ZONE", "TIMESTAMPLTZ"],
  BLOB: ["BYTEA", "BINARY", "VARBINARY", "BYTES"],
};

const INTEGERS = ["TINYINT", "BYTEINT", "SMALLINT", "INT", "INTEGER"];

const SPARK: Spellings = { REAL: ["FLOAT"], TINYINT: ["BYTE"], SMALLINT: ["SHORT"], TIMESTAMPTZ: ["TIMESTAMP"] };

const BY_DIALECT: Readonly<Record<Dialect, Spellings>> = {
  spark: SPARK,
  databricks: SPARK,
  duckdb: { REAL: ["FLOAT"], TEXT: ["VARCHAR", "CHARACTER VARYING", "NVARCHAR", "CHAR", "CHARACTER", "BPCHAR"] },
  postgres: { CHAR: ["BPCHAR"], VARBIT: ["BIT VARYING"] },
  snowflake: { BIGINT: INTEGERS, DOUBLE: ["REAL", "FLOAT4"], VARCHAR: ["TEXT", "STRING"], JSON: ["VARIANT"] },
  bigquery: { BIGINT: INTEGERS, TIMESTAMPTZ: ["TIMESTAMP"], DECIMAL: ["BIGNUMERIC", "BIGDECIMAL"] },
  trino: {},
};

function lookUp(spellings: Spellings, spelling: string): string | undefined {
  return Object.keys(spellings).find((name) => spellings[name]?.includes(spelling));
}

/** Resolves an upper-case spelling, and fills in or drops parameters as the engine does. */
export function resolveScalar(spelling: string, parameters: readonly number[], dialect: Dialect): DataType {
  const name = lookUp(BY_DIALECT[dialect], spelling) ?? lookUp(EVERYWHERE, spelling) ?? spelling;
  const scalar = (resolved: string, ...values: number[]): DataType => ({
    kind: "scalar",
    name: resolved,
    parameters: values,
  });
  const [first] = parameters;
  if (first === undefined) {
    if (name === "DECIMAL") return scalar(name, ...defaultPrecision(spelling, dialect));
    return name === "CHAR" && spelling !== "BPCHAR" ? scalar(name, 1) : scalar(name);
  }
  if (name === "DECIMAL") return scalar(name, first, parameters[1] ?? 0);
  if (spelling === "FLOAT") return scalar(first <= 24 ? "REAL" : "DOUBLE");
  if (name === "TEXT") return dialect === "duckdb" ? scalar(name) : scalar("VARCHAR", first);
  if (name === "TIMESTAMP" && dialect === "duckdb") {
    return scalar(first === 0 ? "TIMESTAMP_S" : first <= 3 ? "TIMESTAMP_MS" : first <= 6 ? name : "TIMESTAMP_NS");
  }
  return scalar(name, ...parameters);
}

function defaultPrecision(spelling: string, dialect: Dialect): number[] {
  if (dialect === "postgres") return [];
  if (dialect === "bigquery") return spelling.startsWith("BIG") ? [76, 38] : [38, 9];
  if (isSpark(dialect)) return [10, 0];
  return dialect === "duckdb" ? [18, 3] : [38, 0];
}
