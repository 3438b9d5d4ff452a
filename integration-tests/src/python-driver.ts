import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";

/** A Python process whose script's functions a test can call. It imports its packages once. */
export function drivePython(python: string, script: URL, env: Readonly<Record<string, string>>, cwd?: string) {
  const files = [new URL("python-driver.py", import.meta.url), script].map((url) => fileURLToPath(url));
  const child = spawn(python, files, {
    cwd,
    stdio: ["ignore", "pipe", "pipe", "pipe", "pipe"],
    env: { ...process.env, ...env },
  });
  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream?.on("data", (text) => {
      log += text;
    });
  }
  const ended = new Promise((resolve) => child.on("close", resolve));
  const requests = child.stdio[3] as Writable;
  const replies = createInterface(child.stdio[4] as Readable)[Symbol.asyncIterator]();
  return {
    /** All that it has printed. */
    log: () => log,
    async call<T = void>(name: string, given: object): Promise<T> {
      requests.write(`${JSON.stringify({ name, arguments: given })}\n`);
      const line = await replies.next();
      if (line.done) throw new Error(`Python ended while it ran ${name}.\n${log.slice(-3000)}`);
      const reply = JSON.parse(line.value);
      if (reply.failure) throw new Error(reply.failure);
      return reply.value;
    },
    async stop(): Promise<void> {
      requests.end();
      await ended;
    },
  };
}
