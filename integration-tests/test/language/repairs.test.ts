import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { ITEMS, rows } from "./rows.ts";

/** DuckDB runs most of these as they are, and so confirms what the repairs for Postgres must give. */
const CASES = [
  ["SELECT * EXCEPT (label) FROM s.items WHERE id = 1", ["1|10"]],
  ["SELECT i.* EXCLUDE (id, label), 5 AS five FROM s.items AS i WHERE id = 1", ["10|5"]],
  ["SELECT * EXCLUDE label REPLACE (price * 2 AS price) FROM s.items WHERE id = 1", ["1|20"]],
  ["SELECT cost FROM (SELECT * RENAME (price AS cost) FROM s.items) WHERE id = 1", ["10"]],
  ["WITH a AS (SELECT * EXCEPT (id) FROM s.items) SELECT * EXCEPT (price) FROM a", ["x", "y", "z"]],
  ["SELECT * EXCEPT (price) FROM s.items JOIN s.names USING (id)", ["1|x|one"]],
  ["SELECT * EXCLUDE (n.id, label) FROM s.items AS i JOIN s.names AS n ON n.id = i.id", ["1|10|one"]],
  ["SELECT id + 1 AS p, p * 2 AS q, q + 1 AS r FROM s.items WHERE q > 4", ["3|6|7", "3|6|7"]],
  ["SELECT SUM(price) AS total FROM s.items GROUP BY id HAVING total > 10 ORDER BY -total", ["50"]],
  ["SELECT id * 100 AS price, price + 1 AS next FROM s.items WHERE price = 10", ["100|11"]],
  ["SELECT 2 AS day, EXTRACT(day FROM DATE '2024-01-05')::INT + day AS n FROM s.names", ["2|7"]],
  ["SELECT COUNT_IF(price > 10) AS dear FROM s.items", ["2"]],
  ["SELECT ROUND(AVG(id::DOUBLE), 2) AS mean, TRY_CAST('3' AS INT) AS n FROM s.items", ["1.67|3"]],
];

describe.each(ENGINES)("SQL that only SQLMesh's rewriting makes valid, on %s", (engine) => {
  test("gives the rows that it means", async () => {
    const project = await createProject(engine);
    project.model("s.items", "kind FULL", ITEMS);
    project.model("s.names", "kind EMBEDDED", "SELECT 1 AS id, 'one' AS name");
    for (const [index, [query]] of CASES.entries()) project.model(`s.case_${index}`, "kind FULL", query);
    await project.apply();
    for (const [index, [query, expected]] of CASES.entries()) {
      expect(await rows(project, `SELECT * FROM s.case_${index}`), query).toEqual(expected);
    }
  });

  test.runIf(engine === "postgres")("in a subquery, an outer column outranks an alias", async () => {
    const project = await createProject(engine);
    project.model("s.items", "kind FULL", ITEMS);
    project.model("s.outer", "kind FULL", "SELECT (SELECT 7 AS price WHERE price = 10) AS n FROM s.items");
    await project.apply();
    expect(await rows(project, "SELECT * FROM s.outer")).toEqual(["7", "null", "null"]);
  });

  test("a misspelt exclusion is an error, and publishes nothing", async () => {
    const project = await createProject(engine);
    project.model("s.items", "kind FULL", ITEMS);
    project.model("s.public", "kind FULL", "SELECT * EXCEPT (prize) FROM s.items");
    await expect(project.apply()).rejects.toThrow();
    expect(await rows(project, "SELECT table_name FROM information_schema.tables WHERE table_schema = 's'")).toEqual(
      [],
    );
  });
});
