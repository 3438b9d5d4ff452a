import { appendFileSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { toProblem, WeftError, type WeftEvent } from "@sqlweft/core";
import { errorRecord, toJson } from "../terminal/json.ts";
import type { Terminal } from "../terminal/terminal.ts";
import type { GlobalFlags } from "./flags.ts";

export interface Log {
  event(event: WeftEvent): void;
  error(error: unknown): void;
}

/** One JSON line for each event, when the user asks for a log. */
export function openLog({ logFileDir, logToStdout }: GlobalFlags, terminal: Terminal): Log {
  let file = logFileDir === undefined ? undefined : createFile(logFileDir);
  const write = (record: object) => {
    if (!file && !logToStdout) return;
    const line = toJson({ time: new Date().toISOString(), ...record });
    if (logToStdout) terminal.print(line);
    try {
      if (file) appendFileSync(file, `${line}\n`);
    } catch (error) {
      terminal.event({ type: "warning", message: `The log ends here: ${toProblem(error).message}` });
      file = undefined;
    }
  };
  return {
    // Sample rows are the user's data, which has no place in a log.
    event: (event) => write(event.type === "auditFinished" ? { ...event, sample: undefined } : event),
    error: (error) => write(errorRecord(error)),
  };
}

function createFile(directory: string): string {
  const file = join(directory, `weft_${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${process.pid}.log`);
  try {
    mkdirSync(directory, { recursive: true });
    appendFileSync(file, "");
    return file;
  } catch (cause) {
    throw new WeftError(`Cannot write a log in ${directory}: ${toProblem(cause).message}`, {
      hint: "Give --log-file-dir a directory that you can write to.",
      cause,
    });
  }
}
