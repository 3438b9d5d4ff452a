import type { SchemaCapabilities } from "@sqlweft/core";

export const SCHEMA_CAPABILITIES: SchemaCapabilities = {
  compatibleTypes: {
    TINYINT: ["SMALLINT", "INTEGER", "BIGINT", "HUGEINT", "DECIMAL", "REAL", "DOUBLE"],
    SMALLINT: ["INTEGER", "BIGINT", "HUGEINT", "DECIMAL", "REAL", "DOUBLE"],
    INTEGER: ["BIGINT", "HUGEINT", "DECIMAL", "DOUBLE"],
    BIGINT: ["HUGEINT", "DECIMAL"],
    UTINYINT: ["USMALLINT", "UINTEGER", "UBIGINT", "UHUGEINT", "SMALLINT", "INTEGER", "BIGINT", "HUGEINT", "DECIMAL"],
    USMALLINT: ["UINTEGER", "UBIGINT", "UHUGEINT", "INTEGER", "BIGINT", "HUGEINT", "DECIMAL"],
    UINTEGER: ["UBIGINT", "UHUGEINT", "BIGINT", "HUGEINT", "DECIMAL"],
    UBIGINT: ["UHUGEINT", "HUGEINT", "DECIMAL"],
    REAL: ["DOUBLE"],
    DATE: ["TIMESTAMP", "TIMESTAMPTZ"],
    TIMESTAMP_S: ["TIMESTAMP_MS", "TIMESTAMP"],
    TIMESTAMP_MS: ["TIMESTAMP"],
    // Sessions run in UTC, so the clock time is kept.
    TIMESTAMP: ["TIMESTAMPTZ"],
    ENUM: ["TEXT"],
  },
  growableTypes: ["DECIMAL"],
  // ALTER COLUMN TYPE fails to serialize an enum's values.
  unalterableTypes: ["ENUM"],
  nestedChanges: "addAndDrop",
  arrayElement: "element",
};
