import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { licenceNotices } from "./licences.mjs";
import { ROOT } from "./run.mjs";

const APP = join(ROOT, "apps", "ui");
const STAMP = "sources.sha256";

/** Builds apps/ui into `outdir`, unless that was built from the same sources. @param {string} outdir */
export function buildWebApp(outdir) {
  const digest = digestOfSources();
  const isCurrent = () => existsSync(join(outdir, STAMP)) && readFileSync(join(outdir, STAMP), "utf8") === digest;
  if (isCurrent()) return;
  const draft = `${outdir}-draft-${process.pid}`;
  try {
    const libraries = runVite(draft).map((file) => relative(ROOT, file).replaceAll("\\", "/"));
    writeFileSync(join(draft, "THIRD-PARTY-NOTICES.txt"), licenceNotices(libraries));
    writeFileSync(join(draft, STAMP), digest);
    // Another build may have finished meanwhile.
    if (isCurrent()) return;
    rmSync(outdir, { recursive: true, force: true });
    renameSync(draft, outdir);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** In a process of its own, because a test run's NODE_ENV would choose React's development build. @param {string} outdir */
function runVite(outdir) {
  const env = { ...process.env, NODE_ENV: "production" };
  const printed = execFileSync(process.execPath, [join(APP, "build.mjs"), outdir], {
    env,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  return printed.split("\n").filter(Boolean);
}

function digestOfSources() {
  const sources = readdirSync(join(APP, "src"), { recursive: true, encoding: "utf8" }).map((name) => join("src", name));
  const hash = createHash("sha256");
  for (const name of ["../../pnpm-lock.yaml", "build.mjs", "index.html", "tsconfig.json", ...sources.sort()]) {
    if (statSync(join(APP, name)).isFile()) hash.update(`${name}\0`).update(readFileSync(join(APP, name)));
  }
  return hash.digest("hex");
}
