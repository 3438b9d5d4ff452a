import { expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";

const WITHOUT_VIEWS = `UPDATE sqlmesh.weft_environments SET summary = regexp_replace(summary, ',"views":.*', '}')`;

test.each(
  ENGINES.flatMap((type) => [
    [type, "with"],
    [type, "without"],
  ]),
)("on %s, another environment's view is known %s the list in its summary", async (type, list) => {
  const project = await createProject(type);
  project.model("a.m", "kind FULL", "SELECT 1 AS v");
  await project.apply();
  project.edit("models/a.m.sql", "1 AS", "2 AS");
  await project.apply({ environment: "dev" });
  if (list === "without") await project.sql(WITHOUT_VIEWS);
  const summaries = await project.sql(
    "SELECT summary LIKE '%a__dev.m%' FROM sqlmesh.weft_environments WHERE name = 'dev'",
  );
  expect(summaries).toEqual([[String(list === "with")]]);

  project.model("a__dev.m", "kind FULL", "SELECT 3 AS v");
  await expect(project.apply()).rejects.toThrow("is also the view of environment dev");
  expect(await project.sql("SELECT v FROM a__dev.m")).toEqual([["2"]]);
  expect(await project.open((opened) => opened.environments())).not.toContainEqual(
    expect.objectContaining({ views: expect.anything() }),
  );
});
