// A project with every kind of model that SQLMesh builds on DuckDB and Postgres.
import type { TestProject } from "../../src/project.ts";

export const VARIABLES = { rate: 2, share: 0.5, region: "eu", unused: 1 };

export const SOURCES = `CREATE SCHEMA raw;
CREATE TABLE raw.events AS SELECT CAST(n AS INT) AS id, DATE '2024-01-01' + CAST(n AS INT) AS d, CAST(n * 10 AS INT) AS amount
  FROM generate_series(0, 11) AS numbers (n);
CREATE TABLE raw.people (id INT, name TEXT, updated_at TIMESTAMP);
INSERT INTO raw.people VALUES (1, 'Ann', '2024-01-01'), (2, 'Bo', '2024-01-01');
CREATE TABLE raw.fuse AS SELECT 1 AS n;`;

const PERIOD = "d BETWEEN @start_date AND @end_date";

export function writeShop(project: TestProject): void {
  const isPostgres = project.database.type === "postgres";
  const model = project.model.bind(project);
  project.configure({ variables: VARIABLES });
  project.write(
    "external_models.yaml",
    "- name: raw.events\n  columns: {id: int, d: date, amount: int}\n  audits: [{name: not_null, columns: '[id]'}]\n",
  );
  project.write("seeds/items.csv", "id,name,price,since\n1,a,1.55,2024-01-01\n2,,2,2024-02-01\n");
  model("shop.items", "kind SEED (path '../seeds/items.csv')");
  model(
    "shop.typed",
    "kind SEED (path '../seeds/items.csv'), columns (id INT, name TEXT, price DECIMAL(10, 2), since DATE)",
  );
  model(
    "shop.daily",
    "kind INCREMENTAL_BY_TIME_RANGE (time_column d), audits (not_null(columns := (id)))",
    `@DEF(bonus, 3);
SELECT id, d, CAST(amount * @rate + @bonus AS INT) AS amount, ${isPostgres ? "id * 2" : "@doubled(id)"} AS twice FROM raw.events WHERE ${PERIOD}`,
  );
  // SQLMesh takes the average for a double, and Postgres for a numeric.
  model(
    "shop.means",
    "kind INCREMENTAL_BY_TIME_RANGE (time_column d, forward_only true)",
    `SELECT d, AVG(amount) / 7 AS mean, SUM(amount) AS total FROM raw.events WHERE ${PERIOD} GROUP BY d`,
  );
  model(
    "shop.restated",
    "kind INCREMENTAL_BY_TIME_RANGE (time_column d, auto_restatement_cron '@daily', auto_restatement_intervals 2)",
    `SELECT d, CAST(CASE WHEN n = 1 THEN '1' ELSE 'blown' || n END AS INT) AS n FROM raw.events, raw.fuse WHERE ${PERIOD}`,
  );
  const merging = "when_matched (WHEN MATCHED THEN UPDATE SET target.total = target.total + source.total)";
  model(
    "shop.keyed",
    `kind INCREMENTAL_BY_UNIQUE_KEY (unique_key parity, forward_only true${isPostgres ? `, ${merging}` : ""}), physical_version 'pin'`,
    `SELECT id % 2 AS parity, CAST(SUM(amount) AS INT) AS total FROM raw.events WHERE ${PERIOD} GROUP BY 1`,
  );
  model(
    "shop.by_time",
    "kind SCD_TYPE_2 (unique_key id)",
    "SELECT id::INT, name::TEXT, updated_at::TIMESTAMP FROM raw.people",
  );
  model(
    "shop.by_column",
    "kind SCD_TYPE_2_BY_COLUMN (unique_key id, columns [name])",
    "SELECT id::INT, name::TEXT FROM raw.people",
  );
  model(
    "shop.parts",
    "kind INCREMENTAL_BY_PARTITION, partitioned_by d",
    `SELECT d, amount FROM raw.events WHERE ${PERIOD};
${isPostgres ? "CREATE INDEX ON @this_model USING btree (amount);" : ""}`,
  );
  model("shop.log", "kind INCREMENTAL_UNMANAGED", `SELECT id FROM raw.events WHERE ${PERIOD}`);
  model("shop.names", "kind EMBEDDED", "SELECT id, name FROM shop.by_column WHERE valid_to IS NULL");
  model("shop.cheap", "kind VIEW", "SELECT id, name FROM shop.items WHERE price < 2");
  model("shop.greeting", "kind FULL", "SELECT n.id, n.name FROM shop.names AS n JOIN shop.cheap AS c ON c.id = n.id");
  project.write("macros/plus.sql", "{% macro plus(x) %}{{ x }} + 1{% endmacro %}\n");
  model(
    "shop.jinja",
    "kind FULL",
    `JINJA_QUERY_BEGIN;\nSELECT {{ plus(1) }} AS n, '{{ var("region") }}' AS region FROM raw.events WHERE id = 1\nJINJA_END;`,
  );
  project.write(
    "models/blueprints.sql",
    `MODEL (name shop.print_@{code}, kind FULL, blueprints ((code := a, n := 1), (code := b, n := 2)));
SELECT @n AS n, @VAR('absent', 7) AS fallback, @share AS share`,
  );
  project.write("audits/alone.sql", "AUDIT (name alone, standalone true);\nSELECT * FROM shop.items WHERE id < 0");
  if (!isPostgres) writePython(project);
}

/** It does not depend on the engine, and costs each plan a process. */
function writePython(project: TestProject): void {
  project.write(
    "macros/numbers.py",
    `from sqlmesh import macro

FACTOR = 2


def times(x):
    return x * FACTOR


@macro()
def doubled(evaluator, x):
    """Twice as much."""
    return times(x)
`,
  );
  project.write(
    "models/frame.py",
    `from sqlmesh import ExecutionContext, model

LETTERS = {"b", "a", "c"}


class Counter:
    step = 3

    def of(self, items) -> int:
        return len(items) * self.step


@model("shop.frame", kind="FULL", columns={"n": "int"}, blueprints=[{"offset": 10}])
def execute(context: ExecutionContext, **kwargs) -> "pd.DataFrame":
    import pandas as pd

    items = context.fetchdf(f"SELECT id FROM {context.resolve_table('shop.typed')}")
    n = Counter().of(LETTERS) + len(items) * context.var("rate") + context.blueprint_var("offset")
    return pd.DataFrame({"n": [n]})
`,
  );
  project.write(
    "models/made.py",
    `from sqlmesh import model


@model("shop.made", kind="FULL", is_sql=True)
def query(evaluator):
    return f"SELECT '{evaluator.var('region')}' AS region"
`,
  );
}
