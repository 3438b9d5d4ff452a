import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { failure, keep, named, setUp } from "./support.ts";

describe.each(ENGINES)("objects on %s", (type) => {
  test("awkward names stay names", async () => {
    const { use, engine } = await setUp(type);
    const schema = `a"b'c.d \\ é`;
    const [table, view] = [
      { schema, name: `t"; select '$1` },
      { schema, name: "select" },
    ];
    await use(async (session) => {
      await session.createSchemas([{ schema }, { schema }, { schema: "s" }]);
      await session.createTable(table, [{ name: `c"'`, type: "int" }]);
      await session.replaceViews([{ name: view, query: `SELECT * FROM ${engine.quoteName(table)}` }], [], keep);
      expect(await session.listObjects([{ schema, catalog: engine.defaultCatalog }, { schema: "missing" }])).toEqual([
        { name: view, type: "view" },
        { name: table, type: "table" },
      ]);
      expect(await session.listObjects([])).toEqual([]);
      expect(await session.columnsOf(view)).toMatchObject([{ name: `c"'` }]);
      expect(await session.dependentViews([table, view])).toEqual([{ view, reads: table }]);
    });
  });

  test("looking for what is missing leaves a transaction usable", async () => {
    const { use, sql } = await setUp(type);
    await use((session) =>
      session.transaction(async () => {
        await session.createTableAs(named("t"), "SELECT 1 AS a");
        for (const name of [named("u"), { schema: "no", name: "t" }, { catalog: "no", schema: "s", name: "t" }]) {
          expect(await session.columnsOf(name)).toBeUndefined();
        }
        expect(await session.dropSchemaIfEmpty({ schema: "s" })).toBe(false);
        await session.drop({ name: named("u"), type: "table" });
        await session.drop({ name: { schema: "no", name: "v" }, type: "view" });
      }),
    );
    expect(await sql("SELECT * FROM s.t")).toEqual([["1"]]);
  });

  test("a schema is dropped only when nothing at all is in it", async () => {
    const { use, sql } = await setUp(type);
    const drop = () => use((session) => session.dropSchemaIfEmpty({ schema: "s" }));
    await sql("CREATE SEQUENCE s.n");
    expect(await drop()).toBe(false);
    await sql("DROP SEQUENCE s.n");
    expect([await drop(), await drop()]).toEqual([true, true]);
    expect(await sql("SELECT 1 FROM information_schema.schemata WHERE schema_name = 's'")).toEqual([]);
  });

  test("rivals can create the same schemas", async () => {
    const { use, sql } = await setUp(type);
    const schemas = Array.from({ length: 10 }, (_, index) => ({ schema: `r${index}` }));
    await Promise.all([1, 2, 3].map(() => use((session) => session.createSchemas(schemas))));
    expect(await sql("SELECT count(*) FROM information_schema.schemata WHERE schema_name LIKE 'r_'")).toEqual([["10"]]);
  });

  test("dependent views are the direct readers, however they spell the name", async () => {
    const { use, sql } = await setUp(type);
    await sql(`CREATE TABLE s.t (a int); CREATE TABLE t (a int);
      CREATE VIEW s.direct AS SELECT x.a FROM S.T x, s.t y; CREATE VIEW s.indirect AS SELECT * FROM s.direct;
      CREATE VIEW s.nested AS SELECT (SELECT count(*) FROM "s"."t") AS n;
      CREATE VIEW s.shadow AS WITH t AS (SELECT 's.t' AS a) SELECT * FROM t`);
    const found = await use((session) => session.dependentViews([named("t"), named("missing")]));
    expect(found).toEqual(["direct", "nested"].map((name) => ({ view: named(name), reads: named("t") })));
  });

  test("replacing a table may read it, change its columns, and keeps the views on it", async () => {
    const { use, sql } = await setUp(type);
    await sql(
      "CREATE TABLE s.t AS SELECT 1 AS a; CREATE VIEW s.ours AS SELECT * FROM s.t; CREATE VIEW s.theirs AS SELECT a FROM s.ours",
    );
    const policy = ({ name }) => (name === "ours" ? { query: "SELECT * FROM s.t" } : "keep");
    const replace = (query) => use((session) => session.replaceTable(named("t"), query, policy));
    expect(await replace("SELECT a FROM s.t UNION ALL SELECT a + 1 FROM s.ours")).toBe(2);
    expect(await replace("SELECT 'x' AS b, a::bigint * 10 AS a FROM s.t")).toBe(2);
    await failure(replace("SELECT b, b::int AS a FROM s.t"));
    expect(await sql("SELECT * FROM s.ours ORDER BY a")).toEqual([
      ["x", "10"],
      ["x", "20"],
    ]);
    expect(await sql("SELECT * FROM s.theirs ORDER BY a")).toEqual([["10"], ["20"]]);
  });

  test("altering a table is all or nothing, and our views follow", async () => {
    const { use, sql } = await setUp(type);
    await sql("CREATE TABLE s.t AS SELECT 1 AS a, 'x' AS b, 3 AS c; CREATE VIEW s.v AS SELECT * FROM s.t");
    const alter = (...changes) =>
      use((session) => session.alterTable(named("t"), changes, () => ({ query: "SELECT * FROM s.t" })));
    await alter({ kind: "add", path: ["d"], type: "date" });
    expect(await sql("SELECT * FROM s.v")).toEqual([["1", "x", "3", null]]);
    await failure(alter({ kind: "drop", path: ["c"] }, { kind: "changeType", path: ["b"], type: "int" }));
    expect(await sql("SELECT * FROM s.v")).toEqual([["1", "x", "3", null]]);
    await alter({ kind: "drop", path: ["c"] }, { kind: "changeType", path: ["a"], type: "decimal(12,1)" });
    expect(await sql("SELECT * FROM s.v")).toEqual([["1.0", "x", null]]);
    expect((await use((session) => session.columnsOf(named("v")))).map(({ name }) => name)).toEqual(["a", "b", "d"]);
  });

  test("a table with an index can be altered, and then written, in one transaction", async () => {
    const { use, sql } = await setUp(type);
    await sql(
      "CREATE TABLE s.t AS SELECT 1 AS a, 2 AS b, 3 AS c; CREATE UNIQUE INDEX by_c ON s.t (c); CREATE INDEX by_a ON s.t (a)",
    );
    await use((session) =>
      session.transaction(async () => {
        await session.alterTable(
          named("t"),
          [
            { kind: "drop", path: ["a"] },
            { kind: "changeType", path: ["c"], type: "bigint" },
          ],
          keep,
        );
        await session.execute("INSERT INTO s.t VALUES (4, 5000000000)");
      }),
    );
    await failure(sql("INSERT INTO s.t VALUES (0, 3)"));
    expect(await sql("SELECT * FROM s.t ORDER BY b")).toEqual([
      ["2", "3"],
      ["4", "5000000000"],
    ]);
  });

  test("views are replaced and dropped all or nothing", async () => {
    const { use, sql } = await setUp(type);
    await sql(
      "CREATE VIEW s.a AS SELECT 1 AS x; CREATE VIEW s.old AS SELECT 1 AS x; CREATE VIEW s.older AS SELECT * FROM s.old; CREATE TABLE s.t (x int)",
    );
    const views = [
      { name: named("a"), query: "SELECT 'new' AS y -- comment" },
      { name: named("b"), query: "SELECT * FROM s.a" },
    ];
    const drops = [named("old"), named("older"), named("missing")];
    const names = async () =>
      (await use((session) => session.listObjects([{ schema: "s" }]))).map(({ name }) => name.name);
    await failure(
      use((session) => session.replaceViews([...views, { name: named("c"), query: "SELECT nope" }], drops, keep)),
    );
    await failure(
      use((session) => session.replaceViews([...views, { name: named("t"), query: "SELECT 1" }], drops, keep)),
    );
    await failure(use((session) => session.replaceViews(views, [named("t")], keep)));
    expect([await names(), await sql("SELECT * FROM s.a")]).toEqual([["a", "old", "older", "t"], [["1"]]]);
    await use((session) => session.replaceViews(views, drops, keep));
    expect([await names(), await sql("SELECT y FROM s.b")]).toEqual([["a", "b", "t"], [["new"]]]);
  });

  test.each(["table", "view"] as const)("comments on a %s are kept as text", async (kind) => {
    const { use, sql } = await setUp(type);
    await sql(`CREATE ${kind} s.t AS SELECT 1 AS a, 2 AS "constructor"`);
    const text = "it's \\ 'quoted';\n-- é";
    await use((session) =>
      session.comment({ name: named("t"), type: kind }, { object: text, columns: { a: "first", gone: "x" } }),
    );
    const read =
      type === "duckdb"
        ? `SELECT (SELECT comment FROM duckdb_${kind}s() WHERE schema_name = 's'), comment FROM duckdb_columns() WHERE schema_name = 's' ORDER BY column_index`
        : "SELECT obj_description('s.t'::regclass), col_description('s.t'::regclass, n) FROM generate_series(1, 2) n";
    expect(await sql(read)).toEqual([
      [text, "first"],
      [text, null],
    ]);
  });
});
