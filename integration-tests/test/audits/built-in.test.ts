import { describe, expect, test } from "vitest";
import { BUILT_IN_AUDIT_NAMES } from "../../../packages/project/src/audits/index.ts";
import { ENGINES } from "../../src/databases.ts";
import { openProject } from "../code/project.ts";
import { CASES, rowsQuery } from "./cases.ts";

test("every built-in audit has a case that passes and one that fails", () => {
  const names = BUILT_IN_AUDIT_NAMES.filter((name) => !name.endsWith("_non_blocking")).sort();
  const covered = (fails) => [
    ...new Set(CASES.filter(([, , , count]) => count > 0 === fails).map(([call]) => call.split("(")[0])),
  ];
  expect(covered(true).sort()).toEqual(names);
  expect(covered(false).sort()).toEqual(names);
});

describe.each(ENGINES)("%s", (type) => {
  test("each built-in audit returns exactly the rows at fault", async () => {
    const files = CASES.map(([call, columnType, rows], index) => [
      `models/m${index}.sql`,
      `MODEL (name a.m${index}, audits (${call}));\n${rowsQuery(columnType, rows)}`,
    ]);
    const project = await openProject(type, Object.fromEntries(files));
    const { models } = await project.load();
    for (const [index, [call, columnType, rows, count]] of CASES.entries()) {
      const model = models.find(({ name }) => name === `a.m${index}`);
      const { text } = await project.runtime.renderAudit(model, model.audits[0], {
        stage: "auditing",
        interval: { start: 0, end: 1 },
        executionTime: 1,
        gateway: "main",
        model,
        thisModel: `(${rowsQuery(columnType, rows)})`,
      });
      const returned = await project.sql(text).then((found) => found.length, String);
      expect.soft(returned, `${call} on ${rows}`).toBe(count);
    }
  });
});
