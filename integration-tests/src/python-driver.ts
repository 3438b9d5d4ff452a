import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { fileURLToPath } from "node:url";

/** A Python process whose script's functions a test can call. It imports its packages once. */
export function drivePython(python: string, script: URL, env: Readonly<Record<string, string>>) {
  const files = [new URL("python-driver.py", import.meta.url), script].map((url) => fileURLToPath(url));
  const child = spawn(python, files, {
    stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
    env: { ...process.env, ...env },
  });
  const ended = new Promise((resolve) => child.on("close", resolve));
  const requests = child.stdio[3] as Writable;
  const replies = createInterface(child.stdio[4] as Readable)[Symbol.asyncIterator]();
  return {
    async call<T = void>(name: string, given: object): Promise<T> {
      requests.write(`${JSON.stringify({ name, arguments: given })}\n`);
      const line = await replies.next();
      if (line.done) throw new Error(`Python ended while it ran ${name}.`);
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
