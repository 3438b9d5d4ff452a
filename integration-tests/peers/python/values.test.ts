import { expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { rows } from "../../test/language/rows.ts";
import { pythonModel, pythonProject } from "./project.ts";

/** A type, then values that must come back from a DataFrame as they went in. Each column gets a NULL as well. */
const COLUMNS = [
  ["BIGINT", "9223372036854775807", "-9007199254740993"],
  ["INT", "1", "-2147483648"],
  ["DECIMAL(38, 10)", "1234567890123456789012345678.0123456789", "-0.0000000001"],
  ["DECIMAL(10, 2)", "19.99", "-0.01"],
  ["DOUBLE PRECISION", "NaN", "-Infinity", "0.30000000000000004", "1e-300"],
  ["DOUBLE PRECISION", "1.5"],
  ["REAL", "0.1"],
  ["BOOLEAN", "true", "false"],
  ["TEXT", "", "NULL", "it''s \"é😀\"\n\\N\t,"],
  ["DATE", "0001-01-01", "9999-12-31"],
  ["DATE", "infinity", "2024-02-29"],
  ["TIMESTAMP", "2024-01-01 01:02:03.000001", "9999-12-31 23:59:59.999999"],
  ["TIMESTAMPTZ", "2024-01-01 01:02:03.123456+05:30"],
  ["TIME", "23:59:59.000001"],
  ["INTERVAL", "3 days 00:00:00.000001", "-01:30:00"],
  ["UUID", "4898322f-0763-403c-9126-577a1bbb8958"],
];
const OWN_COLUMNS = {
  duckdb: [
    ["HUGEINT", "170141183460469231731687303715884105727"],
    ["UBIGINT", "18446744073709551615"],
    ["TIMESTAMP_NS", "2024-01-01 00:00:00.123456789"],
    ["BLOB", "\\x00a\\x5C\\xFF"],
    ["JSON", '{"a": [1, 12345678901234567890]}', '"text"'],
    ["TEXT[]", String.raw`["a,b", "", NULL, "NULL", " x]", "it''s", "k=v", "b\\c"]`, "[]"],
    ["DOUBLE[]", "[NaN, NULL, 1.5]"],
    ["STRUCT(n BIGINT, l DATE[], t TEXT)", '{n: 9007199254740993, l: [2024-01-01, NULL], t: "}: "}'],
    ["MAP(TEXT, DECIMAL(30, 2))", '{"a=b"=1234567890123456789012.34, c=NULL}'],
  ],
  postgres: [
    ["NUMERIC", "123456789012345678901234567890.12", "NaN"],
    ["BYTEA", "\\x00615cff"],
    ["JSONB", '{"a": [1, 12345678901234567890, 0.12345678901234567890123]}', '"text"', "null"],
    ["TEXT[]", String.raw`{"a,b","",NULL,"NULL"," x}","it''s","b\\c"}`, "{}"],
    ["BIGINT[]", "{9007199254740993,NULL}"],
  ],
};

test.each(ENGINES)("values keep every digit through fetchdf and back into a table, on %s", async (engine) => {
  const project = await pythonProject(engine);
  const columns = [...COLUMNS, ...OWN_COLUMNS[engine]].map(([type, ...values], index) => ({
    name: `c${index}`,
    type,
    values,
  }));
  const selects = [0, 1, 2, 3, 4].map((row) => {
    const cells = columns.map(
      ({ name, type, values }) => `CAST(${row < values.length ? `'${values[row]}'` : "NULL"} AS ${type}) AS ${name}`,
    );
    return `SELECT ${row} AS id, ${cells.join(", ")}`;
  });
  project.model("a.source", "kind FULL", selects.join(" UNION ALL "));
  const types = JSON.stringify({ id: "int", ...Object.fromEntries(columns.map(({ name, type }) => [name, type])) });
  project.write(
    "models/copy.py",
    pythonModel(`"a.copy", columns=${types}`, 'return context.fetchdf("SELECT * FROM a.source")'),
  );
  project.write(
    "models/dtypes.py",
    pythonModel(
      '"a.dtypes", columns={"seen": "text"}',
      `
frame = context.fetchdf("""
  SELECT 1::INT AS i, 1.25::DECIMAL(10, 2) AS d, AVG(n) AS a, DATE '2024-01-01' AS day, 1234567890123456789.25::DECIMAL(38, 2) AS big
  FROM (VALUES (1), (1), (2)) AS t (n)""")
many = context.fetchdf("SELECT n FROM generate_series(1, 25000) AS t (n)")
one = context.engine_adapter.fetchone("SELECT 1.50::DECIMAL(10, 2), DATE '2024-01-01'")
return [{"seen": f"{' '.join(map(str, frame.dtypes))} {(frame.big * 2.0)[0]} {many.n.sum()} {one}"}]`,
    ),
  );
  project.write(
    "models/made.py",
    pythonModel(
      '"a.made", columns={"i": "bigint", "2024": "string", "at": "timestamp", "day": "date", "j": "json", "f": "double"}',
      `
import numpy as np, pandas as pd
late = pd.Timestamp("2024-01-01 23:00:00.000001", tz="-05:00")
return pd.DataFrame({
    "extra": 1, "F": [np.nan, np.inf], "i": [2.0, None], 2024: pd.Categorical(["x", None]), "at": [late, pd.NaT],
    "day": late, "j": [{"n": np.int64(2**60), "l": np.array([0.5])}, None],
})`,
    ),
  );
  await project.apply();

  for (const { name, type } of columns) {
    const select = (table: string) => project.sql(`SELECT ${name} FROM a.${table} ORDER BY id`);
    expect.soft(await select("copy"), type).toEqual(await select("source"));
  }
  const dtypes =
    engine === "duckdb" ? "int32 float64 float64 datetime64[us] object" : "int64 float64 float64 object object";
  expect(await rows(project, "SELECT * FROM a.dtypes")).toEqual([
    `${dtypes} 2469135780246913578.500 312512500 (Decimal('1.50'), datetime.date(2024, 1, 1))`,
  ]);
  expect(await rows(project, "SELECT * FROM a.made")).toEqual([
    '2|x|2024-01-02 04:00:00.000001|2024-01-02|{"n":1152921504606846976,"l":[0.5]}|null',
    `null|null|null|2024-01-02|null|${engine === "duckdb" ? "inf" : "Infinity"}`,
  ]);
});
