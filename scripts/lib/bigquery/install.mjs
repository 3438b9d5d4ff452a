import { fileURLToPath } from "node:url";
import { pythonWith } from "../python.mjs";

/** Holds the Python that wraps the emulator. */
export const SOURCE = fileURLToPath(new URL(".", import.meta.url));

const PACKAGES = ["local-bigquery==0.4.0", "duckdb==2.0.1", "sqlglot==30.24.0"];

/** Returns a Python that has the emulator. */
export function installPython() {
  return pythonWith("local-bigquery-0.4.0", PACKAGES, { from: 13, to: 15 });
}
