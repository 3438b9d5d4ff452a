import { dirname, join } from "node:path";
import type { Plan } from "@sqlweft/cli";
import { pythonWith } from "../../../scripts/lib/python.mjs";
import { createDatabase, type EngineType } from "../../src/databases.ts";
import { TestProject } from "../../src/project.ts";
import { drivePython } from "../../src/python-driver.ts";

const python = pythonWith("sqlmesh-0.236.4", ["sqlmesh[postgres]==0.236.4"]);

export function startSqlmesh() {
  const env = { SQLMESH__DISABLE_ANONYMIZED_ANALYTICS: "true", MAX_FORK_WORKERS: "1" };
  return drivePython(python, new URL("drive.py", import.meta.url), env);
}

/** A project that both tools can open. */
export async function sharedProject(type: EngineType, state?: EngineType): Promise<TestProject> {
  const project = new TestProject(await createDatabase(type), state && (await createDatabase(state)));
  project.env.VIRTUAL_ENV = join(dirname(python), "..");
  return project;
}

export function verdicts({ takeover }: Plan): Record<string, string> {
  const described = takeover?.models.map(({ model, outcome, reason }) => {
    return [model, outcome === "takenOver" || outcome === "recreated" ? outcome : `${outcome}: ${reason}`];
  });
  return Object.fromEntries(described ?? []);
}

/** The days that the plan computes, for the models that have rows. */
export function backfills({ steps }: Plan): Record<string, string[]> {
  const day = (instant: number) => new Date(instant).toISOString().slice(5, 10);
  return Object.fromEntries(
    steps.flatMap((step) =>
      step.kind === "backfill" && step.table && step.modelKind !== "VIEW"
        ? [[step.model, step.intervals.map(({ start, end }) => `${day(start)}..${day(end)}`)]]
        : [],
    ),
  );
}

/** Each table's column names and rows, in an order of their own. */
export async function contents(project: TestProject, tables: Readonly<Record<string, string>>, ofState = false) {
  const engine = ((ofState && project.stateDatabase) || project.database).open();
  try {
    return await engine.withSession(async (session) => {
      const all: Record<string, string[]> = {};
      for (const [label, table] of Object.entries(tables)) {
        const { columns, rows } = await session.query(`SELECT * FROM ${table}`);
        all[label] = [columns.map(({ name }) => name).join(), ...rows.map((row) => JSON.stringify(row)).sort()];
      }
      return all;
    });
  } finally {
    await engine.close();
  }
}
