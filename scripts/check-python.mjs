// Lints every Python file with ruff, and type-checks it with mypy --strict against the packages that it runs with.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { pythonWith } from "./lib/python.mjs";
import { attempt, ROOT } from "./lib/run.mjs";

// jinja2 is for the oracle of the template tests.
const PACKAGES = ["ruff==0.17.8", "mypy==2.5.0", "jinja2==3.1.6"];
// mypy reads the emulators' source, so its Python must know the newest syntax that they use.
const tools = pythonWith(PACKAGES.join("-").replaceAll("==", "-"), PACKAGES, { from: 13, to: 15 });

const WORKER_PACKAGES = ["sqlglot==30.41.0", "pandas-stubs==3.1.2.261202", "numpy==2.4.6"];

/** @param {string} directory @returns {Promise<string>} */
async function pythonOf(directory) {
  if (basename(directory) === "weft_python")
    return pythonWith(WORKER_PACKAGES.join("-").replaceAll("==", "-"), WORKER_PACKAGES, { from: 11, to: 15 });
  const installer = join(directory, "install.mjs");
  return existsSync(installer) ? (await import(pathToFileURL(installer).href)).installPython() : tools;
}

const files = execFileSync(tools, ["-m", "ruff", "check", "--show-files"], { cwd: ROOT, encoding: "utf8" })
  .split(/\r?\n/)
  .filter((file) => file.endsWith(".py"));
const results = [
  files.length > 0,
  attempt(tools, ["-m", "ruff", "check"]),
  attempt(tools, ["-m", "ruff", "format", "--check", "--force-exclude", ...files]),
];
// Each folder is a program of its own, and their modules share names.
for (const directory of new Set(files.map(dirname))) {
  const folder = relative(ROOT, directory);
  // Tests need no annotations.
  if (folder.startsWith("integration-tests")) continue;
  const environment = ["--python-executable", await pythonOf(directory), "--cache-dir", join(".cache", "mypy", folder)];
  results.push(attempt(tools, ["-m", "mypy", "--strict", "--follow-untyped-imports", ...environment, folder]));
}
process.exitCode = results.every(Boolean) ? 0 : 1;
