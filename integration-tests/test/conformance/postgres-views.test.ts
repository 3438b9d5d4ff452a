import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, expect, test } from "vitest";
import { administer } from "../../src/postgres.ts";
import { failure, keep, named, setUp } from "./support.ts";

const [reader, other] = ["reader", "other"].map((name) => `weft_${name}_${randomUUID().slice(0, 8)}`);
beforeAll(() => administer(`CREATE ROLE ${reader}; CREATE ROLE ${other}`));
afterAll(() => administer(`DROP ROLE ${reader}, ${other}`));

const CHANGES = {
  alterTable: (session, policy) =>
    session.alterTable(
      named("t"),
      [
        { kind: "changeType", path: ["a"], type: "bigint" },
        { kind: "drop", path: ["b"] },
      ],
      policy,
    ),
  replaceTable: (session, policy) => session.replaceTable(named("t"), "SELECT a::bigint FROM s.t", policy),
  replaceViews: (session, policy) =>
    session.replaceViews([{ name: named("t"), query: "SELECT 1::bigint AS a" }], [], policy),
};
const createBase = (call) => `CREATE ${call === "replaceViews" ? "VIEW" : "TABLE"} s.t AS SELECT 1 AS a, 2 AS b`;

const EVERYTHING = `SELECT relname, relkind, relowner::regrole, ARRAY(SELECT unnest(relacl)::text ORDER BY 1), reloptions, relispopulated,
    obj_description(oid), col_description(oid, 1), (SELECT attacl FROM pg_attribute WHERE attrelid = c.oid AND attnum = 1),
    (SELECT count(*) FROM pg_trigger WHERE tgrelid = c.oid), (SELECT count(*) FROM pg_rewrite WHERE ev_class = c.oid)
  FROM pg_class c WHERE relnamespace = 's'::regnamespace ORDER BY 1`;

test.each(Object.keys(CHANGES))("%s puts other people's views back with all they had", async (call) => {
  const { use, sql } = await setUp("postgres");
  await sql(`${createBase(call)}; GRANT SELECT ON s.t TO ${reader}, ${other}; COMMENT ON COLUMN s.t.a IS 'base';
    CREATE VIEW s.v WITH (security_barrier) AS SELECT a FROM s.t; ALTER VIEW s.v OWNER TO ${other};
    GRANT SELECT ON s.v TO ${reader} WITH GRANT OPTION; GRANT UPDATE (a) ON s.v TO PUBLIC; COMMENT ON VIEW s.v IS 'it''s \\';
    CREATE FUNCTION s.f() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NEW; END';
    CREATE TRIGGER g INSTEAD OF INSERT ON s.v FOR EACH ROW EXECUTE FUNCTION s.f();
    CREATE RULE r AS ON DELETE TO s.v DO INSTEAD NOTHING;
    CREATE MATERIALIZED VIEW s.m AS SELECT v.a FROM s.v, s.t; CREATE UNIQUE INDEX i ON s.m (a);
    CREATE MATERIALIZED VIEW s.empty AS SELECT a FROM s.m WITH NO DATA;
    ALTER DEFAULT PRIVILEGES GRANT DELETE ON TABLES TO ${reader}`);
  const normal = (rows) => rows.map((row) => row.with(3, row[3].replace(/^\{postgres=\w+\/postgres\}$/, "{}")));
  const before = normal(await sql(EVERYTHING));
  await use((session) => CHANGES[call](session, keep));
  expect(normal(await sql(EVERYTHING))).toEqual(before);
  expect(await sql("SELECT a, pg_typeof(a) FROM s.m")).toEqual([["1", "bigint"]]);
});

test.each(Object.keys(CHANGES))(
  "%s stops and names a view that cannot survive, unless it is expendable",
  async (call) => {
    const { use, sql } = await setUp("postgres");
    await sql(
      `${createBase(call)}; CREATE VIEW s.fine AS SELECT a FROM s.t; CREATE VIEW s.report AS SELECT b FROM s.t`,
    );
    const error = await failure(use((session) => CHANGES[call](session, keep)));
    expect(error.message).toMatch(/View s.report depends on s.t.*column .*b.* does not exist/);
    expect(await sql("SELECT * FROM s.fine, s.report")).toEqual([["1", "2"]]);
    await use((session) => CHANGES[call](session, () => "expendable"));
    expect(await sql("SELECT a, to_regclass('s.report') FROM s.fine")).toEqual([["1", null]]);
  },
);

test.each(Object.keys(CHANGES))("%s gives up on a long reader with contention, and can be repeated", async (call) => {
  const { use, sql } = await setUp("postgres", { lock_timeout: 1 });
  await sql(createBase(call));
  await use((session) =>
    session.transaction(async () => {
      await session.query("SELECT * FROM s.t");
      expect(await failure(use((rival) => CHANGES[call](rival, keep)))).toMatchObject({
        reason: "contention",
        message: expect.stringMatching(/another session's lock while changing .*"s"\."t"\.$/),
      });
    }),
  );
  await use((session) =>
    session.transaction(async () => {
      await CHANGES[call](session, keep);
      expect((await session.query("SELECT *, current_setting('lock_timeout') FROM s.t")).rows).toEqual([["1", "0"]]);
    }),
  );
});

test("a view that the role does not own is named", async () => {
  const { database, sql } = await setUp("postgres");
  await sql(
    `${createBase("")}; GRANT ALL ON SCHEMA s TO ${other}; ALTER TABLE s.t OWNER TO ${other}; CREATE VIEW s.v AS SELECT a FROM s.t`,
  );
  const error = await failure(
    database.open({ role: other }).withSession((session) => CHANGES.alterTable(session, keep)),
  );
  expect(error.message).toMatch(/View s.v .* belongs to/);
});

test("replacing rows does not block readers, and keeps indexes", async () => {
  const { use, sql } = await setUp("postgres");
  await sql("CREATE TABLE s.t (a int PRIMARY KEY); INSERT INTO s.t VALUES (1)");
  await use((session) =>
    session.transaction(async () => {
      await session.replaceTable(named("t"), "SELECT generate_series(1, 2) AS a", keep);
      expect(await sql("SELECT * FROM s.t")).toEqual([["1"]]);
    }),
  );
  expect((await failure(sql("INSERT INTO s.t VALUES (2)"))).message).toContain("duplicate key");
});

test("narrowing text fails rather than cutting it", async () => {
  const { use, sql } = await setUp("postgres");
  await sql("CREATE TABLE s.t AS SELECT 'abcdef'::text AS a");
  const change = { kind: "changeType", path: ["a"], type: "character varying(3)" };
  expect((await failure(use((session) => session.alterTable(named("t"), [change], keep)))).message).toContain(
    "too long",
  );
});

test("nothing cascades", async () => {
  const { use, sql } = await setUp("postgres");
  await sql("CREATE TABLE s.t (a int); CREATE VIEW s.v AS TABLE s.t; CREATE VIEW s.theirs AS TABLE s.v");
  const error = await failure(use((session) => session.drop({ name: named("t"), type: "table" })));
  expect(error.message).toContain("view s.v depends");
  expect((await failure(use((session) => session.replaceViews([], [named("v")], keep)))).message).toContain(
    "View s.theirs",
  );
  expect(await sql("SELECT count(*) FROM s.theirs")).toEqual([["0"]]);
});

test("an outside view over two views that both change is judged by the end result", async () => {
  const { use, sql } = await setUp("postgres");
  await sql(`CREATE VIEW s.a AS SELECT 1 AS id; CREATE VIEW s.b AS SELECT 1 AS id; CREATE VIEW s.side AS SELECT id FROM s.a;
    CREATE VIEW s.joined AS SELECT a.id FROM s.a JOIN s.b USING (id)`);
  const views = [
    { name: named("a"), query: "SELECT 'k'::text AS id" },
    { name: named("fresh"), query: "SELECT * FROM s.side" },
    { name: named("b"), query: "SELECT 'k'::text AS id", materialized: true },
  ];
  await use((session) => session.replaceViews(views, [], keep));
  expect(await sql("SELECT * FROM s.joined, s.fresh")).toEqual([["k", "k"]]);
});

test("a view replaced in place keeps its options, and our view over it gains its columns", async () => {
  const { use, sql } = await setUp("postgres");
  await sql("CREATE VIEW s.t WITH (security_barrier) AS SELECT 1 AS a; CREATE VIEW s.ours AS TABLE s.t");
  await use((session) =>
    session.replaceViews([{ name: named("t"), query: "SELECT 1 AS a, 2 AS b" }], [], () => ({ query: "TABLE s.t" })),
  );
  expect(await sql("SELECT o.*, reloptions FROM s.ours o, pg_class WHERE oid = 's.t'::regclass")).toEqual([
    ["1", "2", "{security_barrier=true}"],
  ]);
});

test.each([
  ["all its columns", "*", [["x", "1"]]],
  ["a column that is new", "b", [["x"]]],
  ["a column that changes type", "a AS b, 2 AS c", [["1", "2"]]],
])("a view that begins to read %s of one reshaped beside it sees the new one", async (_, columns, rows) => {
  const { use, sql } = await setUp("postgres");
  await sql("CREATE VIEW s.v AS SELECT 0 AS a; CREATE VIEW s.w AS SELECT 0 AS a; CREATE VIEW s.x AS SELECT 0 AS a");
  await sql(`GRANT SELECT ON s.w TO ${reader}`);
  const views = [
    { name: named("v"), query: "SELECT 'x' AS b, 1::bigint AS a" },
    { name: named("w"), query: `SELECT ${columns} FROM s.v` },
    { name: named("x"), query: "SELECT * FROM s.w" },
  ];
  await use((session) => session.replaceViews(views, [], keep));
  expect(await sql("SELECT * FROM s.x")).toEqual(rows);
  expect(await sql(`SELECT has_table_privilege('${reader}', 's.w', 'SELECT')`)).toEqual([["true"]]);
});

test("grants are made to match, and the owner keeps everything", async () => {
  const { use, sql } = await setUp("postgres");
  await sql(`CREATE TABLE s.t (a int); GRANT UPDATE (a), SELECT ON s.t TO ${other}; GRANT INSERT ON s.t TO PUBLIC`);
  const grant = (grants) => use((session) => session.setGrants({ name: named("t"), type: "table" }, grants));
  const held = () =>
    sql(
      `SELECT grantee, privilege_type FROM information_schema.column_privileges WHERE table_schema = 's' AND grantee <> current_user ORDER BY 2`,
    );
  await grant({ select: [reader.toUpperCase()], Update: ["public"] });
  expect(await held()).toEqual([
    [reader, "SELECT"],
    ["PUBLIC", "UPDATE"],
  ]);
  expect((await failure(grant({ selct: [reader] }))).hint).toContain("SELECT");
  await failure(grant({ select: ["nobody; DROP TABLE s.t"] }));
  expect(await held()).toHaveLength(2);
  await grant({});
  expect(await held()).toEqual([]);
  expect(await sql("SELECT count(*) >= 7 FROM pg_class, aclexplode(relacl) WHERE oid = 's.t'::regclass")).toEqual([
    ["true"],
  ]);
});

test("three thousand views, each on its own table, are made, reshaped and dropped in one transaction each", async () => {
  const { use, sql } = await setUp("postgres");
  const numbers = Array.from({ length: 3000 }, (_, index) => index);
  for (let start = 0; start < numbers.length; start += 250) {
    await sql(
      numbers
        .slice(start, start + 250)
        .map((n) => `CREATE TABLE s.t${n} AS SELECT ${n} AS a`)
        .join(";"),
    );
  }
  const views = (columns) => numbers.map((n) => ({ name: named(`v${n}`), query: `SELECT ${columns} FROM s.t${n}` }));
  const promote = (made, dropped = []) =>
    use((session) => session.transaction(() => session.replaceViews(made, dropped, keep)));
  const count = () => sql("SELECT count(*) FROM pg_views WHERE schemaname = 's'");
  await promote(views("a"));
  await sql(`GRANT SELECT ON s.v2999 TO ${reader}`);
  await promote(views("'x' AS b, a"));
  expect(await sql(`SELECT *, has_table_privilege('${reader}', 's.v2999', 'SELECT') FROM s.v2999`)).toEqual([
    ["x", "2999", "true"],
  ]);
  const drops = numbers.map((n) => named(`v${n}`));
  await failure(promote([{ name: named("bad"), query: "SELECT nope" }], drops));
  expect(await count()).toEqual([["3000"]]);
  await promote([], drops);
  expect(await count()).toEqual([["0"]]);
});

test("a retired view that a crash left behind is hidden, and blocks nothing", async () => {
  const { use, sql } = await setUp("postgres");
  const [[oid]] = await sql("CREATE TABLE s.t (a int); CREATE VIEW s.v AS TABLE s.t; SELECT 's.v'::regclass::oid");
  await sql(`ALTER VIEW s.v RENAME TO weft_retired_${oid}`);
  await use(async (session) => {
    expect(await session.listObjects([{ schema: "s" }])).toHaveLength(1);
    expect(await session.dependentViews([named("t")])).toEqual([]);
    await session.drop({ name: named("t"), type: "table" });
    expect(await session.dropSchemaIfEmpty({ schema: "s" })).toBe(true);
  });
});
