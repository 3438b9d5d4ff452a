import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { pythonWith } from "../../../scripts/lib/python.mjs";
import { rows } from "../../test/language/rows.ts";
import { pythonProject } from "./project.ts";

const SQLMESH = pythonWith("sqlmesh-0.236.4", ["sqlmesh[postgres]==0.236.4"]);

const FILES = {
  "macros/__init__.py": "",
  "macros/show.py": `
from datetime import date
from sqlglot import exp
from sqlmesh import SQL, macro

def shown(*values):
    texts = [f"{type(each).__name__}:{each}" for each in values]
    return exp.Literal.string(" | ".join(texts))

@macro()
def untyped(evaluator, *values):
    return shown(*values, evaluator.locals["own"], evaluator.locals["end_dt"], evaluator.locals["start_epoch"], evaluator.var("names"))

@macro()
def typed(evaluator, a: str, b: str, c: int, d: float, e: bool, f: SQL, g: list[str], h: exp.Table, i: exp.Column, j: date, k: int = 5):
    # SQLMesh converts nothing unless the body names each imported type.
    assert date and SQL
    return shown(a, b, c, d, e, f, g, h, i, j, k)

@macro()
def doubled(evaluator, names):
    return [(name * 2).as_(f"{name.name}_twice") for name in names.expressions]
`,
  "models/shown.sql": `MODEL (name a.shown, kind INCREMENTAL_BY_TIME_RANGE (time_column day));
@DEF(own, 1 + 2);
SELECT
  @start_date AS day,
  @untyped(t.n, 'x', 1.5, -1, [1, 2], (1, 2), @names, @start_ds, n + 1, NULL, TRUE) AS untyped,
  @typed('x', "Y", 2, 3, FALSE, n::TEXT, ['p', q], s.t, 'c', '2024-02-03') AS typed,
  @doubled([n])
FROM (SELECT 4 AS n) AS t`,
  "models/frames.py": `
import numpy as np
import pandas as pd
from sqlmesh import model
from sqlmesh.core.model.kind import ModelKindName
from sqlmesh.utils.date import to_ds, to_timestamp, to_ts

QUERY = """SELECT * FROM (VALUES
  (1::SMALLINT, 1::BIGINT, 1.25::DECIMAL(10, 2), 1.5::REAL, TRUE, TRUE, 'x', DATE '2024-01-01', TIMESTAMP '2024-01-01 01:02:03.000004', INTERVAL 1 MONTH, {'k': 1}),
  (2, NULL, NULL, NULL, FALSE, NULL, 'y', NULL, NULL, NULL, {'k': 2}))"""

@model("a.read", kind="FULL", columns={"dtype": "text", "items": "text"})
def read(context, **kwargs):
    frame = context.fetchdf(QUERY)
    return pd.DataFrame({"dtype": [str(each) for each in frame.dtypes], "items": [str(frame[name].tolist()) for name in frame]})

@model(
    "a.written_@{part}",
    kind=dict(name=ModelKindName.INCREMENTAL_BY_TIME_RANGE, time_column="day", batch_size=4),
    columns={"day": "date", "n": "int", "f": "double", "d": "decimal(7, 2)", "moment": "timestamp", "note": "text"},
    blueprints=[{"part": "one"}],
)
def written(context, start, end, **kwargs):
    (n,) = context.engine_adapter.fetchone(f"SELECT MAX(n_twice) FROM {context.resolve_table('a.shown')}")
    note = f"{context.blueprint_var('part')} {to_ds(start)} {to_ts(end)} {to_timestamp(start)}"
    for day in (start, end):
        moment = pd.Timestamp(day).tz_convert("-05:00")
        yield pd.DataFrame({"note": note, "day": day, "n": [n, 2.6], "f": [np.nan, 1 / 3], "d": [1 / 3, None], "moment": moment})
`,
};

const PLAN = `
from sqlmesh import Context
Context(paths=".").plan(auto_apply=True, no_prompts=True, execution_time="2024-01-08")`;

test("SQLMesh and Weft make the same rows from the same Python", async () => {
  const create = async () => {
    const project = await pythonProject("duckdb", { python: undefined, variables: { names: ["p", "q"] } });
    for (const [path, text] of Object.entries(FILES)) project.write(path, text);
    return project;
  };
  const [theirs, ours] = [await create(), await create()];
  const env = { ...process.env, ...theirs.env, SQLMESH__DISABLE_ANONYMIZED_ANALYTICS: "true", MAX_FORK_WORKERS: "1" };
  execFileSync(SQLMESH, ["-c", PLAN], { cwd: theirs.root, env, stdio: "pipe" });
  // The same interpreter, so this also shows that an installed SQLMesh is not in the way.
  ours.env.SQLMESH__PYTHON = SQLMESH;
  await ours.apply();
  for (const [table, count] of Object.entries({ shown: 1, read: 11, written_one: 8 })) {
    const expected = await rows(theirs, `SELECT * FROM a.${table}`);
    expect(expected).toHaveLength(count);
    expect.soft(await rows(ours, `SELECT * FROM a.${table}`)).toEqual(expected);
  }
});
