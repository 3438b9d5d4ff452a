import { Console } from "node:console";
import { Writable } from "node:stream";

/** A project's TypeScript runs in this process, and its `console.log` would land in output that a program reads. */
export function divertConsole(print: (message: string) => void): void {
  const sink = new Writable({
    write(chunk: Buffer, _encoding, done) {
      print(chunk.toString().replace(/\n$/, ""));
      done();
    },
  });
  Object.assign(console, new Console({ stdout: sink, colorMode: false }));
}
