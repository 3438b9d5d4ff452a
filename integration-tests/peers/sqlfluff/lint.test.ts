import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { installPython } from "../../../apps/cli/sqlfluff/install.mjs";
import { openWorkspace } from "../../../apps/cli/src/api/workspace.ts";
import { lintWithSqlfluff } from "../../../apps/cli/src/sqlfluff/lint.ts";
import { createDbtProject } from "../../src/dbt.ts";
import { createProject } from "../../src/project.ts";

const python = installPython();
const places = (findings) =>
  findings.map(({ rule, location: { file, line, column } }) => `${file}:${line}:${column} ${rule}`);

async function lint(project, options = {}) {
  const workspace = await openWorkspace({ paths: [project.root], env: { ...process.env, ...project.env } });
  return lintWithSqlfluff(workspace, options).finally(workspace.close);
}

const MACROS = `MODEL (name a.macros, kind FULL);

@DEF(cents, x -> round(x*100));

WITH payments AS (
    SELECT * FROM a.plain
)

SELECT
    @{region}_id,
    @GENERATE_SURROGATE_KEY(id, day) AS surrogate,
    @EACH(
      ['card', 'cash'],
            m -> sum(case when method = m then @cents(amount) end) AS paid_@m
    ),
    @IF(@gateway = 'none', secret),
    COALESCE(note, @region) AS note_@region,
    @SAFE_DIV(amount,  2) as half
FROM @IF(TRUE, payments, other)
WHERE day BETWEEN @start_ds  AND (@end_ds) -- As written, it has 80 characters..
ORDER BY 1, @VAR('second', 2)
`;

test("native models are linted by the user's configuration, at their places in the files", async () => {
  const project = await createProject("duckdb");
  project.configure({ python, variables: { region: "eu" }, linter: { enabled: true, warn_rules: ["noselectstar"] } });
  project.write(".sqlfluff", "[sqlfluff]\ntemplater = sqlmesh\nwarnings = LT01\n");
  project.write(".sqlfluffignore", "models/old/\n");
  project.write("models/loose/.sqlfluff", "[sqlfluff]\ndialect = postgres\nexclude_rules = CP01, XY99\n");
  const plain = [
    "\uFEFF-- noqa: disable=CV01",
    "MODEL (name a.plain, description 'é😀',   kind FULL);",
    "create   table if not exists main.log(n int);",
    "SELECT",
    "    '😀é' AS face, -- 😀",
    "    1  AS one, -- noqa: LT01",
    "    'é😀' as again",
    "from main.raw  AS raw_rows; -- noqa: AL05",
    "insert   into main.log values(1);",
  ];
  project.write("models/plain.sql", plain.join("\r\n"));
  project.write("models/macros.sql", MACROS);
  project.write("models/loose/one.sql", "MODEL (name a.loose);\nSELECT * from a.plain\n\n");
  project.write("models/old/one.sql", "MODEL (name a.old, ignored_rules ALL);\nSELECT @STAR(main.raw) FROM main.raw");
  project.write("models/old/two.sql", "MODEL (name a.older);\nSELECT  1 as n");
  project.write("models/broken.sql", "MODEL (name a.broken);\n\nSELECT n FROM a.plain\nWHERE n = = 1;\n");
  project.write(
    "models/each.sql",
    "MODEL (name a.@x, blueprints ((x := b), (x := c)));\nSELECT @{x} as n FROM a.plain\n",
  );
  const jinja =
    "SELECT\n    {% for n in [1, 2] %}\n        {{ n }} as n{{ n }},\n    {% endfor %}\n    @start_ds AS ds\nFROM a.plain;";
  project.write("models/jinja.sql", `MODEL (name a.jinja);\nJINJA_QUERY_BEGIN;\n${jinja}\nJINJA_END;`);
  project.model("a.star", "kind VIEW", "SELECT @STAR(main.raw) FROM main.raw");

  const { code, stdout, stderr } = await project.cli(["lint", "--sqlfluff", "--local", "--json"]);
  const { models, findings, unread } = JSON.parse(stdout);
  expect(places(findings)).toEqual([
    "models/broken.sql:4:9 PRS",
    "models/each.sql:2:13 CP01",
    "models/jinja.sql:5:17 CP01",
    "models/loose/one.sql:2:8 noselectstar",
    "models/loose/one.sql:2:8 AM04",
    "models/loose/one.sql:3:1 LT12",
    "models/macros.sql:18:27 CP01",
    "models/macros.sql:20:28 LT01",
    "models/plain.sql:7:10 CP01",
    "models/plain.sql:8:1 CP01",
    "models/plain.sql:8:14 LT01",
  ]);
  expect(findings.at(-1)).toMatchObject({
    severity: "warning",
    model: "a.plain",
    message: expect.stringMatching(/space/),
  });
  expect(JSON.parse(stderr)).toMatchObject({ type: "warning", message: expect.stringContaining("XY99") });
  expect([code, models, unread]).toEqual([1, 9, [{ model: "a.star", reason: "its SQL needs the warehouse" }]]);
});

const ORDERS = `{{ config(
    materialized='incremental'
) }}
{#- A comment. #}

{% set methods = ['card', 'cash'] -%}

with latest as (
    select max(day) as last_day from {{ this }}
),

unused as (
    select 1 as n
)

select
    {% for method in methods -%}
        sum({{ cents('amount') }}) AS {{ method }}_amount,
    {% endfor -%}
    '{{ var("region", "eu") }}' as region
from  {{ ref('payments') }}
{% if is_incremental() %}
    where day > (select latest.last_day from latest) AND true
{% endif %}
`;

test("dbt models get the findings of SQLFluff's own templater, without those of one branch or a macro", async () => {
  const project = await createDbtProject("duckdb", {
    ".sqlfluff": `[sqlfluff]\ndialect = duckdb\nexclude_rules = RF02\n[sqlfluff:templater:jinja]\nload_macros_from_path = macros`,
    "macros/cents.sql": "{% macro cents(x) -%}\n  ROUND({{ x }}*100,\n0)\n{%- endmacro %}",
    "models/orders.sql": ORDERS,
    "models/payments.sql": `-- ${"A long comment. ".repeat(5)}é\nselect 1 as amount, current_date as day_\n\n`,
  });
  // Found as pipx installs it: a link on PATH, and no interpreter of the project's.
  mkdirSync(join(project.root, "bin"));
  symlinkSync(join(dirname(python), "sqlfluff"), join(project.root, "bin", "sqlfluff"));
  project.env = { ...project.env, PATH: join(project.root, "bin"), VIRTUAL_ENV: undefined };
  const ours = places((await lint(project)).findings);
  expect(ours).toEqual([
    "models/orders.sql:12:1 ST03",
    "models/orders.sql:18:36 CP01",
    "models/orders.sql:21:5 LT01",
    "models/orders.sql:23:54 CP01",
    "models/payments.sql:1:1 LT05",
    "models/payments.sql:2:1 LT09",
    "models/payments.sql:3:1 LT12",
  ]);
  const direct = spawnSync(python, ["-m", "sqlfluff", "lint", "models", "-f", "json"], { cwd: project.root });
  const theirs = JSON.parse(direct.stdout).flatMap(({ filepath, violations }) =>
    violations.map((each) => `${filepath}:${each.start_line_no}:${each.start_line_pos} ${each.code}`),
  );
  expect(theirs).toEqual(expect.arrayContaining(ours));
});

test("a missing SQLFluff and a wrong configuration are errors that say what to do", async () => {
  const project = await createProject("duckdb");
  project.model("a.one", "kind FULL", "SELECT 1 AS n");
  spawnSync(python, ["-m", "venv", "--without-pip", join(project.root, ".venv")]);
  project.env.PATH = "";
  await expect(lint(project)).rejects.toMatchObject({
    message: expect.stringMatching(/not installed: neither for .*\.venv/),
    hint: expect.stringContaining("pip install"),
  });
  project.configure({ python });
  project.write(".sqlfluff", "[sqlfluff]\ndialect = duck\n");
  await expect(lint(project)).rejects.toMatchObject({
    message: expect.stringContaining("Unknown dialect"),
    location: { file: "models/a.one.sql" },
  });
});
