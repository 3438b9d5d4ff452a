// Runs every check, even after one fails. The last line counts each test, and each other check once.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { attempt, ROOT } from "./lib/run.mjs";

let passed = 0;
/** @type {string[]} */
const failures = [];

/** @param {string} script @param {string[]} args */
function npmRun(script, ...args) {
  console.log(`\n== ${script}`);
  return attempt("npm", ["run", "--silent", script, "--", ...args]);
}

for (const script of ["setup", "lint", "typecheck", "check:imports", "check:python"]) {
  if (npmRun(script)) passed++;
  else failures.push(script);
}

console.log("\n== chromium");
if (attempt(process.execPath, [join(ROOT, "scripts", "install-chromium.mjs")])) passed++;
else failures.push("chromium");

let failedTests = 0;
/** @type {string[]} */
const suitesWithFailedTests = [];
for (const script of ["test", "test:wide"]) {
  const scratch = mkdtempSync(join(tmpdir(), "weft-ci-"));
  const report = join(scratch, "tests.json");
  const testsPassed = npmRun(script, "--reporter=default", "--reporter=json", `--outputFile.json=${report}`);
  /** @type {{ numPassedTests?: number, numFailedTests?: number }} */
  const { numPassedTests = 0, numFailedTests = 0 } = existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : {};
  rmSync(scratch, { recursive: true });
  passed += numPassedTests;
  failedTests += numFailedTests;
  if (numFailedTests > 0) suitesWithFailedTests.push(script);
  // The command can fail with no test failing: a build error, or a file that does not load.
  else if (!testsPassed || numPassedTests === 0) failures.push(script);
}

const failed = failures.length + failedTests;
if (failed > 0) console.log(`\nFailed: ${[...failures, ...suitesWithFailedTests].join(", ")}`);
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
