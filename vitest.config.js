import { defineConfig } from "vitest/config";

export default defineConfig({
  // The tests of the page and of Redis mostly wait, so every core gets a file.
  test: { include: ["test/**/*.test.js"], testTimeout: 120_000, hookTimeout: 120_000, maxWorkers: "100%" },
});
