import { defineConfig } from "vitest/config";

// Apart from `npm test`, which must not need a browser.
export default defineConfig({
  test: { include: ["test/browser/*.test.ts"], testTimeout: 120_000, hookTimeout: 120_000, fileParallelism: false },
});
