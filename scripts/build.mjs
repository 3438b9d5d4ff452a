// Builds apps/cli/dist. With --quick it only adds the bundle, which is safe while another process runs the old one.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { bundle, removeStaleChunks } from "./lib/bundle.mjs";
import { writeDeclarations } from "./lib/declarations.mjs";
import { ROOT } from "./lib/run.mjs";
import { buildWebApp } from "./lib/web-app.mjs";

const { values } = parseArgs({ options: { quick: { type: "boolean" } } });
const dist = join(ROOT, "apps", "cli", "dist");

const files = await bundle(dist);
buildWebApp(join(dist, "ui"));
if (!values.quick) {
  removeStaleChunks(dist, files);
  rmSync(join(dist, "types"), { recursive: true, force: true });
  writeDeclarations(join(dist, "types"));
}
