import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The `sqlweft` package that this code runs from, as source or as a bundle. */
export function installation(): { root: string; version: string } {
  for (let root = dirname(fileURLToPath(import.meta.url)); root !== dirname(root); root = dirname(root)) {
    const file = join(root, "package.json");
    if (!existsSync(file)) continue;
    const { name, version } = JSON.parse(readFileSync(file, "utf8")) as { name?: string; version: string };
    if (name === "sqlweft") return { root, version };
  }
  throw new Error("The sqlweft package is incomplete: it has no package.json.");
}
