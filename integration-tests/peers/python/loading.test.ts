import { symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { ownHashes } from "@sqlweft/core";
import { loadConfiguration, loadProject, stopPython } from "@sqlweft/project";
import { expect, test } from "vitest";
import type { TestProject } from "../../src/project.ts";
import { errorsOf, PYTHON, pythonModel, pythonProject } from "./project.ts";

async function load(project: TestProject) {
  const configuration = await loadConfiguration({ paths: [project.root], env: { ...process.env, ...project.env } });
  try {
    const { models } = await loadProject(configuration, { defaultCatalog: "db" });
    return new Map(models.map((model) => [model.name, model]));
  } finally {
    await stopPython(configuration);
  }
}

const MODEL = `import os
from sqlmesh import model
from HELPER import scale
LIMIT = 10
ABOUT = "about"
NOTES = open(__file__ + ".txt").read()

def unused():
    return 1

@model("a.NAME", columns={"n": "int"}, description=ABOUT + NOTES)
def execute(context, **kwargs):
    text = f"{LIMIT:>{4}} é {'x'!r}{{" "}"
    return [{"n": scale(n, by=context.var("rate"))} for n in range(LIMIT) if text and os.sep]
`;
const HELPER = `import math
FACTOR = 0x02

with open(__file__ + ".csv") as file:
    RATES = file.read()

def scale(n, *, by=1.5):
    return _inner(n) * by

def _inner(n):
    return math.floor(n * FACTOR) + len(RATES)

def spare():
    return b"1"
`;

/** Edits to the model's file or to its helper, each as a text and what replaces it. */
const HARMLESS = [
  ["    text =", '    """A docstring."""\n    # A comment.\n\n    text ='],
  ['context.var("rate")', "(\n context . var( 'ra' 'te', )\n)"],
  ["\n", "\r\n"],
  ["0x02", "2"],
  ["import os\nfrom sqlmesh import model", "from sqlmesh import model, macro\nimport sys, os"],
  ['"about"', '"other words"'],
  ["description=ABOUT + NOTES", 'owner="me", cron="@daily"'],
  ["what it is", "what it was"],
  ["return 1", "return 2"],
  ['b"1"', 'b"2"'],
  ["def unused", 'if __name__ == "__main__":\n    print(1)\n@model("b.NAME", columns={"n": "int"})\ndef unused'],
];
const MEANINGFUL = [
  ["LIMIT = 10", "LIMIT = 11"],
  ["LIMIT = 10", "LIMIT = 10.0"],
  ["0x02", "3"],
  ["eur,1", "eur,2"],
  ["floor", "ceil"],
  ["by=1.5", "by=0"],
  ["import math", "import cmath as math"],
  [" é ", " e "],
  ["!r", "!s"],
  ['var("rate")', 'var("other")'],
  ["def spare", "FACTOR += 1\ndef spare"],
  ["def spare", "math.floor = round\ndef spare"],
  ["def spare", "import effect\ndef spare"],
  ['{"n": "int"}', '{"n": "bigint"}'],
];

test("a fingerprint follows the code in reach, and not its layout, its path or the version of Python", async () => {
  const project = await pythonProject("duckdb", { variables: { rate: 2, other: 2 } });
  project.write("effect.py", "import os\nos.environ['EFFECT'] = '1'");
  const edits = [["", ""], ...HARMLESS, ...MEANINGFUL];
  for (const [index, [before = "", after = ""]] of edits.entries()) {
    const edited = (text: string) => text.replaceAll(before, after);
    project.write(
      `models/in-${index}/${index}.v1.py`,
      edited(MODEL).replaceAll("NAME", `m${index}`).replace("HELPER", `lib.h${index}`),
    );
    project.write(`lib/h${index}.py`, edited(HELPER));
    project.write(`models/in-${index}/${index}.v1.py.txt`, edited("what it is"));
    project.write(`lib/h${index}.py.csv`, edited("eur,1\n"));
  }
  const models = await load(project);
  const [original, ...hashes] = edits.map((_, index) => ownHashes(models.get(`a.m${index}`) as never).data);
  expect(edits.slice(1).filter((_, index) => hashes[index] === original)).toEqual(HARMLESS);
  expect(models.get("a.m0")).toMatchObject({
    body: { digest: "a4be0452f95c7d967bb7" },
    otherFiles: ["lib/h0.py", "lib/h0.py.csv"],
  });
});

const READERS = `
import sys, pathlib
sys.path.append(str(pathlib.Path(__file__).parent / ".." / "shared"))
from sqlmesh import model
from names import SOURCES, read
COLUMNS = {"n": "int"}

@model("r.computed", columns=COLUMNS)
def computed(context, suffix="z", **kwargs):
    schema = context.var("schema")
    context.resolve_table(model_name=schema + ".one")
    read(context, "two")
    for key, name in SOURCES.items():
        context.table("{}.{name}".format(schema, name=name))
    context.resolve_table(f"s.{suffix}")
    context.resolve_table(kwargs["unknown"])
    other.table("s.no_model")

@model("r.queried", columns=COLUMNS)
def queried(context, start, **kwargs):
    sql = f"SELECT * FROM s.one JOIN raw.outside USING (n) WHERE day > '{start}'"
    context.fetchdf(sql)
    context.fetchdf("SELECT MAX(n) FROM s.downstream")
    not_run = "SELECT * FROM s.two"

@model("r.declared", columns=COLUMNS, depends_on={"s.two"})
def declared(context, **kwargs):
    context.resolve_table("s.one")

def define(name):
    @model(f"r.{name}", columns=COLUMNS)
    def execute(context, **kwargs):
        context.resolve_table(f"s.{name}")

for each in ("one", "two"):
    define(each)
`;

test("dependencies are worked out from the code, without running it", async () => {
  const project = await pythonProject("duckdb", { variables: { schema: "s" } });
  project.write("models/readers.py", READERS);
  project.write(
    "shared/names.py",
    'SOURCES = {"k": "three"}\ndef read(ctx, name):\n    ctx.resolve_table(f"s.{name}")',
  );
  for (const name of ["one", "two"]) project.model(`s.${name}`, "kind FULL", "SELECT 1 AS n");
  project.model("s.downstream", "kind FULL", "SELECT n FROM r.queried");
  const readers = [...(await load(project)).values()].filter(({ name }) => name.startsWith("r."));
  expect(Object.fromEntries(readers.map(({ name, dependsOn }) => [name, dependsOn]))).toEqual({
    "r.computed": ["s.one", "s.three", "s.two", "s.z"],
    "r.queried": ["s.one"],
    "r.declared": ["s.two"],
    "r.one": ["s.one"],
    "r.two": ["s.two"],
  });
});

test("every file's fault is reported, with its line and what to do", async () => {
  const project = await pythonProject("duckdb");
  const files = {
    a: "import os\nimport no_such_package.part",
    b: "import no_such_package",
    c: "import os\ndef broken(:",
    d: "import os\nfrom sqlmesh.core.config import Config",
    e: "import os\nfrom sqlmesh import Context",
    f: "from sqlmesh import model\n@model\ndef execute(): ...",
    g: "import sys\nsys.exit(3)",
    h: pythonModel('"a.h"', "pass"),
    i: pythonModel('"a.i",\n kind="VIEW", columns={"n": "int"}', "pass"),
    j: pythonModel('"a.j",\n\n onwer="me"', "pass"),
  };
  for (const [name, text] of Object.entries(files)) project.write(`models/${name}.py`, text);
  expect(await errorsOf(load(project))).toEqual([
    expect.stringMatching(
      /a.py:2 The Python package `no_such_package` is not installed in .*pip install.* no_such_package`/,
    ),
    expect.stringContaining("c.py:2 SyntaxError: "),
    expect.stringContaining("d.py:2 Weft has no `sqlmesh.core.config`."),
    expect.stringContaining("e.py:2 Weft has no `sqlmesh.Context`."),
    expect.stringMatching(/f.py:[23] `@model` needs brackets/),
    expect.stringContaining("g.py:2 SystemExit: 3"),
    expect.stringContaining("h.py:2 A Python model needs `columns`."),
    expect.stringContaining("i.py:3 A Python model that makes rows cannot be of kind VIEW."),
    expect.stringContaining("j.py:4 `onwer` is not a property of a model. Did you mean `owner`?"),
  ]);
});

test("the interpreter is the project's virtual environment, and only a project with Python needs one", async () => {
  const project = await pythonProject("duckdb", { python: "bin/none" });
  project.write("macros/__init__.py", "# Left by sqlmesh init.\n");
  project.model("a.b", "kind FULL", "SELECT 1 AS n");
  expect([...(await load(project)).keys()]).toEqual(["a.b"]);

  project.write("models/c.py", pythonModel('"a.c", columns={"n": "int"}, owner=__import__("sys").prefix', "pass"));
  expect(await errorsOf(load(project))).toEqual([
    expect.stringMatching(/bin\/none` was not found. Install Python 3.9/),
  ]);

  project.configure();
  symlinkSync(dirname(dirname(PYTHON)), join(project.root, ".venv"));
  expect((await load(project)).get("a.c")?.owner).toMatch(/\.venv$/);
});
