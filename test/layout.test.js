import { readdirSync } from "node:fs";
import { expect, test } from "vitest";

test.each(["src/solver", "src/formats"])("%s has at most five loose source files", (folder) => {
  expect(readdirSync(folder).filter((name) => name.endsWith(".ts")).length).toBeLessThanOrEqual(5);
});
