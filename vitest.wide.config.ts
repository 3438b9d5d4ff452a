import { defineConfig } from "vitest/config";
import { enginesOfRun } from "./integration-tests/src/engines/index.ts";

process.env.WEFT_TEST_ENGINES ||= "wide";

export default defineConfig({
  test: {
    include: [
      "integration-tests/test/conformance/shared/*.test.ts",
      ...enginesOfRun().map((type) => `integration-tests/wide/${type}/**/*.test.ts`),
      "integration-tests/wide/*.test.ts",
      "integration-tests/{peers,browser}/**/*.test.ts",
    ],
    globalSetup: ["integration-tests/src/global-setup.ts", "integration-tests/src/wide-setup.ts"],
    env: { WEFT_DUCKDB_OFFLINE: "1" },
    execArgv: ["--no-turbo-inlining"],
    // The tests mostly wait for servers.
    maxWorkers: 3,
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
