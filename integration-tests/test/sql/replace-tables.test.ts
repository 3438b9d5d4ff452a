import { mapped, replaceTables } from "@sqlweft/sql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openSample, rowsOf, type Sample } from "./sample.ts";

// The tables m.u and k.u do not exist, so a query runs only if every use was replaced.
const QUERIES = [
  ["SELECT u.label FROM m.u WHERE m.u.id = 1", ["one"]],
  ["SELECT x.id FROM m.u x JOIN M.U ON x.id < u.id", ["1"]],
  ["SELECT m.u.id, k.u.id FROM m.u JOIN k.u ON m.u.id < k.u.id", ["1|3"]],
  ["WITH u AS (SELECT id + 1 AS id FROM m.u) SELECT max(u.id) FROM u", ["4"]],
  ["SELECT count(u) FROM m.u", ["2"]],
  ['SELECT u.* FROM"m"."u"WHERE EXISTS (SELECT 1 FROM s.t WHERE t.n = 7 AND t.id = m.u.id)', ["1|one"]],
  ["SELECT count(*) FROM (m.u CROSS JOIN (SELECT 1 FROM k.u) AS b)", ["4"]],
  ["SELECT count(*) FROM (TABLE m.u) AS x", ["2"]],
  ["SELECT 'm.u' /* FROM m.u */ FROM m.u AS u(a, b) WHERE a = 3", ["m.u"]],
];

describe.each(["duckdb", "postgres"])("on %s", (dialect) => {
  let sample: Sample;
  beforeAll(async () => {
    sample = await openSample(dialect);
    await sample.query("CREATE TABLE s.physical AS SELECT * FROM s.u; CREATE TABLE s.other AS SELECT * FROM s.u");
  });
  afterAll(() => sample.remove());

  const replace = (sql, write) =>
    replaceTables(mapped(sql), dialect, ({ schema }) =>
      schema === "m" ? write("s.physical") : schema === "k" ? write("s.other") : undefined,
    ).text;

  test.each(QUERIES)("%s", async (sql, rows) => {
    expect(
      await rowsOf(
        sample,
        replace(sql, (name) => name),
      ),
    ).toEqual(rows);
    expect(
      await rowsOf(
        sample,
        replace(sql, (name) => `(SELECT * FROM ${name})`),
      ),
    ).toEqual(rows);
  });

  test("statements write to the replacement", async () => {
    for (const sql of [
      "INSERT INTO m.u (id, label) SELECT u.id + 10, 'new' FROM m.u",
      "UPDATE m.u SET label = 'odd' FROM s.t WHERE t.id = u.id AND t.n IS NULL",
      "DELETE FROM m.u USING k.u AS o WHERE u.id = o.id + 10 AND o.id = 1",
      "MERGE INTO m.u USING (SELECT 1 AS id) AS x ON u.id = x.id WHEN MATCHED THEN UPDATE SET label = 'first'",
      "COMMENT ON COLUMN m.u.label IS 'FROM m.u'",
      "ALTER TABLE m.u ADD COLUMN extra INT",
      "CREATE INDEX by_id ON m.u (id)",
      "CREATE TABLE s.copy AS WITH c AS (SELECT * FROM m.u) SELECT * FROM c",
    ]) {
      await sample.query(replace(sql, (name) => name));
    }
    expect(await rowsOf(sample, "SELECT * FROM s.copy ORDER BY id")).toEqual([
      "1|first|null",
      "3|odd|null",
      "13|new|null",
    ]);
  });
});
