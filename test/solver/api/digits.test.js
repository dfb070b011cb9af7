// Amounts with many digits, as spreadsheets compute them. The problems are invented.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cheapest, coverage } from "../../../src/index.js";

const read = (name) => JSON.parse(readFileSync(new URL(`../../fixtures/digits/${name}.json`, import.meta.url), "utf8"));

test.each([
  ["digits-60", coverage, { budget: 30 }, { status: "optimal", served: 3651.7110169104835 }],
  ["near-1e9-60", coverage, { budget: 30 }, { status: "optimal", served: 181000002803 }],
  ["share-62", cheapest, {}, { status: "optimal", cost: 879 }],
  ["thirds-30", coverage, { budget: 20 }, { served: 137 }],
  ["times-1.1", cheapest, {}, { cost: 18.700000000000003 }],
])("%s ends by itself", async (name, ask, rules, expected) => {
  const result = await ask(read(name), { ...rules, threads: 1 });
  expect(result).toMatchObject(expected);
  expect(result.gap).toBeLessThan(1e-9);
});
