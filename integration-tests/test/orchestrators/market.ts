import { createDbtProject } from "../../src/dbt.ts";
import { createProject, type TestProject } from "../../src/project.ts";

export const ODD = `odd."a*b ""c"" {{ 1/0 }} $(x) é"`;
/** A wildcard would pick it along with `ODD`, and it is spelt the same once odd characters are replaced. */
export const ODD_TWIN = `odd."a+b ""c"" {{ 1/0 }} $(x) é"`;

/**
 * raw.events → shop.events → shop.total → shop.report, planned up to 2024-01-03, with a row a day until the 10th.
 * The row of the 4th has no note, which is a warning. That of the 7th has no id, which blocks.
 */
export async function createMarket(): Promise<TestProject> {
  const project = await createProject("duckdb", { config: { project: "market" } });
  await project.sql(`CREATE SCHEMA raw;
    CREATE TABLE raw.rates AS SELECT 1 AS rate;
    CREATE TABLE raw.events AS SELECT NULLIF(n, 7)::INT AS id, DATE '2023-12-31' + n::INT AS day,
      CASE WHEN n <> 4 THEN 'private' END AS note FROM generate_series(1, 10) AS t(n)`);
  project.write(
    "external_models.yaml",
    "- {name: raw.events, description: From the tills, columns: {id: int, day: date, note: text}, audits: [{name: not_null, columns: '[day]'}]}",
  );
  project.model(
    "shop.events",
    `kind INCREMENTAL_BY_TIME_RANGE (time_column day, batch_size 1), owner 'data team',
    description 'Sales """ {{ raw }} \\', tags ['dagster:group_name:Marts', 'two words'], grain id,
    column_descriptions (id = 'The sale'),
    audits (not_null(columns := (id)), not_null(columns := (note), blocking := false))`,
    "SELECT id, day, note FROM raw.events WHERE day BETWEEN @start_date AND @end_date",
  );
  project.model("shop.total", "kind FULL", "SELECT SUM(id * rate) AS total FROM shop.events, raw.rates");
  project.model("shop.report", "kind FULL, cron '@monthly'", "SELECT total FROM shop.total");
  const odd = (name: string, cron: string) =>
    `MODEL (name ${name}, kind FULL, ${cron}); SELECT @execution_ds AS seen_on`;
  project.write("models/odd.sql", odd(ODD, "cron '30 */6 * * *', cron_tz 'Asia/Kathmandu'"));
  project.write("models/twin.sql", odd(ODD_TWIN, "cron '@daily'"));
  project.write("audits/big.sql", "AUDIT (name is_big, standalone true); SELECT * FROM shop.total WHERE total < 2");
  project.now = "2024-01-03";
  await project.apply();
  return project;
}

/** Planned on 2024-01-08. Its source has gained a row since, with an id that it already had. */
export async function createDbtMarket(): Promise<TestProject> {
  const project = await createDbtProject("duckdb", {
    "models/orders.sql": `{{ config(materialized='table', tags=['dagster:asset_key:sales/orders']) }}
      select id from {{ ref('staged') }}`,
    "models/staged.sql": "{{ config(materialized='ephemeral') }} select id from {{ source('tills', 'orders') }}",
    "models/properties.yml": JSON.stringify({
      sources: [{ name: "tills", schema: "raw", tables: [{ name: "orders" }] }],
      models: [{ name: "orders", columns: [{ name: "id", tests: [{ unique: { config: { severity: "warn" } } }] }] }],
    }),
  });
  await project.sql("CREATE SCHEMA raw; CREATE TABLE raw.orders AS SELECT 1 AS id");
  await project.apply();
  await project.sql("INSERT INTO raw.orders VALUES (1)");
  return project;
}
