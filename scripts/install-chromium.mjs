// Installs Debian's Chromium for the browser tests, unless there is one already.
import { findChromium } from "./lib/chromium.mjs";
import { attempt } from "./lib/run.mjs";

/** @param {string[]} args */
function aptGet(...args) {
  const command = ["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
  return process.getuid?.() === 0 ? attempt("env", command) : attempt("sudo", ["--non-interactive", "env", ...command]);
}

if (!findChromium()) {
  // One source that cannot be reached fails the update, and the install may work all the same.
  aptGet("update");
  aptGet("install", "--yes", "--no-install-recommends", "chromium");
}
const found = findChromium();
if (found) console.log(`Chromium is at ${found}.`);
else console.error("Could not install Chromium. Put it on PATH, or name it in WEFT_TEST_CHROMIUM.");
process.exitCode = found ? 0 : 1;
