import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { createEngine } from "@sqlweft/engine-duckdb";
import { expect, onTestFinished, test } from "vitest";
import { openWorkspace } from "../../../apps/cli/src/api/workspace.ts";
import { exportModels } from "../../../apps/cli/src/serving/export.ts";
import { openStaging } from "../../../apps/cli/src/serving/staging.ts";
import { createProject } from "../../src/project.ts";
import { twoGateways } from "../gateways/support.ts";

async function exportTo(project, path, { signal, ...options } = {}) {
  const env = { ...process.env, ...project.env };
  const workspace = await openWorkspace({ paths: [project.root], env, signal, onEvent: (e) => project.events.push(e) });
  const format = /duckdb|\.wal$/.test(path) ? "duckdb" : "parquet";
  const absolute = /^(\/|s3:)/.test(path) ? path : join(project.root, path);
  return exportModels(workspace, { format, path: absolute, ...options }).finally(workspace.close);
}

/** Runs SQL in an exported file, or with none in memory. `$` is the project's directory. */
async function read({ root }, database, sql) {
  const engine = createEngine({ type: "duckdb", options: { database }, baseDirectory: root, locationOf() {} });
  const result = engine.withSession((session) => session.query(sql.replaceAll("$", root)));
  return (await result.finally(() => engine.close())).rows;
}

/** Another program, with the file open. It answers each line of SQL with a line of rows. */
async function startApp(file, access_mode) {
  const script = `(async () => {
    const instance = await require("@duckdb/node-api").DuckDBInstance.create(...JSON.parse(process.argv[1]));
    const connection = await instance.connect();
    for await (const sql of require("readline").createInterface({ input: process.stdin }))
      console.log(String((await connection.runAndReadAll(sql)).getRows()));
  })()`;
  const child = spawn(process.execPath, ["-e", script, JSON.stringify([file, { access_mode }])], {
    cwd: import.meta.dirname,
  });
  const kill = () => child.kill("SIGKILL") && once(child, "exit");
  onTestFinished(() => void child.kill("SIGKILL"));
  const ask = async (sql) => child.stdin.write(`${sql}\n`) && String(await once(child.stdout, "data")).trim();
  await ask("SELECT 1");
  return { ask, kill };
}

const filesIn = ({ root }, folder) => fs.readdirSync(join(root, folder), { recursive: true }).sort();
const TYPES = "SELECT column_name, column_type FROM (DESCRIBE FROM";

test("DuckDB's models are exported as tables with their names, types, values and comments", async () => {
  const project = await createProject("duckdb");
  await project.sql(`CREATE TABLE main.kinds AS SELECT * EXCLUDE (large_enum) FROM test_all_types()`);
  project.model("serving.kinds", "kind VIEW", "SELECT *, 1::VARIANT AS anything FROM main.kinds");
  const awkward = `SELECT 12345678901234567890123::HUGEINT AS n, /* Exact. */ {'HUGEINT': [n]} AS nested,
    -to_microseconds(1) AS span, TIMETZ '01:02:03+05:30' AS zoned`;
  project.model("serving.sums", "kind FULL, description 'It''s all here'", awkward);
  project.write("models/odd.sql", `MODEL (name serving."../it's", kind FULL);\nSELECT 1 AS n WHERE false`);
  project.model("serving.inline", "kind EMBEDDED", "SELECT 1 AS n");
  project.model("staging.private", "kind FULL", "SELECT 1 AS n");
  await project.apply();

  const result = await exportTo(project, "out/app.duckdb", { selectModels: ["serving.*"] });
  expect(result.skipped).toEqual(["serving.inline"]);
  const app = (sql) => read(project, "out/app.duckdb", sql);
  expect(await app("SELECT table_schema, table_name, table_type FROM information_schema.tables ORDER BY ALL")).toEqual(
    ["../it's", "kinds", "sums"].map((name) => ["serving", name, "BASE TABLE"]),
  );
  for (const sql of ["FROM serving.kinds", `${TYPES} serving.kinds)`, "FROM serving.sums"]) {
    expect(await app(sql)).toEqual(await project.sql(sql));
  }
  expect(await app("SELECT comment FROM duckdb_tables() WHERE table_name = 'sums'")).toEqual([["It's all here"]]);
  const manifest = JSON.parse((await app("SELECT weft_export()"))[0][0]);
  expect(manifest.tables.map(({ table, rows }) => `${table} ${rows}`).sort()).toEqual([
    "../it's 0",
    "kinds 3",
    "sums 1",
  ]);

  await expect(exportTo(project, "out/files")).rejects.toThrow(/serving.kinds could not be exported.*DECIMAL\(38,0\)/s);
  await exportTo(project, "out/files", { selectModels: ["serving.* & ^serving.kinds"] });
  const sums = "'$/out/files/serving/sums.parquet'";
  expect(await read(project, undefined, `FROM ${sums}`)).toEqual(await project.sql("FROM serving.sums"));
  expect((await read(project, undefined, `${TYPES} ${sums})`))[0]).toEqual(["n", "DECIMAL(38,0)"]);
  expect(filesIn(project, "out")).toEqual([
    ...["app.duckdb", "files", "files/_weft_export.json", "files/serving"],
    ...["files/serving/%2E%2E%2Fit%27s.parquet", "files/serving/sums.parquet"],
  ]);
});

test("an environment on two engines is exported under its models' names, as of one moment", async () => {
  const { project } = await twoGateways("postgres", "duckdb");
  await project.sql("CREATE SCHEMA raw; CREATE TABLE raw.t AS SELECT 1 AS n");
  const values = `SELECT 9007199254740993::bigint AS big, 1::numeric / 3 AS third, '\\x00ff'::bytea AS bytes,
    timestamptz '2024-03-30 20:45:00.123456+00' AS at, ARRAY['a,b', NULL] AS list, '' AS empty, NULL::text AS nothing`;
  project.model("a.values", "kind FULL", values);
  project.model("a.view_1", "kind VIEW", "SELECT n FROM raw.t");
  project.model("a.view_2", "kind VIEW", "SELECT n FROM a.view_1, a.values, (SELECT pg_sleep(0.2)) AS pause");
  project.model("a.view_3", "kind VIEW", "SELECT raw.t.n FROM raw.t, a.view_2");
  project.model("a.duck", "kind FULL, gateway other, dialect duckdb", "SELECT big, 'prod' AS env FROM a.values");
  await project.apply();
  project.edit("models/a.duck.sql", "'prod'", "'dev'");
  await project.apply({ environment: "dev" });

  const row = ["9007199254740993", "0.33333333333333333333", "\\x00\\xFF", "2024-03-30 20:45:00.123456+00"];
  const expected = [[...row, "['a,b', NULL]", "", null]];
  const meanwhile = [];
  const onTable = ({ model }) => model === "a.view_1" && meanwhile.push(project.sql("UPDATE raw.t SET n = 2"));
  const result = await exportTo(project, "app.duckdb", { environment: "dev", onTable });
  await Promise.all(meanwhile);
  expect(result.tables.map(({ table }) => table).sort()).toEqual(["duck", "values", "view_1", "view_2", "view_3"]);
  expect(await read(project, "app.duckdb", "FROM a.values")).toEqual(expected);
  expect(await read(project, "app.duckdb", "FROM a.duck, a.view_1, a.view_3")).toEqual([[row[0], "dev", "1", "1"]]);

  await exportTo(project, "files", { selectModels: ["a.values", "a.duck"] });
  expect(await read(project, undefined, "FROM '$/files/a/values.parquet'")).toEqual(expected);
  expect(await read(project, undefined, "FROM '$/files/a/duck.parquet'")).toEqual([[row[0], "prod"]]);
});

test("an export waits for a run that writes its models' parents", async () => {
  const project = await createProject("postgres");
  await project.sql("CREATE SCHEMA raw; CREATE TABLE raw.t AS SELECT 1 AS n");
  project.model("a.parent", "kind FULL", "SELECT n FROM raw.t");
  project.model("a.child", "kind VIEW", "SELECT n FROM a.parent");
  await project.apply();
  const started = (type) =>
    expect.poll(() => project.events.some((e) => e.type === type), { timeout: 60_000 }).toBe(true);
  project.events.length = 0;
  const engine = project.database.open();
  const work = await engine.withSession((session) =>
    session.transaction(async () => {
      await session.execute("LOCK raw.t; UPDATE raw.t SET n = 2");
      const run = project.run({ executionTime: "2024-01-09", selectModels: ["a.parent"] });
      await started("buildStarted");
      const exported = exportTo(project, "app.duckdb", { selectModels: ["a.child"] });
      await started("waiting");
      return [run, exported];
    }),
  );
  await Promise.all(work);
  expect(await read(project, "app.duckdb", "FROM a.child")).toEqual([["2"]]);
});

async function exportedShop() {
  const project = await createProject("duckdb", { state: "duckdb" });
  await project.sql("CREATE TABLE main.raw AS SELECT '1' AS n");
  project.model("serving.first", "kind VIEW", "SELECT n FROM main.raw");
  project.model("serving.second", "kind VIEW", "SELECT CAST(n AS INT) AS n FROM serving.first");
  await project.apply();
  for (const path of ["out/app.duckdb", "out/files"]) await exportTo(project, path);
  const exported = async () => [
    ...(await read(project, "out/app.duckdb", "FROM serving.first"))[0],
    ...(await read(project, undefined, "FROM '$/out/files/serving/first.parquet'"))[0],
  ];
  return { project, exported, at: (path) => join(project.root, path) };
}

test("the earlier export stays whole until a new one is complete, and then leaves nothing behind", async () => {
  const { project, exported, at } = await exportedShop();
  const before = filesIn(project, "out");
  await project.sql("UPDATE main.raw SET n = 'two'");
  for (const path of ["out/app.duckdb", "out/files"]) {
    await expect(exportTo(project, path)).rejects.toThrow("serving.second could not be exported: Conversion Error");
    const stop = new AbortController();
    const stopped = { signal: stop.signal, onTable: () => stop.abort(), selectModels: ["serving.first"] };
    await expect(exportTo(project, path, stopped)).rejects.toThrow(/cancel|abort/i);
  }
  expect([await exported(), filesIn(project, "out")]).toEqual([["1", "1"], before]);

  // As after a kill between the two renames.
  const { old } = openStaging(at("out/files"));
  fs.renameSync(at("out/files"), old);
  fs.renameSync(dirname(old), dirname(old).replace(`-${process.pid}-`, "-2147483647-"));
  await expect(exportTo(project, "out/files")).rejects.toThrow("Conversion Error");
  expect(filesIn(project, "out")).toEqual(before);

  const writer = await startApp(at("out/app.duckdb"), "READ_WRITE");
  await writer.ask("INSERT INTO serving.first VALUES ('stale')");
  await project.sql("UPDATE main.raw SET n = '2'");
  await expect(exportTo(project, "out/app.duckdb")).rejects.toMatchObject({
    hint: expect.stringContaining("read-only"),
  });
  await writer.kill();
  expect(filesIn(project, "out")).toContain("app.duckdb.wal");

  const reader = await startApp(at("out/app.duckdb"), "READ_ONLY");
  fs.chmodSync(at("out/app.duckdb"), 0o640);
  fs.symlinkSync("out/app.duckdb", at("link.duckdb"));
  project.write("out/files/.gitignore", "*");
  expect(await project.weft("export", "duckdb", "link.duckdb")).toContain("Exported 2 models of prod to link.duckdb.");
  await exportTo(project, "out/files", { selectModels: ["serving.first"] });
  expect(await reader.ask("FROM serving.first")).toBe("1,stale");
  expect(await exported()).toEqual(["2", "2"]);
  expect(fs.statSync(at("out/app.duckdb")).mode & 0o777).toBe(0o640);
  expect(filesIn(project, "out")).toEqual(
    ["files/.gitignore", ...before].filter((name) => !/second/.test(name)).sort(),
  );
});

test("what is not an earlier export is refused, and left as it is", async () => {
  const { project, at } = await exportedShop();
  const [main, state] = [project.database, project.stateDatabase].map(({ connection }) => connection.database);
  fs.symlinkSync(main, at("symlink.duckdb"));
  fs.symlinkSync(dirname(state), at("linked"));
  fs.linkSync(main, at("hard.duckdb"));
  fs.copyFileSync(main, at("backup.duckdb"));
  project.write("notes.duckdb", "Some words of mine.");
  project.write("gone.duckdb.wal", "log");
  project.write("out/files/serving/mine.parquet", "mine");
  await read(project, "out/app.duckdb", "CREATE TABLE serving.mine (n INT)");
  const contents = () =>
    filesIn(project, ".")
      .filter((name) => !/^(linked|\.cache|hard|symlink)/.test(name))
      .map((name) => [name, fs.statSync(at(name)).isFile() && fs.statSync(at(name)).mtimeMs]);
  const before = contents();

  for (const [path, message, options] of [
    [main, "is the project's main database"],
    ["symlink.duckdb", "is the project's main database"],
    ["hard.duckdb", "is the project's main database"],
    [`${main}.wal`, "shares a write-ahead log with the project's main database"],
    ["linked/warehouse.duckdb", "is the project's state database"],
    ["linked", "holds the project's state database"],
    ["backup.duckdb", "is not an export that Weft made"],
    ["notes.duckdb", "is not an export that Weft made"],
    ["gone.duckdb", "write-ahead log of a database that is gone"],
    ["out/app.duckdb", "holds serving.mine, which Weft did not export"],
    ["out/files", "holds serving/mine.parquet, which Weft did not export"],
    ["models", "holds serving.first.sql, which Weft did not export"],
    ["config.yaml", "is not a directory"],
    ["models", "is a directory", { format: "duckdb" }],
    ["s3://bucket/app.duckdb", "needs a path on this machine"],
    ["Serving.v2.duckdb", "would refuse serving.first as ambiguous"],
    ["new.duckdb", "sevring.* matches no model", { selectModels: ["serving.*", "sevring.*"] }],
    ["new.duckdb", "Environment dev does not exist", { environment: "dev" }],
  ]) {
    await expect(exportTo(project, path, options), path).rejects.toThrow(message);
  }
  expect(contents()).toEqual(before);
  expect(await project.sql("FROM serving.first")).toEqual([["1"]]);
});
