import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Tests reach nothing but loopback, so DuckDB must not download extensions. Child processes inherit this.
const env = { WEFT_DUCKDB_OFFLINE: "1" };

// Inlining costs the optimizer more time than a test can win back.
const execArgv = ["--no-turbo-inlining"];

export default defineConfig({
  test: {
    // The default leaves a core idle, and more than four could use up Postgres's connections.
    maxWorkers: Math.min(availableParallelism(), 4),
    projects: [
      { test: { name: "unit", include: ["{packages,apps}/*/test/**/*.test.ts"], env, execArgv, testTimeout: 60_000 } },
      {
        test: {
          name: "integration",
          include: ["integration-tests/test/**/*.test.ts"],
          globalSetup: "integration-tests/src/global-setup.ts",
          env,
          execArgv,
          // Loading the packages anew for each file takes longer than most files' tests.
          isolate: false,
          unstubEnvs: true,
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
});
