import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createRuntime, loadConfiguration, loadProject } from "@sqlweft/project";
import { splitName } from "@sqlweft/sql";
import { afterAll, describe, expect, test } from "vitest";
import { createDatabase, ENGINES } from "../../src/databases.ts";

const TRICKY = 'O\'Brien \\ "@n" @{n} ; -- $1';

const TABLES = `CREATE SCHEMA raw;
CREATE TABLE raw.rides (id INT, status TEXT, fare INT, tip INT, "Odd Name" TEXT);
INSERT INTO raw.rides VALUES (1, 'done', 7, 2, 'x'), (2, 'done', NULL, 0, 'y'), (3, 'no show', NULL, NULL, 'z');
CREATE TABLE raw.old_rides (status TEXT, id INT, fare TEXT);
INSERT INTO raw.old_rides VALUES ('done', 1, 'n/a'), ('lost', 9, 'n/a');`;

const KEY_ROWS = `(VALUES
  (1, 'a|b', CAST(1.50 AS DECIMAL(5, 2)), DATE '2024-01-31', TIMESTAMP '2024-01-31 12:00:00.5', TRUE),
  (2, 'Zoë ''x''', NULL, NULL, NULL, FALSE),
  (3, '', -2, NULL, NULL, NULL)) AS t(id, s, amount, d, ts, flag)`;

// What SQLMesh 0.236.4 gives for the same calls on the same engines.
const SQLMESH_KEYS = {
  duckdb: [
    ["b9f504abfadb237c8ee622431fec0aa9", "a6acbd7fe3dcc4f4328712278f6da218", "b53c31b2f0f26ee27f81f0c978e4ba4e"],
    ["ae166a9e490fdca73c8e75395160a0c4", "13d2f2b19e131f73153e042a1e04de92", "79a6a5d63039023acd32b085cb9176ac"],
    ["6b5f94e9b4a239c0607a63477c2ed919", "158f89fbb36b9c28f77c8257b368e988", "fc5326d3a529f45078edd3036ae3f4d7"],
  ],
  postgres: [
    ["b9f504abfadb237c8ee622431fec0aa9", "a6acbd7fe3dcc4f4328712278f6da218", "e805eecb096626cac33549824625debc"],
    ["ae166a9e490fdca73c8e75395160a0c4", "13d2f2b19e131f73153e042a1e04de92", "74175ebb1f0bd47ee8ba0aa4bc54a256"],
    ["346346486e8c3334ee477669d997efb5", "5d7b9adcbe1c629ec722529dd12e5129", "058142c812f491491167ce47e23ecb92"],
  ],
};
const SQLMESH_SHA256_KEYS = [
  ["02d7ffdd9af64865614500294ee29085b92b096022c902dfee578573ad648a36"],
  ["a418e4ce0edf59602d13c824a0fc37ac47e94d50abd57748133202264256e836"],
  ["626938c3fd46f4155cc77ec411626ef8188af25ad6829f2ad4c068ebc5d92fbf"],
];

describe.each(ENGINES)("macros on %s", async (type) => {
  const database = await createDatabase(type);
  await database.sql(TABLES);
  const engine = database.open();
  const root = mkdtempSync(join(tmpdir(), "weft-macros-"));
  mkdirSync(join(root, "models"));
  const config = {
    gateways: { main: { connection: database.connection } },
    model_defaults: { dialect: type },
    variables: { tricky: TRICKY, n: -2, statuses: ["done", "lost"] },
  };
  writeFileSync(join(root, "config.yaml"), JSON.stringify(config));

  afterAll(async () => {
    await database.remove();
    rmSync(root, { recursive: true, force: true });
  });

  const execute = (sql) => engine.withSession((session) => session.query(sql));

  async function columnsOf(table) {
    const { schema, name } = splitName(table);
    const { rows } = await execute(`SELECT column_name, data_type FROM information_schema.columns
      WHERE table_schema = '${schema}' AND table_name = '${name}' ORDER BY ordinal_position`);
    return rows.length > 0 ? rows.map(([column, columnType]) => ({ name: column, type: columnType })) : undefined;
  }

  async function run(body) {
    writeFileSync(join(root, "models/m.sql"), `MODEL (name a.m, kind INCREMENTAL_UNMANAGED);\n${body}`);
    const configuration = await loadConfiguration({ paths: [root], env: { HOME: root, SQLMESH_HOME: root } });
    const [model] = (await loadProject(configuration, { defaultCatalog: engine.defaultCatalog })).models;
    const interval = { start: Date.parse("2024-01-02T00:00:00Z"), end: Date.parse("2024-01-04T00:00:00Z") };
    const context = { stage: "evaluating", interval, executionTime: interval.end, gateway: "main", model, columnsOf };
    const [sql] = await createRuntime(configuration).render(model, model.body.template, context);
    const result = await execute(sql.text);
    return {
      dependsOn: model.dependsOn,
      names: result.columns.map(({ name }) => name),
      rows: result.rows.map((row) => row.map((cell) => (cell === null ? null : String(cell)))),
    };
  }

  const rowsOf = async (body) => (await run(body)).rows;

  test("surrogate keys equal SQLMesh's", async () => {
    const keys =
      "@GENERATE_SURROGATE_KEY(id, s, amount, d, ts, flag), @GENERATE_SURROGATE_KEY(amount), @GENERATE_SURROGATE_KEY(ARRAY[id, 2], id + 1)";
    expect(await rowsOf(`SELECT ${keys} FROM ${KEY_ROWS} ORDER BY id`)).toEqual(SQLMESH_KEYS[type]);
    const sha = "@GENERATE_SURROGATE_KEY(id, s, hash_function := 'SHA256')";
    expect(await rowsOf(`SELECT ${sha} FROM ${KEY_ROWS} ORDER BY id`)).toEqual(SQLMESH_SHA256_KEYS);
  });

  test("a variable's text comes back unchanged, as a value and as a name", async () => {
    const { names, rows } = await run("SELECT @tricky AS @{tricky}, @'<@tricky>' AS b, 1-@n AS c");
    expect(names[0]).toBe(TRICKY);
    expect(rows).toEqual([[TRICKY, `<${TRICKY}>`, "3"]]);
  });

  test("safe arithmetic", async () => {
    const body =
      "SELECT @SAFE_ADD(fare, tip), @SAFE_SUB(fare, tip, 0 + tip), @SAFE_DIV(fare, tip), 14 / @SAFE_DIV(id + 6, tip) FROM raw.rides ORDER BY id";
    expect((await rowsOf(body)).map((row) => row.map((cell) => cell && Number(cell)))).toEqual([
      [9, 3, 3.5, 4],
      [0, 0, null, null],
      [null, null, null, null],
    ]);
  });

  test("@HAVERSINE_DISTANCE of one degree on the equator", async () => {
    const [[miles, kilometres]] = await rowsOf(
      "SELECT @HAVERSINE_DISTANCE(0, 0, 0, 1), @HAVERSINE_DISTANCE(0, 0, 1, 0, 'km')",
    );
    expect(Number(miles)).toBeCloseTo((3961 * Math.PI) / 180, 6);
    expect(Number(kilometres)).toBeCloseTo(((3961 * Math.PI) / 180) * 1.60934, 6);
  });

  test("@PIVOT", async () => {
    const { names, rows } = await run(`SELECT @PIVOT(status, ['done', 'no show'], prefix := 'n_'),
      @PIVOT(id, [1], agg := 'COUNT', cmp := '>=', then_value := status, else_value := NULL, distinct := TRUE, suffix := '_on') FROM raw.rides`);
    expect([names, rows]).toEqual([["n_done", "n_no show", "1_on"], [["2", "1", "2"]]]);
  });

  test("@STAR", async () => {
    const { names, rows } = await run(
      "SELECT @STAR(raw.rides, r, [FARE, 'tip'], 'p_', '_s') FROM raw.rides AS r WHERE id = 1",
    );
    expect([names, rows]).toEqual([["p_id_s", "p_status_s", "p_Odd Name_s"], [["1", "done", "x"]]]);
    expect(
      await rowsOf('SELECT @STAR(raw.rides, exclude := [status, "Odd Name"]) FROM raw.rides WHERE id = 1'),
    ).toEqual([["1", "7", "2"]]);
    await expect(run("WITH c AS (SELECT 1) SELECT @STAR(c) FROM c")).rejects.toThrow("cannot find the columns of c");
  });

  test("@UNION keeps the columns whose name and type agree", async () => {
    const ids = async (call) => (await rowsOf(`SELECT id FROM ${call} AS u ORDER BY id`)).flat().join();
    const { names, dependsOn } = await run("@UNION(raw.rides, raw.old_rides)");
    expect([names, dependsOn]).toEqual([
      ["id", "status"],
      ["raw.old_rides", "raw.rides"],
    ]);
    expect(await ids("@UNION(raw.rides, raw.old_rides)")).toBe("1,1,2,3,9");
    expect(await ids("@UNION('distinct', raw.rides, raw.old_rides)")).toBe("1,2,3,9");
    expect(await ids("@UNION(@n > 0, 'all', raw.rides, raw.old_rides)")).toBe("1,2,3");
  });

  test("@DEDUPLICATE", async () => {
    const { names, rows } = await run(
      "WITH d AS (@DEDUPLICATE(raw.rides, [UPPER(status)], ['tip ASC NULLS LAST', 'id'])) SELECT * FROM d ORDER BY id",
    );
    expect(names).toHaveLength(5);
    expect(rows.map(([id]) => id)).toEqual(["2", "3"]);
  });

  test.each([
    ["day", "'2024-02-28', '2024-03-01'", "2024-02-28,2024-02-29,2024-03-01"],
    ["day", "@start_ds, @end_date", "2024-01-02,2024-01-03"],
    ["week", "'2024-01-01', '2024-01-16'", "2024-01-01,2024-01-08,2024-01-15"],
    ["month", "'2024-01-01', '2024-03-01'", "2024-01-01,2024-02-01,2024-03-01"],
    ["quarter", "'2024-01-01', '2024-06-30'", "2024-01-01,2024-04-01"],
    ["year", "'2023-01-01', '2024-01-01'", "2023-01-01,2024-01-01"],
  ])("@DATE_SPINE by %s from %s", async (part, range, dates) => {
    const { names, rows, dependsOn } = await run(`@DATE_SPINE('${part}', ${range})`);
    expect([names, rows.flat().join(), dependsOn]).toEqual([[`date_${part}`], dates, []]);
  });

  test("loops, conditions and clause operators together", async () => {
    const { names, rows } = await run(`@DEF(twice, x -> x * 2);
      SELECT @EACH(@FILTER([1, 2, 3], k -> k != 2), k -> SUM(CASE WHEN id = k THEN @twice(id + 1) END) AS is_@k), @IF(@n > 0, 0 AS never)
      FROM raw.rides LEFT @JOIN(FALSE) raw.missing ON TRUE
      @WHERE(@n < 0) @AND(status IN @statuses OR tip IS NULL, @IF(@n > 0, FALSE))`);
    expect([names, rows]).toEqual([["is_1", "is_3"], [["4", "8"]]]);
  });

  test("@EVAL agrees with the engine on random arithmetic and logic", async () => {
    let state = 7;
    const pick = (choices) => {
      state = (state * 48271) % 2147483647;
      return choices[state % choices.length];
    };
    const number = (depth) =>
      depth === 0
        ? pick(["1", "2", "5", "@n", "NULLIF(1, 1)", "3"])
        : pick([
            () => `${number(depth - 1)} ${pick(["+", "-", "*"])} ${number(depth - 1)}`,
            () => `(${number(depth - 1)} - ${number(0)}) % 3`,
            () => `COALESCE(${number(depth - 1)}, 4)`,
          ])();
    const condition = () => `${pick(["", "NOT "])}${number(2)} ${pick(["<", "=", ">=", "<>"])} ${number(1)}`;
    const expressions = Array.from({ length: 100 }, () =>
      pick([() => number(3), () => `${condition()} ${pick(["AND", "OR"])} ${condition()} AND ${condition()}`])(),
    );
    const [ours] = await rowsOf(`SELECT ${expressions.map((each) => `CAST(@EVAL(${each}) AS TEXT)`)}`);
    const [theirs] = await rowsOf(`SELECT ${expressions.map((each) => `CAST((${each}) AS TEXT)`)}`);
    expect(ours).toEqual(theirs);
    expect(new Set(ours).size).toBeGreaterThan(10);
  });
});
