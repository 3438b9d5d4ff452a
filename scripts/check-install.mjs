// Proves that the last commit installs outside the checkout, from `npm pack` and from git, and works there.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { freePorts } from "./lib/ports.mjs";
import { ROOT, run } from "./lib/run.mjs";

const QUERY = "SELECT item, quantity FROM shop.item_sales ORDER BY item";
const SALES = "linen,7\nsilk,1\nwool,6\n";

const USES_THE_API = `import { openProject } from "sqlweft";
const project = await openProject();
const { rows } = await project.query(${JSON.stringify(QUERY)});
await project.close();
console.log(rows.join("\\n"));
`;

const USES_THE_TYPES = `import { model, openProject, type Plan } from "sqlweft";
export const plan: Plan = await (await openProject()).plan({ environment: "dev" });
// @ts-expect-error A plan's steps are not text.
export const steps: string = plan.steps;
// @ts-expect-error A model needs a name and more.
model({});
`;

/** Unlike `run`, it leaves the checkout's tools off the path. @param {string} cwd @param {string} program @param {string[]} args */
function output(cwd, program, ...args) {
  const PATH = process.env.PATH?.split(":")
    .filter((entry) => !entry.startsWith(ROOT))
    .join(":");
  return execFileSync(program, args, { cwd, encoding: "utf8", env: { ...process.env, PATH }, stdio: "pipe" });
}

/** Fetches the app's page, the files that it names, and the project's graph. @param {string} directory */
async function proveWebApp(directory) {
  const installed = join(directory, "node_modules", "sqlweft", "apps", "cli");
  assert.ok(existsSync(join(installed, "dist", "ui", "THIRD-PARTY-NOTICES.txt")));
  const [port] = await freePorts(1);
  const args = [join(installed, "bin", "weft.js"), "ui", "--no-open", "--port", String(port)];
  const server = spawn(process.execPath, args, { cwd: directory, stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit");
  try {
    const [printed] = await Promise.race([once(server.stdout, "data"), ended]);
    const token = /#token=([\w-]+)/.exec(String(printed))?.[1];
    assert.ok(token, "weft ui printed no address");
    const get = async (/** @type {string} */ path, /** @type {RequestInit} */ init = {}) => {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, init);
      assert.equal(response.status, 200, path);
      return response.text();
    };
    const assets = (await get("/lineage")).match(/\/assets\/[^"]+/g) ?? [];
    assert.ok(
      assets.some((path) => path.endsWith(".js")),
      "the page names no script",
    );
    await Promise.all(assets.map((path) => get(path)));
    const call = { method: "POST", headers: { authorization: `Bearer ${token}` }, body: "{}" };
    assert.match(await get("/api/graph", call), /shop\.item_sales/);
  } finally {
    server.kill();
    await ended;
  }
}

/** @param {string} directory @param {string} source */
async function proveInstall(directory, source) {
  mkdirSync(directory);
  writeFileSync(join(directory, "package.json"), '{ "private": true, "type": "module" }\n');
  output(directory, "npm", "install", "--no-audit", "--no-fund", source);
  const weft = (/** @type {string[]} */ ...args) => output(directory, "npx", "--no", "--", "weft", ...args);
  weft("init", "duckdb");
  weft("plan", "--auto-apply");
  assert.equal(weft("fetchdf", "--format", "csv", QUERY), `item,quantity\n${SALES}`);

  writeFileSync(join(directory, "api.js"), USES_THE_API);
  assert.equal(output(directory, process.execPath, "api.js"), SALES);
  writeFileSync(join(directory, "types.ts"), USES_THE_TYPES);
  const strictly = ["--strict", "--noEmit", "--module", "nodenext", "--target", "es2023"];
  run("tsc", [...strictly, "types.ts"], { cwd: directory });
  await proveWebApp(directory);
  console.log(`ok  ${source}`);
}

const scratch = mkdtempSync(join(tmpdir(), "weft-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const clone = join(scratch, "clone");
output(scratch, "git", "clone", "--quiet", ROOT, clone);
output(clone, "npm", "pack", "--pack-destination", scratch);
// Nothing installed may lean on the place where it was built.
rmSync(clone, { recursive: true });
const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"));
assert.ok(tarball, "npm pack wrote no tarball");

await proveInstall(join(scratch, "from-pack"), join(scratch, tarball));
await proveInstall(join(scratch, "from-git"), `git+${pathToFileURL(join(ROOT, ".")).href.replace(/\/$/, "")}`);
