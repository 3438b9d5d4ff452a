import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: [
      { test: { name: "unit", include: ["{packages,apps}/*/test/**/*.test.ts"], testTimeout: 60_000 } },
      { test: { name: "integration", include: ["integration-tests/test/**/*.test.ts"], testTimeout: 120_000 } },
    ],
  },
});
