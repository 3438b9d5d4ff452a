import type { Plan } from "@sqlweft/core";
import type { EngineType } from "../../src/databases.ts";
import { createProject, type ProjectOptions, type TestProject } from "../../src/project.ts";

export const DAILY = "kind INCREMENTAL_BY_TIME_RANGE (time_column day)";
export const FORWARD_ONLY = "kind INCREMENTAL_BY_TIME_RANGE (time_column day, forward_only true)";
export const ORDERS = "SELECT id, day, amount FROM raw.orders WHERE day BETWEEN @start_date AND @end_date";

/**
 * raw.orders → shop.orders (daily) → shop.report (view) → shop.total (full). Day n of January has one order, of
 * amount n, so the first seven days sum to 28.
 */
export async function createShop(type: EngineType, options: ProjectOptions & { orders?: string } = {}) {
  const project = await createProject(type, options);
  await project.sql(`CREATE SCHEMA raw;
    CREATE TABLE raw.orders AS SELECT n::INT AS id, DATE '2023-12-31' + n::INT AS day, n::INT AS amount
    FROM generate_series(1, 31) AS t(n)`);
  project.model("shop.orders", options.orders ?? DAILY, ORDERS);
  project.model("shop.report", "kind VIEW", "SELECT day, amount FROM shop.orders");
  project.model("shop.total", "kind FULL", "SELECT sum(amount)::INT AS total FROM shop.report");
  return project;
}

export async function value(project: TestProject, sql: string) {
  return (await project.sql(sql))[0]?.[0];
}

export const total = (project: TestProject, schema = "shop") => value(project, `SELECT total FROM ${schema}.total`);

export async function amounts(project: TestProject, table = "shop.orders") {
  return (await project.sql(`SELECT amount FROM ${table} ORDER BY day`)).map(([amount]) => Number(amount));
}

export async function objects(project: TestProject, schema: string, type: "BASE TABLE" | "VIEW") {
  const rows = await project.sql(`SELECT table_name FROM information_schema.tables
    WHERE table_schema = '${schema}' AND table_type = '${type}' ORDER BY 1`);
  return rows.map(([name]) => name);
}

export const doubleAmounts = (project: TestProject) =>
  project.edit("models/shop.orders.sql", "day, amount FROM", "day, amount * 2 AS amount FROM");

export const addTax = (project: TestProject) =>
  project.edit("models/shop.orders.sql", " FROM raw", ", amount + 1 AS tax FROM raw");

export function backfilled(plan: Plan) {
  return plan.steps.flatMap((step) => (step.kind === "backfill" && step.batches > 0 ? [step.model] : []));
}

export function summary(plan: Plan) {
  return plan.changes.map(({ model, type, category }) => [model, type, category].filter(Boolean).join(" "));
}
