import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installPython } from "../../../apps/cli/orchestrators/install.mjs";
import { builtCli } from "../../src/cli.ts";
import { drivePython } from "../../src/python-driver.ts";

/** One Python process for all the tests, since importing an orchestrator takes seconds. */
export function startDriver() {
  const home = mkdtempSync(join(tmpdir(), "weft-orchestrator-"));
  const env = {
    HOME: home,
    PYTHONDONTWRITEBYTECODE: "1",
    WEFT_EXECUTABLE: builtCli(),
    DAGSTER_DISABLE_TELEMETRY: "1",
    SCARF_ANALYTICS: "false",
    AIRFLOW_HOME: home,
    AIRFLOW__CORE__LOAD_EXAMPLES: "false",
  };
  const driver = drivePython(installPython(), new URL("serve.py", import.meta.url), env, home);
  return {
    home,
    log: driver.log,
    /** Calls `module.function`. */
    call: (name: string, given: object) => driver.call("call", { target: name, given }),
    async stop() {
      await driver.stop();
      rmSync(home, { recursive: true, force: true });
    },
  };
}
