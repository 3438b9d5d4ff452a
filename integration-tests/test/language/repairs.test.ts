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
  ["SELECT ROUND(AVG(third), 2) AS mean FROM (SELECT f / 3 AS third FROM s.floats) AS t", ["0.83"]],
  ["{# it's a note; (really #}\nSELECT {#- 1, -#} id, '{# kept #}' AS t FROM s.names {# @missing #}", ["1|{# kept #}"]],
  ["SELECT , id, , name FROM s.names", ["1|one"]],
  ["SELECT price FROM s.items ORDER BY price LIMIT 1, 2", ["20", "30"]],
  ["SELECT i.price FROM s.items i JOIN s.names n JOIN s.names m ON m.id = n.id WHERE i.id == n.id", ["10"]],
  ["SELECT NVL(NULL, 1) a, NVL2(NULL, 1, 2) b, NVL2(0, 1, 2) c, IF(id > 1, 1) d FROM s.names", ["1|2|1|null"]],
  [
    "SELECT CHARINDEX('n', name) a, LOCATE('e', UCASE(name)) b, INSTR(name, 'e') c, LEN(SPACE(2)) d FROM s.names",
    ["2|0|3|2"],
  ],
  ["SELECT SAFE_DIVIDE(id + 2, 2) a, SAFE_DIVIDE(1, id - 1) b, LOG2(8)::INT c FROM s.names", ["1.5|null|3"]],
  [
    "SELECT LOGICAL_OR(id = 1)::INT a, LOGICAL_AND(STARTSWITH(label, 'x'))::INT b, COUNTIF(id = 2) c FROM s.items",
    ["1|0|2"],
  ],
  [
    "SELECT MEDIAN(price)::INT a, GROUP_CONCAT(label ORDER BY price DESC) b, VARIANCE_POP(1)::INT c FROM s.items",
    ["20|z,y,x|0"],
  ],
  [
    "SELECT ARRAY_JOIN(['a', 'b'], '-') a, ARRAY_SIZE([1, 2]) b, ARRAY_CONTAINS([1, NULL], 2)::INT c, EXPLODE([7]) d",
    ["a-b|2|0|7"],
  ],
  ["SELECT (CURRENT_TIMESTAMP() >= CURRENT_DATE())::INT a, (RAND() < 1)::INT b, LENGTH(UUID()::TEXT) c", ["1|1|36"]],
  [
    `SELECT DATE_TRUNC(month, d)::DATE::TEXT a, LAST_DAY(d)::TEXT b, DATE_ADD(d, INTERVAL 1 QUARTER)::DATE::TEXT c
     FROM (SELECT DATE '2024-02-10' AS d) AS t`,
    ["2024-02-01|2024-02-29|2024-05-10"],
  ],
  ["WITH len(space) AS (SELECT 1) SELECT space, rand.a FROM len, (SELECT 2) rand(a)", ["1|2"]],
];

const ONE_ENGINE = {
  duckdb: [
    [
      "SELECT SAFE_CAST('x' AS INT) a, ENDSWITH(name, 'e')::INT b, REGEXP_LIKE(name, 'n')::INT c FROM s.names",
      ["null|1|1"],
    ],
    ["SELECT IS_NAN(f)::INT a, APPROX_DISTINCT(f) b FROM s.floats GROUP BY f", ["0|1"]],
    [
      `SELECT DATEDIFF(day, d, ADD_MONTHS(d, id)) a, DATE_DIFF(day, d, d + INTERVAL n.id WEEK) b
       FROM (SELECT DATE_FROM_PARTS(2024, 1, 31) AS d), s.names AS n`,
      ["29|7"],
    ],
  ],
  postgres: [
    [
      "SELECT DECODE(NULLIF(id, 1), NULL, 'none', 3, 'three', 'other') a, LENGTH(DECODE('00', 'hex')) b FROM s.items",
      ["none|1", "other|1", "other|1"],
    ],
    ["SELECT DATE_SUB(DATE '2024-03-01', INTERVAL 1 DAY)::DATE::TEXT a, (ARRAY[[1, 2]])[1][2] b", ["2024-02-29|2"]],
  ],
};

describe.each(ENGINES)("SQL that only SQLMesh's rewriting makes valid, on %s", (engine) => {
  test("gives the rows that it means", async () => {
    const project = await createProject(engine);
    project.model("s.items", "kind FULL", ITEMS);
    project.model("s.names", "kind EMBEDDED", "SELECT 1 AS id, 'one' AS name");
    project.model("s.floats", "kind FULL", "SELECT 2.5::FLOAT8 AS f");
    const cases = [...CASES, ...ONE_ENGINE[engine]];
    for (const [index, [query]] of cases.entries()) project.model(`s.case_${index}`, "kind FULL", query);
    await project.apply();
    for (const [index, [query, expected]] of cases.entries()) {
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
