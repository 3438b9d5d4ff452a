import type { SchemaCapabilities } from "@sqlweft/core";

export const SCHEMA_CAPABILITIES: SchemaCapabilities = {
  compatibleTypes: {
    SMALLINT: ["INTEGER", "BIGINT", "DECIMAL", "REAL", "DOUBLE"],
    INTEGER: ["BIGINT", "DECIMAL", "DOUBLE"],
    BIGINT: ["DECIMAL"],
    REAL: ["DOUBLE"],
    CHAR: ["VARCHAR", "TEXT"],
    VARCHAR: ["TEXT"],
    TEXT: ["VARCHAR"],
    DATE: ["TIMESTAMP", "TIMESTAMPTZ"],
    // Sessions run in UTC, so the clock time is kept.
    TIMESTAMP: ["TIMESTAMPTZ"],
  },
  growableTypes: ["CHAR", "VARCHAR", "VARBIT", "DECIMAL", "TIME", "TIMETZ", "TIMESTAMP", "TIMESTAMPTZ"],
  unlimitedTypes: ["CHAR", "VARCHAR", "VARBIT", "DECIMAL"],
  defaultParameters: { TIME: [6], TIMETZ: [6], TIMESTAMP: [6], TIMESTAMPTZ: [6] },
};
