import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readdir, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inspect } from "node:util";
import { createEngine } from "@sqlweft/engine-duckdb";
import { expect, onTestFinished, test, vi } from "vitest";
import { batchesOf, failure, keep, named, setUp } from "./support.ts";

async function project() {
  const directory = await mkdtemp(join(tmpdir(), "weft-duckdb-"));
  onTestFinished(() => rm(directory, { recursive: true, force: true }));
  const open = (options) => {
    const engine = createEngine({
      type: "duckdb",
      options,
      baseDirectory: directory,
      locationOf: (key) => ({ file: key }),
    });
    onTestFinished(() => engine.close());
    const sql = async (text) => (await engine.withSession((session) => session.query(text))).rows;
    return { engine, sql };
  };
  return { directory, open };
}

test.each([
  ["to its end", 2, Infinity],
  ["in part", 3_000_000, 1],
])("a stream that is read %s does not keep the file open", async (_, size, wanted) => {
  const { directory, open } = await project();
  const { engine, sql } = open({ database: "shop.db" });
  await sql("CREATE TABLE t AS SELECT 1 AS a");
  await engine.withSession(async (session) => {
    let count = 0;
    for await (const _ of (await session.stream(`FROM range(${size})`)).batches) if (++count >= wanted) break;
    expect((await session.query("FROM t")).rows).toEqual([["1"]]);
  });
  await engine.close();
  // An open file has its log beside it.
  expect(await readdir(directory)).toEqual(["shop.db"]);
});

test.each(["shop.db", "Shop.v2.duckdb", "main.db", ".hidden.db", "my-data", ":memory:", undefined])(
  "the default catalog of %s is known before it is opened, and may also name a schema",
  async (database) => {
    const { directory, open } = await project();
    const { engine, sql } = open({ database });
    const schema = engine.defaultCatalog;
    expect(await readdir(directory)).toEqual([]);
    expect(await sql("SELECT lower(current_database())")).toEqual([[schema]]);
    const [table, view] = [
      { schema, name: "t" },
      { schema, name: "v" },
    ];
    const columns = [{ name: "a", type: "INTEGER" }];
    await engine.withSession(async (session) => {
      await session.createSchemas([{ schema }]);
      await session.createTable(table, columns);
      await session.load(table, columns, batchesOf([["1"]]));
      await session.execute(`CREATE INDEX i ON ${engine.quoteName(table)} (a)`);
      await session.replaceViews([{ name: view, query: `FROM ${engine.quoteName(table)}` }], [], keep);
      await session.comment({ name: table, type: "table" }, { object: "x", columns: { A: "y" } });
      await session.alterTable(table, [{ kind: "changeType", path: ["a"], type: "BIGINT" }], keep);
      expect(await session.dependentViews([table])).toEqual([{ view, reads: table }]);
      expect((await session.listObjects([{ schema }])).map(({ name }) => name)).toEqual([table, view]);
    });
    expect(await sql("SELECT comment FROM duckdb_columns() WHERE table_name = 't'")).toEqual([["y"]]);
    await engine.close();
    if (database && database !== ":memory:") expect(await sql(`FROM ${engine.quoteName(view)}`)).toEqual([["1"]]);
  },
);

test("catalogs are attached in order, with their options", async () => {
  const { open } = await project();
  const writer = open({ database: "source.db" });
  await writer.sql("CREATE TABLE t AS SELECT 1 AS a");
  await writer.engine.close();
  const { engine, sql } = open({
    catalogs: { first: "it's.db", scratch: ":memory:", raw: { type: "duckdb", path: "source.db", read_only: true } },
  });
  expect([engine.defaultCatalog, await sql("SELECT current_database()")]).toEqual(["first", [["first"]]]);
  const name = { catalog: "scratch", schema: "s", name: "t" };
  await engine.withSession(async (session) => {
    await session.transaction(async () => {
      await session.createSchemas([name]);
      await session.createTableAs(name, "FROM raw.t");
    });
    expect(await session.listObjects([name, { schema: "s" }])).toEqual([{ name, type: "table" }]);
  });
  expect((await failure(sql("DELETE FROM raw.t"))).message).toContain("read-only");
});

test("views are switched in several catalogs by one call, and a bad one changes none", async () => {
  const { engine, sql } = (await project()).open({ catalogs: { a: "a.db", b: "b.db" } });
  const replace = (first, second) =>
    engine.withSession((session) =>
      session.replaceViews(
        [
          { name: { name: "v" }, query: first },
          { name: { catalog: "b", name: "v" }, query: second },
        ],
        [],
        keep,
      ),
    );
  await replace("SELECT 1", "SELECT 2");
  await failure(replace("SELECT 3", "SELECT nope"));
  expect(await sql("FROM a.v, b.v w")).toEqual([["1", "2"]]);
});

test("a transaction that writes to several catalogs sees its writes, and commits or rolls back as one", async () => {
  const { engine, sql } = (await project()).open({ catalogs: { a: "a.db", b: "b.db" } });
  const write = (last) =>
    engine.withSession((session) =>
      session.transaction(async () => {
        await session.execute("CREATE TABLE b.t AS SELECT 1 AS n");
        await session.execute("CREATE TABLE t AS SELECT 2 AS n");
        await session.comment({ name: { name: "t" }, type: "table" }, { columns: { n: "seen" } });
        await session.execute("INSERT INTO b.main.t VALUES (3); INSERT INTO t VALUES (4); DELETE FROM b.t WHERE n = 1");
        await session.execute(last);
      }),
    );
  await failure(write("INSERT INTO t VALUES ('x')"));
  expect(await sql("FROM duckdb_tables()")).toEqual([]);
  await write("SELECT 1");
  expect(await sql("FROM a.t UNION FROM b.t ORDER BY n")).toEqual([["2"], ["3"], ["4"]]);
  expect(await sql("SELECT comment FROM duckdb_columns() WHERE comment IS NOT NULL")).toEqual([["seen"]]);
});

test("a catalog called memory may be a file", async () => {
  const { engine, sql } = (await project()).open({ catalogs: { memory: "kept.db" } });
  await sql("CREATE TABLE t AS SELECT 1");
  await engine.close();
  expect(await sql("FROM t")).toEqual([["1"]]);
});

test("engines on one file share it, by whatever path", async () => {
  const { directory, open } = await project();
  const first = open({ database: "db.db" });
  await first.sql("CREATE TABLE t AS SELECT 1");
  await symlink(directory, join(directory, "link"));
  const second = open({ catalogs: { db: "link/db.db", other: ":memory:" } });
  await second.sql("INSERT INTO t VALUES (2)");
  expect(await first.sql("FROM t")).toEqual([["1"], ["2"]]);
  await first.engine.close();
  expect(await second.sql("SELECT count(*) FROM t")).toEqual([["2"]]);
  expect((await failure(open({ catalogs: { renamed: "db.db" } }).sql("SELECT 1"))).message).toContain("disagree");
});

test.each(["database", "catalogs"])(
  "a file in `%s` that another process holds is reported, and opens later",
  async (key) => {
    const { directory, open } = await project();
    const script = `require("@duckdb/node-api").DuckDBInstance.create(process.argv[1]).then((held) => {
    console.log("open"); process.stdin.on("end", () => held.closeSync()).resume(); })`;
    const holder = spawn(process.execPath, ["-e", script, join(directory, "db.db")], { cwd: import.meta.dirname });
    onTestFinished(() => void holder.kill());
    await once(holder.stdout, "data");
    vi.stubEnv("WEFT_DUCKDB_LOCK_WAIT", "0.1");
    onTestFinished(() => void vi.unstubAllEnvs());
    const { sql } = open({ [key]: key === "database" ? "db.db" : { db: "db.db" } });
    const error = await failure(sql("SELECT 1"));
    expect(error).toMatchObject({ reason: "unreachable", location: { file: key } });
    expect(error.message).toMatch(new RegExp(`db.db is in use by another process.*PID ${holder.pid}`));
    holder.stdin.end();
    await once(holder, "exit");
    expect(await sql("SELECT 1")).toEqual([["1"]]);
  },
);

test("a bad path is explained, and a file of another kind is left alone", async () => {
  const { directory, open } = await project();
  await writeFile(join(directory, "notes.db"), "my notes");
  expect((await failure(open({ database: "no/db.db" }).sql("SELECT 1"))).message).toContain("directory does not exist");
  expect((await failure(open({ database: "notes.db" }).sql("SELECT 1"))).message).toContain("not a valid DuckDB");
  expect(await readFile(join(directory, "notes.db"), "utf8")).toBe("my notes");
});

test("connector_config and extensions take effect, or are blamed", async () => {
  const { open } = await project();
  const settings = {
    threads: 3,
    allow_unsigned_extensions: true,
    enable_external_access: false,
    default_order: "DESC",
    enable_progress_bar: true,
    lock_configuration: false,
  };
  const { sql } = open({
    catalogs: { db: "db.db" },
    connector_config: settings,
    extensions: ["json", { name: "parquet" }],
  });
  expect(await sql(`SELECT ${Object.keys(settings).map((key) => `current_setting('${key}')`)}`)).toEqual([
    Object.values(settings).map(String),
  ]);
  const setting = await failure(open({ connector_config: { thraeds: 1 } }).sql("SELECT 1"));
  expect(setting).toMatchObject({
    location: { file: "connector_config" },
    message: expect.stringContaining("threads"),
  });
  const extension = await failure(open({ extensions: ["no_such"] }).sql("SELECT 1"));
  expect(extension).toMatchObject({ location: { file: "extensions" }, message: expect.stringContaining("no_such") });
  expect(await open({}).sql("SELECT current_setting('autoinstall_known_extensions')")).toEqual([["false"]]);
});

test("secrets are created from a list or a mapping", async () => {
  const { open } = await project();
  const secret = { type: "http", bearer_token: "it's-secret", extra_http_headers: { a: "b" } };
  const names = (secrets) =>
    open({ secrets }).sql("SELECT name FROM duckdb_secrets() WHERE NOT persistent ORDER BY name");
  expect(await names([secret, { ...secret, scope: ["http://127.0.0.1"] }])).toEqual([["__default_http"], ["http_1"]]);
  expect(await names({ "my secret": secret })).toEqual([["my secret"]]);
});

test.each([
  { secrets: [{ type: "http", bearer_token: "hunter2", nope: 1 }] },
  { secrets: [{ type: "http", extra_http_headers: "hunter2" }] },
  { catalogs: { pg: { type: "postgres", path: "host=127.0.0.1 password=hunter2" } } },
  { catalogs: { pg: "nope://me:hunter2@127.0.0.1/db" } },
  { database: "nope://me:hunter2@127.0.0.1" },
])("a secret stays out of errors and descriptions: %#", async (options) => {
  const { engine, sql } = (await project()).open(options);
  expect(inspect([await failure(sql("SELECT 1")), engine.description, engine.defaultCatalog])).not.toContain("hunter2");
});

test.each([
  [{ database: "a.db", catalogs: { b: "b.db" } }, /`database`.*cannot be used with `catalogs`/],
  [{ catalogs: { b: { path: "b.db", readonly: true } } }, /`catalogs.b.readonly`/],
  [{ catalogs: { b: { type: "sqlite" } } }, /`catalogs.b.path`.*missing/],
  [{ filesystems: [{ fs: "abfs" }] }, /`filesystems`.*not supported/],
  [{ connector_config: { TimeZone: "Asia/Tokyo" } }, /cannot change `TimeZone`/],
  [{ extensions: "json" }, /`extensions`.*list/],
  [{ secrets: [{ type: "s3", "a) b": 1 }] }, /`secrets.0.a\) b`/],
])("%j is refused", async (options, message) => {
  const { open } = await project();
  expect(() => open(options)).toThrow(message);
});

test("nested values, pivots and SHOW are printed by the engine", async () => {
  const { sql } = await setUp("duckdb");
  expect(await sql("SELECT {'a': [1.0::double, NULL]}, TIMESTAMP_NS '2024-01-01 00:00:00.123456789'")).toEqual([
    ["{'a': [1.0, NULL]}", "2024-01-01 00:00:00.123456789"],
  ]);
  expect(await sql("PIVOT (SELECT 'x' AS k, 2 AS v) ON k USING sum(v)")).toEqual([["2"]]);
  expect(await sql("CREATE TABLE t (a int); SHOW TABLES")).toEqual([["t"]]);
});

test("struct fields can be added and dropped, and a view without its table still exists", async () => {
  const { use, sql } = await setUp("duckdb");
  await sql(
    "CREATE TABLE s.t AS SELECT [{'a': 1, 'b': 2}] AS l; CREATE VIEW s.v AS FROM s.t; CREATE VIEW main.t AS FROM s.t",
  );
  const changes = [
    { kind: "add", path: ["l", "element", "c"], type: "int" },
    { kind: "drop", path: ["l", "element", "a"] },
  ];
  await use((session) => session.alterTable(named("t"), changes, keep));
  expect(await sql("FROM s.v")).toEqual([["[{'b': 2, 'c': NULL}]"]]);
  await sql("DROP TABLE s.t");
  for (const view of [named("v"), { schema: "main", name: "t" }]) {
    expect(await use((session) => session.columnsOf(view))).toMatchObject([{ name: "l" }]);
  }
});
