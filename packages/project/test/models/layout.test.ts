import { expect, test } from "vitest";
import { load, loadFile, loadRoots, modelText, texts, writeProject } from "./project.ts";

test("splits a file into its parts, each with its place", async () => {
  const model = await loadFile(`-- Orders,
/* by day. */
MODEL (name a.m)
@DEF(n, 2);
  CREATE TEMP TABLE scratch AS SELECT ';' FROM raw.pre;
-- not part of the query
WITH t AS (SELECT * FROM DB.Raw.Orders)
SELECT
  id, -- The key
  @n AS n
FROM t;
;
INSERT INTO raw.log VALUES (1);
ON_VIRTUAL_UPDATE_BEGIN;
GRANT SELECT ON @this_model TO analyst;
JINJA_STATEMENT_BEGIN;
{# don't ( #} ANALYZE {{ this_model }};
JINJA_END;
ON_VIRTUAL_UPDATE_END;`);
  expect(model.description).toBe("Orders,\nby day.");
  expect(model.preStatements).toEqual([
    {
      text: "CREATE TEMP TABLE scratch AS SELECT ';' FROM raw.pre",
      location: { file: "models/m.sql", line: 5, column: 3 },
    },
  ]);
  expect(model.body.template.location).toEqual({ file: "models/m.sql", line: 7, column: 1 });
  expect(model.body.comparable).toContain("2 AS n");
  expect(texts(model.postStatements)).toEqual(["INSERT INTO raw.log VALUES (1)"]);
  expect(model.onVirtualUpdate).toMatchObject([
    { text: "GRANT SELECT ON @this_model TO analyst" },
    { text: "{# don't ( #} ANALYZE {{ this_model }};", syntax: "jinja", location: { line: 17, column: 1 } },
  ]);
  expect(model.columnDescriptions).toEqual({ id: "The key" });
  expect(model.dependsOn).toEqual(expect.arrayContaining(["raw.log", "raw.orders", "raw.pre"]));
  expect(model.dependsOn).not.toContain("t");
});

test("a comment after the last column describes it, unless column_descriptions is given", async () => {
  const query = "SELECT 1 AS id -- The key";
  const model = await loadFile(modelText("", query));
  expect(model.columnDescriptions).toEqual({ id: "The key" });
  expect(model.body.template.text).toBe("SELECT 1 AS id");
  expect((await loadFile(modelText("column_descriptions ()", query))).columnDescriptions).toBeUndefined();
});

test("a Jinja query gives its dependencies, and markers in strings and comments are text", async () => {
  const model = await loadFile(
    modelText(
      "description 'JINJA_QUERY_BEGIN;'",
      `-- JINJA_STATEMENT_BEGIN;
jinja_query_begin;
{# it's Jinja #} SELECT * FROM raw.{{ 'a' ~ "b" }}
JINJA_END;`,
    ),
  );
  expect(model.body.template).toMatchObject({ syntax: "jinja", location: { line: 4 } });
  expect(model).toMatchObject({ description: "JINJA_QUERY_BEGIN;", dependsOn: ["raw.ab"] });
});

test("a macro call can be the query, among other macro statements", async () => {
  const model = await loadFile(
    modelText("", "@IF(TRUE, SET x = 1);\n@UNION('all', raw.a, raw.b);\n@IF(@runtime_stage = 'evaluating', ANALYZE);"),
  );
  expect(model.body.template.text).toBe("@UNION('all', raw.a, raw.b)");
  expect([model.preStatements.length, model.postStatements.length]).toEqual([1, 1]);
  expect(model.dependsOn).toEqual(["raw.a", "raw.b"]);
});

test("a table read only at run time is a dependency, and so is the model itself", async () => {
  const query = "SELECT * FROM a.m, @IF(@runtime_stage = 'evaluating', raw.late, raw.early)";
  expect((await loadFile(modelText("kind FULL", query))).dependsOn).toEqual(["a.m", "raw.early", "raw.late"]);
});

test.each(["../seeds/s.csv", "$root/seeds/s.csv"])(
  "a seed at %s has statements around @INSERT_SEED()",
  async (path) => {
    const properties = `kind SEED (path '${path}', csv_settings (delimiter = "|"))`;
    const model = await loadFile(
      modelText(properties, "SET a = 1; @INSERT_SEED(); SET b = 2;"),
      {},
      { "seeds/s.csv": "id|name\n1|x\n" },
    );
    expect(model.columns.map((column) => column.name)).toEqual(["id", "name"]);
    expect(model).toMatchObject({ body: { type: "seed" }, otherFiles: ["seeds/s.csv"] });
    expect([texts(model.preStatements), texts(model.postStatements)]).toEqual([["SET a = 1"], ["SET b = 2"]]);
  },
);

test("files that define nothing, and ignored ones, are passed over", async () => {
  const files = {
    "models/empty.sql": "",
    "models/notes.sql": "-- later",
    "models/__init__.py": "",
    "models/helper.py": "# no @model() here",
    "models/drafts/x.sql": "nonsense",
    "models/m.sql": `\ufeff${modelText("").replace("\n", "\r\n")}`,
  };
  const { models } = await load(files, { ignore_patterns: ["drafts/*"] });
  expect(models.map((model) => model.name)).toEqual(["a.m"]);
});

test("of several projects, one may list as external what another builds", async () => {
  const first = writeProject({ "external_models.yaml": "- name: a.m" }, { project: "one", before_all: ["SET x = 1"] });
  const second = writeProject({ "models/m.sql": modelText("kind FULL") }, { project: "two" });
  const { models, projects, statements } = await loadRoots([first, second]);
  expect(models).toMatchObject([{ name: "a.m", project: "two", kind: { name: "FULL" } }]);
  expect(projects).toEqual(["one", "two"]);
  expect(statements).toMatchObject([{ project: "one", beforeAll: [{ text: "SET x = 1" }] }]);
});
