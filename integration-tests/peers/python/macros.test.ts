import { expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { rows } from "../../test/language/rows.ts";
import { errorsOf, pythonProject } from "./project.ts";

const MACROS = `
from __future__ import annotations
import typing as t
from datetime import date, datetime
from sqlglot import exp
from sqlmesh import SQL, macro

def shown(value):
    if isinstance(value, exp.Expression):
        return f"{type(value).__name__}:{value.sql()}"
    return f"[{' '.join(map(shown, value))}]" if isinstance(value, list) else repr(value)

def typed(annotation):
    def show(evaluator, value):
        return exp.Literal.string(shown(value))
    show.__annotations__ = {"value": annotation}
    return show

for name, annotation in dict(
    any=t.Any, str=str, int=int, float=float, bool=bool, sql=SQL, date=date, datetime=datetime, table=exp.Table,
    column=exp.Column, identifier=exp.Identifier, select=exp.Select, ints=t.List[int], columns=t.List[exp.Column],
    pair=t.Tuple[int, str], either=t.Union[int, str], maybe="int | None", choice=t.Literal["a", "b"], dict=dict,
).items():
    macro(f"as_{name}")(typed(annotation))

@macro()
def total(evaluator, *numbers: int, Scale: int = 1):
    return sum(numbers) * Scale

@macro()
def plus_one(evaluator, value):
    return value + 1

@macro()
def each(evaluator, values):
    return [f"{value} * 2" for value in values.expressions]

@macro()
def length(evaluator, values):
    return f"ARRAY_LENGTH({values}, 1)"

@macro()
def nothing(evaluator):
    pass

@macro()
def known(evaluator, name: str):
    return exp.Literal.string(shown(evaluator.locals[name]))

@macro()
def has_types(evaluator, table: exp.Table):
    expected = [exp.DataType.build(each, dialect=evaluator.dialect) for each in ("timestamp", "text")]
    return list(evaluator.columns_to_types(table).values()) == expected

@macro()
def later(evaluator):
    if evaluator.runtime_stage == "loading":
        return 0
    (n,) = evaluator.engine_adapter.fetchone("SELECT 40")
    return f"@plus_one({n}) + {evaluator.var('rate')} + {evaluator.locals['own']}"
`;

const CASES = [
  ["@as_any(a.b + 1)", "Add:a.b + 1"],
  ["@as_any(x -> x)", "Lambda:x -> x"],
  ["@as_any(@names)", "Tuple:('p', 'q')"],
  ["@as_str('it''s')", `"it's"`],
  ['@as_str("Name")', "'Name'"],
  ["@as_str(a + 1)", "Add:a + 1"],
  ["@as_int(-9007199254740993)", "-9007199254740993"],
  ["@as_float(@rate)", "3.0"],
  ["@as_bool(FALSE)", "False"],
  ["@as_sql('x')", `"'x'"`],
  ["@as_date(@execution_date)", "datetime.date(2024, 1, 8)"],
  ["@as_datetime('2024-01-02 03:00+01:00')", "datetime.datetime(2024, 1, 2, 2, 0, tzinfo=datetime.timezone.utc)"],
  ["@as_table(s.t)", "Table:s.t"],
  ["@as_column('t.c')", "Column:t.c"],
  ["@as_identifier(c)", "Identifier:c"],
  ["@as_select('SELECT 1')", "Select:SELECT 1"],
  ["@as_ints([1, 2])", "[1 2]"],
  ["@as_ints((1))", "[1]"],
  ["@as_columns((a, 'b'))", "[Column:a Column:b]"],
  ["@as_pair((1, x))", "(1, 'x')"],
  ["@as_either('x')", "'x'"],
  ["@as_maybe(NULL)", "None"],
  ["@as_choice(b)", "'b'"],
  ["@as_dict(@mapping)", "{'k': Literal(this=1, is_string=False)}"],
  ["@TOTAL(1, 2, scale := 10)", "30"],
  ["@plus_one(1) * 10", "20"],
  ["GREATEST(@each([1, 2]), @nothing())", "4"],
  ["@length([5, 6])", "2"],
  ["@known(execution_date)", "datetime.date(2024, 1, 8)"],
  ["@known(own)", "Literal:100"],
  ["@later()", "144"],
];

test.each(ENGINES)("macros get expressions or typed values, and give SQL, on %s", async (engine) => {
  const project = await pythonProject(engine, { variables: { rate: 3, names: ["p", "q"], mapping: { k: 1 } } });
  project.write("macros/all.py", MACROS);
  const query = CASES.map(([call], index) => `${call} AS c${index}`).join(",\n");
  project.model("a.cases", "kind FULL", `@DEF(own, 100);\nSELECT ${query}`);
  // It reaches a macro, a variable and a definition only when it runs.
  project.model("a.later", "kind FULL", "@DEF(own, 100);\nSELECT @later() AS n");
  project.model("a.typed", "kind FULL", "SELECT TIMESTAMP '2024-01-01' AS t, 'x'::TEXT AS s");
  project.model("a.types", "kind FULL, dialect duckdb", "SELECT @has_types(a.typed) AS same FROM a.typed");
  await project.apply();
  expect(await rows(project, "SELECT same FROM a.types")).toEqual(["true"]);
  const [cells = []] = await project.sql("SELECT * FROM a.cases");
  expect(CASES.map(([call], index) => [call, cells[index]])).toEqual(CASES);
  expect(await rows(project, "SELECT n FROM a.later")).toEqual(["144"]);
});

test("no edit to a macro is missed, wherever a model reaches it from, and no other edit rebuilds", async () => {
  const project = await pythonProject("duckdb", {
    variables: { code: "@" },
    model_defaults: { dialect: "duckdb", start: "2024-01-01", kind: "FULL" },
  });
  project.write("numbers_of.py", "ONE = 1\nTWO = 2");
  project.write(
    "macros/m.py",
    `from sqlmesh import macro
from numbers_of import ONE, TWO
@macro()
def one(evaluator): return ONE
@macro()
def two(evaluator): return TWO
@macro(name="Outer")
def wrapper(evaluator): return "@one()"
@macro(metadata_only=True)
def log(evaluator): return "SELECT 'first'"
`,
  );
  project.write(
    "macros/twice.ts",
    'import { macro } from "sqlweft";\nexport default macro({ expand: () => "@on" + "e()" });',
  );
  project.model("a.direct", "", "SELECT @ONE() AS n");
  project.model("a.nested", "", "SELECT @outer() AS n");
  project.model("a.through_typescript", "", "SELECT @twice() AS n");
  project.model("a.blueprint", "blueprints ((n := @one()))", "SELECT @n AS n");
  project.model("a.other", "", "SELECT @two() AS n, RANDOM() AS r;\n@log()");
  const all = ["direct", "nested", "through_typescript", "blueprint"].map((name) => `SELECT n FROM a.${name}`);
  await project.apply();
  const other = await rows(project, "SELECT * FROM a.other");
  project.edit("numbers_of.py", "ONE = 1", "ONE = 7");
  project.edit("macros/m.py", "first", "second");
  await project.apply();
  expect(await rows(project, all.join(" UNION ALL "))).toEqual(["7", "7", "7", "7"]);
  expect(await rows(project, "SELECT * FROM a.other")).toEqual(other);

  project.model("a.direct", "", "SELECT @one(1, 2) AS n");
  project.edit("macros/m.py", "return TWO", "return TWO / 0");
  expect(await errorsOf(project.plan())).toEqual([
    expect.stringMatching(/^models\/a.direct.sql:6 The arguments do not fit `one`: too many positional arguments/),
    expect.stringMatching(
      /^macros\/m.py:6 ZeroDivisionError.*return TWO \/ 0\n@two is called at models\/a.other.sql:6/s,
    ),
  ]);
});
