// Type-checks the source of every package, and these scripts.
import { attempt } from "./lib/run.mjs";

const results = [
  attempt("turbo", ["run", "typecheck", "--continue", "--output-logs=errors-only"]),
  attempt("tsc", ["--project", "scripts"]),
];
process.exitCode = results.every(Boolean) ? 0 : 1;
