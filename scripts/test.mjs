// Installs, builds and runs the tests. Arguments go to vitest.
import { run, runScript } from "./lib/run.mjs";

runScript("setup.mjs");
runScript("build.mjs");
run("vitest", ["run", ...process.argv.slice(2)], { env: { WEFT_TEST_BUILT: "1" } });
