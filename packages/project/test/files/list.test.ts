import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { listFiles } from "../../src/files/list.ts";
import { writeFiles } from "../config/project.ts";

const NAMES = ["m/b.SQL", "m/a.sql", "m/a.txt", "m/.hidden.sql", "m/node_modules/x.sql", "m/old/c.sql", "shared/d.sql"];
const write = () => writeFiles(Object.fromEntries(NAMES.map((name) => [name, ""])));

test("lists in order, following each link once", () => {
  const root = write();
  symlinkSync(join(root, "shared"), join(root, "m/linked"));
  symlinkSync(join(root, "m"), join(root, "m/loop"));
  expect(listFiles(root, "m", [".sql"])).toEqual(["m/a.sql", "m/b.SQL", "m/linked/d.sql", "m/old/c.sql"]);
  expect(listFiles(root, "missing", [".sql"])).toEqual([]);
});

test.each(["old", "old/", "m/old/**", "/m/old", "c.*"])("the pattern %s leaves files out", (pattern) => {
  expect(listFiles(write(), "m", [".sql"], [pattern])).toEqual(["m/a.sql", "m/b.SQL"]);
});
