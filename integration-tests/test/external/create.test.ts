import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createExternalModels } from "@sqlweft/project";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { openProject } from "../code/project.ts";

const EXISTING = `- name: raw.people
  description: Loaded nightly
  columns: { gone: int }
- name: raw.unread
  columns: { id: int }
`;

async function open(type, query) {
  const project = await openProject(type, {
    "models/m.sql": `MODEL (name a.m);\n${query}`,
    "external_models.yaml": EXISTING,
  });
  await project.sql("CREATE SCHEMA raw");
  await project.sql('CREATE TABLE raw.people (id BIGINT, "no: odd #name" DECIMAL(10, 2), "2024" DATE, "null" INT)');
  const { configuration, engine } = project;
  const create = async (strict) =>
    createExternalModels({ configuration, engine, workingCopy: await project.load(), strict });
  return { ...project, create, text: () => readFileSync(join(project.root, "external_models.yaml"), "utf8") };
}

describe.each(ENGINES)("%s", (type) => {
  test("the file gets the engine's columns in order, keeps descriptions, and loads again", async () => {
    const project = await open(type, "SELECT * FROM raw.people");
    expect(await project.create(true)).toMatchObject({ tables: 1, warnings: [] });
    const external = (await project.load()).models.filter(({ kind }) => kind.name === "EXTERNAL");
    expect(external).toMatchObject([{ name: "raw.people", description: "Loaded nightly" }]);
    expect(external[0].columns.map(({ name }) => name)).toEqual(["id", "no: odd #name", "2024", "null"]);
    const first = project.text();
    await project.create(true);
    expect(project.text()).toBe(first);
  });

  test("a missing table is a warning, or with strict an error that writes nothing", async () => {
    const project = await open(type, "SELECT * FROM raw.people, raw.absent");
    await expect(project.create(true)).rejects.toThrow("raw.absent");
    expect(project.text()).toBe(EXISTING);
    expect((await project.create(false)).warnings).toMatchObject([{ location: { file: "models/m.sql" } }]);
  });
});
