import { expect, test } from "vitest";
import { AGGREGATES } from "../../../packages/sql/src/outline/functions.ts";
import { SCALARS } from "../../../packages/sql/src/outline/scalars.ts";
import { openSample, rowsOf } from "./sample.ts";

const CATALOGS = {
  duckdb: {
    sets: "SELECT upper(function_name) FROM duckdb_functions() WHERE function_type = 'macro' AND macro_definition ILIKE '%unnest(%'",
    aggregates: "SELECT upper(function_name) FROM duckdb_functions() WHERE function_type = 'aggregate'",
  },
  postgres: {
    sets: "SELECT upper(proname) FROM pg_proc WHERE proretset",
    aggregates: "SELECT upper(proname) FROM pg_proc WHERE prokind = 'a'",
  },
};

test.each(["duckdb", "postgres"])(
  "no function that is taken for a scalar returns a set or aggregates on %s",
  async (type) => {
    const sample = await openSample(type);
    const sets = await rowsOf(sample, CATALOGS[type].sets);
    const aggregates = await rowsOf(sample, CATALOGS[type].aggregates);
    await sample.remove();
    expect(sets).toContain("GENERATE_SUBSCRIPTS");
    expect(aggregates).toContain("SUM");
    expect([...sets, ...aggregates].filter((name) => SCALARS.has(name))).toEqual([]);
    expect(sets.filter((name) => AGGREGATES.has(name))).toEqual([]);
  },
);
