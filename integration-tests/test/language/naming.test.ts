import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { rows } from "./rows.ts";

describe.each(ENGINES)("names on %s", (engine) => {
  test("the naming settings place tables and views", async () => {
    const config = {
      model_naming: { infer_names: true },
      physical_schema_mapping: { "^sh": "store" },
      physical_table_naming_convention: "table_only",
      environment_suffix_target: "table",
    };
    const project = await createProject(engine, { config });
    project.write("models/shop/a.sql", "MODEL (kind FULL); SELECT 1 AS n");
    await project.apply();
    project.edit("models/shop/a.sql", "1", "2");
    await project.apply({ environment: "dev" });
    expect(await rows(project, "SELECT * FROM shop.a, shop.a__dev")).toEqual(["1|2"]);
    const tables = await rows(project, "SELECT table_name FROM information_schema.tables WHERE table_schema = 'store'");
    expect(tables).toEqual([expect.stringMatching(/^a__\d+$/), expect.stringMatching(/^a__\d+$/)]);
  });

  test("a plan of one project rebuilds the other's models, and keeps them", async () => {
    const project = await createProject(engine);
    for (const name of ["bronze", "silver"]) {
      project.configure({ project: name, variables: { origin: name } });
      project.write(`${name}/config.yaml`, project.read("config.yaml"));
    }
    project.write("bronze/models/a.sql", "MODEL (name bronze.a, kind FULL); SELECT 1 AS n, @origin AS a");
    project.write("silver/models/b.sql", "MODEL (name silver.b, kind FULL); SELECT *, @origin AS b FROM bronze.a");
    const apply = (...names) =>
      project.open(async (opened) => opened.apply(await opened.plan({ executionTime: project.now })), {
        paths: names.map((name) => join(project.root, name)),
      });
    await apply("bronze", "silver");
    project.edit("bronze/models/a.sql", "1", "2");
    await apply("bronze");
    expect(await rows(project, "SELECT * FROM silver.b")).toEqual(["2|bronze|silver"]);
  });
});

test("environment_catalog_mapping puts each environment's views in its DuckDB catalog", async () => {
  const catalogs = { work: "work.duckdb", live: "live.duckdb", trial: "trial.duckdb" };
  const config = {
    gateways: { main: { connection: { type: "duckdb", catalogs } } },
    environment_catalog_mapping: { "^prod$": "live", "^dev": "trial" },
  };
  const project = await createProject("duckdb", { config });
  project.model("s.a", "kind FULL", "SELECT 1 AS n");
  await project.apply();
  project.edit("models/s.a.sql", "1", "2");
  await project.apply({ environment: "dev" });
  const query = "SELECT a.n || '/' || b.n AS n FROM live.s.a AS a, trial.s__dev.a AS b";
  expect(await project.weft("fetchdf", query)).toContain("1/2");
});

test("the suffix target `catalog` names the DuckDB catalog that is missing", async () => {
  const project = await createProject("duckdb", { config: { environment_suffix_target: "catalog" } });
  project.model("s.a", "kind FULL", "SELECT 1 AS n");
  await expect(project.apply({ environment: "dev" })).rejects.toThrow(/no catalog named \w+__dev/);
});
