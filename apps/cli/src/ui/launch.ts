import { once } from "node:events";
import type { Command } from "commander";
import { openOptions, withTerminal } from "../program/action.ts";
import { wholeNumber } from "../program/flags.ts";

interface Flags {
  readonly port?: number;
  readonly open: boolean;
}

/** A command that serves the web app until it is interrupted, and opens it at `page`. */
export function defineLaunch(command: Command, page: string): void {
  command
    .option("--port <number>", "The port on 127.0.0.1; 8000, or the next free one, by default", wholeNumber(0, 65_535))
    .option("--no-open", "Print the address, and open no browser")
    .action(
      withTerminal(async (context, flags: Flags) => {
        const { terminal, signal } = context;
        // The app says that a file is in use and asks again, which is better than a request that hangs.
        process.env.WEFT_DUCKDB_LOCK_WAIT ??= "0";
        const { startServer } = await import("./server.ts");
        const server = await startServer(openOptions(context), flags.port, (fault) => terminal.error(fault));
        try {
          const url = `${server.origin}${page}#token=${server.token}`;
          terminal.result({ url }, `Weft is at ${terminal.style.bold(url)}\nPress Ctrl-C to stop.`);
          if (flags.open) await openBrowser(url, () => terminal.notice("No browser opened. Open that address in one."));
          if (!signal.aborted) await once(signal, "abort");
        } finally {
          await server.close();
        }
      }),
    );
}

async function openBrowser(url: string, onFailure: () => void): Promise<void> {
  const { default: open } = await import("open");
  await open(url).then((child) => child.on("error", onFailure).on("exit", (code) => code && onFailure()), onFailure);
}
