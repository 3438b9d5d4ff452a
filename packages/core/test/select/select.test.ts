import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { selectModels } from "../../src/select/index.ts";

const model = (name, dependsOn, rest = {}) => ({
  name,
  dependsOn,
  dialect: "postgres",
  kind: { name: "FULL" },
  location: { file: `${name.replaceAll('"', "")}.sql` },
  ...rest,
});
const MODELS = [
  model("shop.report", ["shop.orders", "shop.report"], { tags: ["Finance", "old"] }),
  model("shop.orders", ["raw.seed", "outside.table"], { tags: ["finance_core"] }),
  model("shop.items", ["raw.seed"], { tags: ["two words", "c++"] }),
  model("raw.seed", [], { kind: { name: "SEED" }, otherFiles: ["seed.csv"] }),
  model('lake.raw."Ödd (1)"', []),
];
const select = async (selectors, root = ".") =>
  [...(await selectModels([selectors].flat(), MODELS, { root, defaultCatalog: "shopdb" }))].sort().join(" ");

it.each([
  ["SHOP.Orders", "shop.orders"],
  ["shopdb.shop.orders", "shop.orders"],
  ['lake.raw."Ödd (1)"', 'lake.raw."Ödd (1)"'],
  ["lake.*", 'lake.raw."Ödd (1)"'],
  ["shop*", "shop.items shop.orders shop.report"],
  ["shopdb.raw.*", "raw.seed"],
  ["*.*r*s", "shop.orders"],
  ["nothing.*", ""],
  ["tag:finance", "shop.report"],
  ["tag:fin* & ^tag:old", "shop.orders"],
  ["tag:'two words'", "shop.items"],
  ['tag:"c++"', "shop.items"],
  ["+shop.orders", "raw.seed shop.orders"],
  ["shop.orders+", "shop.orders shop.report"],
  ["+shop.orders+", "raw.seed shop.orders shop.report"],
  ["+(shop.items|tag:old)&shop.*", "shop.items shop.orders shop.report"],
  ["raw.seed | shop.* & tag:old", "raw.seed shop.report"],
  ["^raw.seed+", 'lake.raw."Ödd (1)"'],
  ["^(tag:*) & raw.*", "raw.seed"],
  ["resource_type:seed", "raw.seed"],
  [["raw.seed", "tag:old"], "raw.seed shop.report"],
  [[], ""],
])("%s selects %s", async (selectors, expected) => expect(await select(selectors)).toBe(expected));

it.each([
  ["shop.order", /no model named shop.order\./, /Did you mean shop.orders/],
  ["tga:x", /no tga: selector/, /Did you mean tag:/],
  ["", /at its end: expected a model's name/, /Write it as/],
  ["(shop.*", /expected a closing bracket/, /Write it as/],
  ["shop.items raw.seed", /at character 12: expected & or \|/, /Write it as/],
  ["tag:", /needs a value/, /Write it as/],
  ["resource_type:x", /no resource type x/, /model, seed/],
  ["(".repeat(300), /nests more than 200 deep/, /Write it as/],
])("refuses '%s'", async (selector, message, hint) => {
  await expect(select(selector)).rejects.toMatchObject({
    message: expect.stringMatching(message),
    hint: expect.stringMatching(hint),
  });
});

describe("git:", () => {
  const top = mkdtempSync(join(tmpdir(), "weft-select-"));
  const root = join(top, "repository", "project");
  const git = (...args) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], { cwd: root });
  const write = (file, text) => writeFileSync(join(root, file), text);

  beforeAll(() => {
    mkdirSync(root, { recursive: true });
    git("init", "-q", "-b", "main", "..");
    for (const file of ["shop.report.sql", "shop.orders.sql", "shop.items.sql", "raw.seed.sql", "seed.csv"]) {
      write(file, "first");
    }
    git("add", ".");
    git("commit", "-qm", "Start");
    git("branch", "feature");
    write("shop.items.sql", "changed on main only");
    git("commit", "-qam", "Move on");
    git("checkout", "-q", "feature");
    write("shop.orders.sql", "committed");
    git("commit", "-qam", "Edit");
    write("seed.csv", "not committed");
    write("lake.raw.Ödd (1).sql", "untracked");
  });
  afterAll(() => rmSync(top, { recursive: true }));

  it("selects what changed since the branch began", async () => {
    for (const selector of ["git:main", "git:", "git:HEAD^"]) {
      expect(await select(selector, root)).toBe('lake.raw."Ödd (1)" raw.seed shop.orders');
    }
    expect(await select("git:HEAD+ & shop.*", root)).toBe("shop.items shop.orders shop.report");
  });

  it("names a revision that does not exist, and never takes one for an option", async () => {
    await expect(select("git:nowhere", root)).rejects.toThrow(/Cannot select git:nowhere/);
    await expect(select("git:--octopus", root)).rejects.toThrow(/Cannot select git:--octopus/);
  });
});
