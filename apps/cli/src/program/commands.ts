import type { Command } from "commander";

type Entry = readonly [name: string, summary: string, load: () => Promise<{ define(command: Command): void }>];

/** A command's file is loaded only when it is the one to run. */
// biome-ignore format: one command a line
export const COMMANDS: readonly Entry[] = [
  ["init", "Create a project", () => import("../commands/init.ts")],
  ["deps", "Install a dbt project's packages", () => import("../commands/deps.ts")],
  ["import", "Convert a dbt project to a native one", () => import("../commands/import.ts")],
  ["plan", "Show what it takes to bring an environment to the working copy, and apply it", () => import("../commands/plan.ts")],
  ["run", "Fill the intervals that an environment is missing", () => import("../commands/run.ts")],
  ["revert", "Point an environment back at its previous plan", () => import("../commands/revert.ts")],
  ["history", "Show past plans and runs", () => import("../commands/history.ts")],
  ["ui", "Open the web app: lineage, catalog, plan review and history", () => import("../commands/ui.ts")],
  ["observe", "Open the web app on the history of plans and runs", () => import("../commands/observe.ts")],
  ["diff", "Show how the working copy differs from an environment", () => import("../commands/diff.ts")],
  ["table_diff", "Compare the rows of a model in two environments, or of two tables", () => import("../commands/table-diff.ts")],
  ["test", "Run unit tests", () => import("../commands/test.ts")],
  ["create_test", "Write a unit test for a model, from rows in the warehouse", () => import("../commands/create-test.ts")],
  ["audit", "Run audits against the models' tables", () => import("../commands/audit.ts")],
  ["render", "Print a model's query as it would run", () => import("../commands/render.ts")],
  ["evaluate", "Run a model's query and print its rows, writing nothing", () => import("../commands/evaluate.ts")],
  ["lint", "Check the models against the linter's rules", () => import("../commands/lint.ts")],
  ["lineage", "Show what a model or a column comes from and feeds", () => import("../commands/lineage.ts")],
  ["dag", "Draw the graph of models as HTML, Mermaid or DOT", () => import("../commands/dag.ts")],
  ["format", "Lay out the SQL of models and audits", () => import("../commands/format.ts")],
  ["fetchdf", "Run SQL and print its rows", () => import("../commands/fetchdf.ts")],
  ["info", "Count models and macros, and try the connections", () => import("../commands/info.ts")],
  ["environments", "List environments and when they expire", () => import("../commands/environments.ts")],
  ["check_intervals", "Show missing intervals, and which of them signals hold back", () => import("../commands/check-intervals.ts")],
  ["table_name", "Print the name of a model's physical table", () => import("../commands/table-name.ts")],
  ["create_external_models", "Record the columns of outside tables that models read", () => import("../commands/create-external-models.ts")],
  ["dlt_refresh", "Write models for the tables of a dlt pipeline", () => import("../commands/dlt-refresh.ts")],
  ["manifest", "Print the graph of models, with their metadata, as JSON", () => import("../commands/manifest.ts")],
  ["export", "Copy models to DuckDB or Parquet, or write a Dagster or Airflow definition", () => import("../commands/export.ts")],
  ["invalidate", "Expire an environment, so that the janitor removes it", () => import("../commands/invalidate.ts")],
  ["janitor", "Remove expired environments and unused tables", () => import("../commands/janitor.ts")],
  ["state", "Export state to a file, or import it", () => import("../commands/state.ts")],
  ["migrate", "Upgrade state to this version's format", () => import("../commands/migrate.ts")],
  ["rollback", "Undo the last migration of state", () => import("../commands/rollback.ts")],
  ["clean", "Empty the cache on disk", () => import("../commands/clean.ts")],
  ["destroy", "Drop everything that Weft made, and its state", () => import("../commands/destroy.ts")],
];
