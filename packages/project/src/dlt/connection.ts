// Where a pipeline loads. dlt's configuration and secrets are never read.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Pipeline } from "./pipeline.ts";

export type Location =
  | { readonly type: "duckdb"; readonly file: string }
  | {
      readonly type: "postgres";
      readonly host: string;
      readonly port: string;
      readonly user: string;
      readonly database: string;
    };

/** Undefined when the pipeline's directory does not say. */
export function locationOf(pipeline: Pipeline): Location | undefined {
  const { destination, destinationName, home, name } = pipeline;
  const shown = displayedLocation(pipeline);
  if (destination === "duckdb") {
    const usual = [destinationName ?? [], name].flat().map((stem) => join(home ?? ".", `${stem}.duckdb`));
    const file = [shown?.replace(/^duckdb:\/\/\//, "") ?? [], usual].flat().find((path) => existsSync(path));
    return file === undefined ? undefined : { type: destination, file };
  }
  if (destination !== "postgres" || shown === undefined || !URL.canParse(shown)) return undefined;
  const { hostname, port, username, pathname } = new URL(shown);
  const host = decoded(hostname).replace(/^\[|\]$/g, "");
  return {
    type: destination,
    host,
    port: port || "5432",
    user: decoded(username),
    database: decoded(pathname.slice(1)),
  };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/**
 * The location that dlt printed after the last load, with the password masked. It alone covers credentials given in
 * code. The trace is a pickle, which is searched and never loaded: the location is the string after the destination's.
 */
function displayedLocation({ directory, destination }: Pipeline): string | undefined {
  const file = join(directory, "trace.pickle");
  if (!existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  // After MEMOIZE, and perhaps a FRAME, comes a string with a length of one byte or of four.
  const strings = new RegExp(`dlt\\.destinations\\.${destination}\x94(?:\x95.{8})?(?:\x8c(.)|X(.{4}))`, "gs");
  const found = [...bytes.toString("latin1").matchAll(strings)].map(({ 0: all, 1: short, index }) => {
    const start = index + all.length;
    return bytes.toString("utf8", start, start + (short ? short.charCodeAt(0) : bytes.readUInt32LE(start - 4)));
  });
  return found.findLast((text) => /^(duckdb|postgres(ql)?):\/\//.test(text));
}
