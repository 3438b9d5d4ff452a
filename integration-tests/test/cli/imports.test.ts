import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const SCRIPT = fileURLToPath(new URL("../../../scripts/check-imports.mjs", import.meta.url));

test.each([
  ['import { tokenize } from "@sqlweft/sql";', 0, "0 wrong"],
  [
    'import type {\n  Configuration,\n} from "@sqlweft/project";',
    1,
    "core/src/a.ts:1  @sqlweft/project points the wrong way",
  ],
  ['const engine = await import("@sqlweft/engine-duckdb");', 1, "points the wrong way"],
  ['export * from "../../project/src/index.ts";', 1, "leaves its package"],
  ['import "@polyglot-sql/sdk";', 1, "belongs to packages/sql alone"],
  ['import pad from "left-pad";', 1, "is not among the dependencies"],
])("the import check on core's %s", (source, status, message) => {
  const root = mkdtempSync(join(tmpdir(), "weft-imports-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const folder of ["apps", "packages/core/src"]) mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, "packages/core/package.json"), '{ "dependencies": { "@sqlweft/sql": "workspace:*" } }');
  writeFileSync(join(root, "packages/core/src/a.ts"), source);
  const result = spawnSync(process.execPath, [SCRIPT, root], { encoding: "utf8" });
  expect(result).toMatchObject({ status, stdout: expect.stringContaining(message) });
});
