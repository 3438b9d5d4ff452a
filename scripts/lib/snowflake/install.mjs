import { fileURLToPath } from "node:url";
import { pythonWith } from "../python.mjs";

/** Holds the Python that wraps the emulator. */
export const SOURCE = fileURLToPath(new URL(".", import.meta.url));

// fakesnow imports modules that version 5 of the connector no longer has.
const PACKAGES = ["fakesnow[server]==0.12.1", "snowflake-connector-python==4.8.1", "duckdb==2.0.1", "sqlglot==30.22.0"];

/** Returns a Python that has the emulator. */
export function installPython() {
  return pythonWith("fakesnow-0.12.1", PACKAGES, { from: 11, to: 14 });
}
