import { expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { rows } from "../../test/language/rows.ts";
import { errorsOf, pythonModel, pythonProject } from "./project.ts";

const DAILY = `
from sqlglot import exp
from sqlmesh import ExecutionContext, model
from sqlmesh.core.model import IncrementalByTimeRangeKind, TimeColumn
from sqlmesh.utils.date import to_date, to_ds

@model(
    "a.daily",
    kind=IncrementalByTimeRangeKind(time_column=TimeColumn(column="day"), batch_size=2),
    start=to_date("2024-01-05"),
    columns={"day": exp.DataType.build("date"), "note": "text", "n": "int"},
    owner="data",
    audits=[("not_null", {"columns": [exp.column("day")]}), ("accepted_values", {"column": exp.column("n"), "is_in": [10, 20]})],
    signals=[("before", {"day": "2024-01-09"})],
    session_properties={"of_another_engine": "x"},
    pre_statements=["CREATE OR REPLACE TEMPORARY VIEW prefix AS SELECT 'pre' AS word;"],
)
def execute(context: ExecutionContext, start, end, rate, missing=None, **kwargs):
    from lib.words import word
    print("a print is no message")
    (prefix,) = context.engine_adapter.fetchone("SELECT word FROM prefix")
    (n,) = context.engine_adapter.fetchone(exp.select("n").from_(context.table("a.source")))
    for day in sorted({to_ds(start), to_ds(end)}):
        yield [{"day": day, "note": f"{prefix} {word()} {end:%d %H:%M:%S.%f}", "n": n * rate}]
`;

const SIGNAL = `
from datetime import datetime
from sqlmesh import DatetimeRanges, signal

@signal()
def before(batch: DatetimeRanges, context, day: datetime):
    assert context.engine_adapter.fetchone("SELECT 1") == (1,)
    return [(start, end) for start, end in batch if end <= day]
`;

test.each(ENGINES)(
  "a run executes the Python that was planned, and an edit to a helper rebuilds, on %s",
  async (engine) => {
    const project = await pythonProject(engine, { variables: { rate: 10 } });
    project.model("a.source", "kind FULL", "SELECT 1 AS n");
    project.write("models/daily.py", DAILY);
    project.write("signals/__init__.py", SIGNAL);
    project.write("lib/words.py", "from .parts import PART\ndef word(): return PART");
    project.write("lib/parts.py", 'PART = "old"');
    await project.apply();

    expect(project.events.filter(({ type }) => type === "warning")).toMatchObject([
      { message: expect.stringContaining("has no setting `of_another_engine`") },
    ]);

    project.edit("lib/parts.py", "old", "new");
    project.now = "2024-01-12";
    await project.run();
    expect(await rows(project, "SELECT * FROM a.daily")).toEqual([
      "2024-01-05|pre old 06 23:59:59.999999|10",
      "2024-01-06|pre old 06 23:59:59.999999|10",
      "2024-01-07|pre old 07 23:59:59.999999|10",
      "2024-01-08|pre old 08 23:59:59.999999|10",
    ]);

    project.edit("models/a.source.sql", "1 AS n", "2 AS n");
    await project.apply({ environment: "dev" });
    expect(await rows(project, "SELECT DISTINCT LEFT(note, 7), n FROM a__dev.daily")).toEqual(["pre new|20"]);
  },
);

test.each(ENGINES)("code between and after yields shares the batch's transaction, on %s", async (engine) => {
  const project = await pythonProject(engine);
  const body = `
run = context.engine_adapter.execute
run("CREATE TEMPORARY TABLE counter AS SELECT 0 AS n")
for _ in range(3):
    run("UPDATE counter SET n = n + 1")
    yield [{"n": context.engine_adapter.fetchone("SELECT n FROM counter")[0]}]
    yield []
run("DROP TABLE counter")
run(f"DELETE FROM {context.resolve_table('a.steps')} WHERE n = 2")
run("UPDATE a.steps SET n = n * 10")
run("CREATE INDEX steps_n ON a.steps (n)")
# end`;
  project.write("models/steps.py", pythonModel('"a.steps", columns={"n": "int"}, stamp="1"', body));
  const seeded = `
import random
random.seed(1)
for step in range(20):
    yield [{"step": step, "value": random.random()}]`;
  project.write(
    "models/twins.py",
    pythonModel(
      '"a.@{twin}", columns={"step": "int", "value": "double"}, blueprints=[{"twin": "x"}, {"twin": "y"}]',
      seeded,
    ),
  );
  project.write(
    "models/query.py",
    pythonModel(
      '"a.query", columns={"n": "int"}',
      "return f\"SELECT SUM(n) AS n FROM {context.resolve_table('a.steps')}\"",
    ),
  );
  await project.apply();
  expect(await rows(project, "SELECT n FROM a.steps")).toEqual(["10", "30"]);
  expect(await rows(project, "SELECT n FROM a.query")).toEqual(["40"]);
  expect(await rows(project, "SELECT COUNT(*) FROM a.x JOIN a.y USING (step, value)")).toEqual(["20"]);

  project.edit("models/steps.py", "# end", 'raise ValueError("late")');
  expect(await errorsOf(project.apply())).toEqual([expect.stringMatching(/^models\/steps.py:14 .*ValueError: late/)]);
  expect(await rows(project, "SELECT n FROM a.steps")).toEqual(["10", "30"]);
});

const BLUEPRINTS = `
from datetime import date
from sqlglot import exp
from sqlmesh import model
from sqlmesh.core.model.kind import ModelKindName

SHOPS = [
    {"shop": "north", "since": date(2024, 1, 2), "limits": {"b": 2**70, "a": (1.0, None)}, "hour": 3},
    {"shop": "south", "since": None, "limits": {}, "hour": 4},
]

@model("@{shop}.facts", kind=dict(name=ModelKindName.FULL), cron="@'0 @{hour} * * *'", columns={"seen": "text"}, blueprints=SHOPS)
def facts(context, limits, **kwargs):
    table = context.resolve_table(f"{context.blueprint_var('shop')}.{context.var('leaf')}")
    (n,) = context.engine_adapter.fetchone(f"SELECT n FROM {table}")
    return [{"seen": f"{n} {context.blueprint_var('since')!r} {limits} {context.var('nothing', 'default')}"}]

@model("@{shop}.base", is_sql=True, blueprints=SHOPS)
def base(evaluator):
    return exp.select(f"{len(evaluator.blueprint_var('limits'))} + @offset AS n")

@model("a.@{name}", is_sql=True, kind="FULL", blueprints="@EACH(@names, x -> (name := @x))")
def wide(evaluator):
    columns = ", ".join(f"{name} AS {evaluator.blueprint_var('name').name}_{name}" for name in evaluator.columns_to_types("north.base"))
    return f"SELECT {columns} FROM north.base"
`;

test("blueprints keep their Python values, and `is_sql` models render from state", async () => {
  const project = await pythonProject("duckdb", { variables: { leaf: "base", offset: 5, names: ["p"] } });
  project.write("models/shops.py", BLUEPRINTS);
  project.write(
    "tests/test_facts.yaml",
    `test_facts:
  model: south.facts
  vars: { nothing: given }
  inputs: { south.base: [{ n: 9 }] }
  outputs: { query: [{ seen: "9 None {} given" }] }`,
  );
  await project.apply();
  expect(await rows(project, "SELECT * FROM north.facts UNION ALL SELECT * FROM south.facts")).toEqual([
    "5 None {} default",
    "7 datetime.date(2024, 1, 2) {'b': 1180591620717411303424, 'a': (1.0, None)} default",
  ]);
  project.delete("models");
  project.now = "2024-01-10";
  await project.run();
  expect(await rows(project, "SELECT p_n FROM a.p")).toEqual(["7"]);
});

const MATERIALIZATION = `
from sqlmesh import CustomKind, CustomMaterialization

class Kept(CustomKind):
    @property
    def limit(self):
        return self.materialization_properties["limit"]

class Newest(CustomMaterialization[Kept]):
    NAME = "newest"

    def insert(self, table_name, query_or_df, model, is_first_insert, **kwargs):
        self.adapter.insert_append(table_name, query_or_df)
        self.adapter.replace_query(table_name, f"SELECT * FROM {table_name} ORDER BY day DESC LIMIT {model.kind.limit}")
`;

test.each(ENGINES)("a materialization in Python writes a CUSTOM model, on %s", async (engine) => {
  const project = await pythonProject(engine);
  project.write("materializations/newest.py", MATERIALIZATION);
  const kind = "kind CUSTOM (materialization 'newest', materialization_properties ('limit' = 2), batch_size 1)";
  project.model("a.days", kind, "SELECT @start_date AS day");
  project.env.PYTHONPATH = "site-packages";
  project.write("site-packages/packaged.py", MATERIALIZATION.replace('"newest"', '"packaged"').replace("DESC", "ASC"));
  project.write(
    "site-packages/packaged-1.dist-info/entry_points.txt",
    "[sqlmesh.materializations]\nany = packaged:Newest",
  );
  project.model("a.first", kind.replace("newest", "packaged"), "SELECT @start_date AS day");
  await project.apply();
  expect(await rows(project, "SELECT * FROM a.days")).toEqual(["2024-01-06", "2024-01-07"]);
  expect(await rows(project, "SELECT * FROM a.first")).toEqual(["2024-01-01", "2024-01-02"]);
});
