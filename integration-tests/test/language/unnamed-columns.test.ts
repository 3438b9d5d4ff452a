import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { ITEMS, rows } from "./rows.ts";

/** A model, what is read from it, and the rows. */
const CASES = [
  [
    "SELECT id + 1, label, -price, NULL::INT FROM s.items WHERE id = 1",
    "_col_0, label, _col_2, _col_3",
    ["2|x|-10|null"],
  ],
  ["SELECT max(id), max(price), CASE WHEN TRUE THEN 5 END FROM s.items", "_col_0, _col_1, _col_2", ["2|30|5"]],
  ["SELECT *, id * 7 FROM s.items WHERE id = 1", "price, _col_3", ["10|7"]],
  [
    "WITH c AS (SELECT label, id - 1 FROM s.items) SELECT *, 'k' || label FROM c",
    "_col_1, _col_2",
    ["0|kx", "1|ky", "1|kz"],
  ],
  ["SELECT _col_0 AS n FROM (SELECT count(*) FROM s.items) AS t", "n", ["3"]],
  ["SELECT id + 1 FROM s.items WHERE id = 1 UNION ALL SELECT 9", "_col_0", ["2", "9"]],
  ["SELECT _col_1, c._col_1 * 10 AS ten FROM s.counts AS c WHERE _col_1 > 1", "_col_1, ten", ["2|20"]],
  ["SELECT (id), id + 1 AS _col_2, id + 2 AS b FROM s.items WHERE id = 1", "id, _col_2, b", ["1|2|3"]],
];

describe.each(ENGINES)("a column with no alias, on %s", (engine) => {
  test("is named by its position", async () => {
    const project = await createProject(engine);
    project.model("s.items", "kind FULL", ITEMS);
    project.model("s.counts", "kind VIEW", "SELECT id, count(*) FROM s.items GROUP BY id");
    for (const [index, [query]] of CASES.entries()) project.model(`s.case_${index}`, "kind FULL", query);
    await project.apply();
    for (const [index, [query, columns, expected]] of CASES.entries()) {
      expect(await rows(project, `SELECT ${columns} FROM s.case_${index}`), query).toEqual(expected);
    }
  });

  test("keeps a name from the engine that the query reads", async () => {
    const name = engine === "postgres" ? "count" : '"count_star()"';
    const project = await createProject(engine);
    project.model("s.items", "kind FULL", ITEMS);
    project.model("s.total", "kind FULL", `SELECT ${name} AS n FROM (SELECT count(*) FROM s.items) AS t`);
    await project.apply();
    expect(await rows(project, "SELECT n FROM s.total")).toEqual(["3"]);
  });
});
