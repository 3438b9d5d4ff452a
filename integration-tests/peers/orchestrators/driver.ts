import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { installEmulator } from "../../../apps/cli/orchestrators/install.mjs";
import { builtCli } from "../../src/cli.ts";

/** One Python process for all the tests, since importing an orchestrator takes seconds. */
export function startDriver() {
  const home = mkdtempSync(join(tmpdir(), "weft-orchestrator-"));
  const child = spawn(installEmulator(), [fileURLToPath(new URL("serve.py", import.meta.url))], {
    cwd: home,
    stdio: ["pipe", "pipe", "pipe", "pipe"],
    env: {
      ...process.env,
      HOME: home,
      PYTHONDONTWRITEBYTECODE: "1",
      WEFT_EXECUTABLE: builtCli(),
      DAGSTER_DISABLE_TELEMETRY: "1",
      SCARF_ANALYTICS: "false",
      AIRFLOW_HOME: home,
      AIRFLOW__CORE__LOAD_EXAMPLES: "false",
    },
  });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      log += text;
    });
  }
  const closed = once(child, "close");
  const answers = createInterface({ input: child.stdio[3] as Readable })[Symbol.asyncIterator]();
  return {
    home,
    log: () => log,
    /** Calls `module.function`. */
    async call(name: string, args: object) {
      child.stdin.write(`${JSON.stringify([name, args])}\n`);
      const { value } = await answers.next();
      const { result, error } = JSON.parse(value ?? '{"error": "Python ended."}');
      if (error) throw new Error(`${error}\n${log.slice(-3000)}`);
      return result;
    },
    async stop() {
      child.stdin.end();
      await closed;
      rmSync(home, { recursive: true, force: true });
    },
  };
}
