import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { rows } from "./rows.ts";

const PLAN = ["plan", "--auto-apply", "--execution-time", "2024-01-08"];

async function stored(project) {
  const tables = await rows(project, "SELECT table_name FROM information_schema.tables WHERE table_schema = 'sqlmesh'");
  const texts = [];
  for (const table of tables) texts.push(...(await rows(project, `SELECT * FROM sqlmesh.${table}`)));
  const files = readdirSync(join(project.root, ".cache"), { recursive: true, withFileTypes: true });
  texts.push(...files.filter((file) => file.isFile()).map((file) => readFileSync(join(file.parentPath, file.name))));
  return texts.join("\n");
}

describe.each(ENGINES)("values from the environment on %s", (engine) => {
  test("a credential in `variables` comes from .env at each run, and is neither stored nor shown", async () => {
    const variables = { pepper: "{{ env_var('API_TOKEN') }}", region: "{{ env_var('REGION') }}" };
    const project = await createProject(engine, { config: { variables } });
    project.write(".env", "API_TOKEN=hunter-one\nREGION=north-1\n");
    project.model("s.sql", "kind FULL", "SELECT UPPER(@pepper) AS pepper, @region AS region");
    project.write(
      "models/code.ts",
      `import { model } from "sqlweft";
       export default model({ name: "s.code", kind: "FULL", columns: { pepper: "TEXT" },
         execute: ({ variables }) => [{ pepper: String(variables.pepper).toUpperCase() }] });`,
    );
    await project.weft(...PLAN);
    expect(await rows(project, "SELECT * FROM s.sql")).toEqual(["HUNTER-ONE|north-1"]);
    expect(await project.weft("render", "s.sql")).toContain("UPPER('<pepper>')");

    project.write(".env", "API_TOKEN=hunter-two\nREGION=south-2\n");
    await project.run({ executionTime: "2024-01-09" });
    expect(await rows(project, "SELECT * FROM s.sql, s.code")).toEqual(["HUNTER-TWO|north-1|HUNTER-TWO"]);
    const kept = await stored(project);
    expect(kept).toContain("north-1");
    expect(kept).not.toContain("hunter");
  });

  test("an engine's error does not repeat what env_var gave", async () => {
    const project = await createProject(engine, { config: { before_all: ["SELECT '{{ env_var('PIN') }}'::INT"] } });
    project.model("s.one", "kind FULL", "SELECT 1 AS n");
    const { code, output } = await project.cli(["--debug", ...PLAN], { env: { PIN: "hunter's" } });
    expect(code).not.toBe(0);
    expect(output).toContain("<PIN>");
    expect(output).not.toContain("hunter");
  });
});
