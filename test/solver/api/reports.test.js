import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cheapest, solve } from "../../../src/index.js";

const folder = new URL("../../fixtures/reports/", import.meta.url);
const read = (name) => JSON.parse(readFileSync(new URL(name, folder), "utf8"));

test.each(readdirSync(folder))("%s", async (name) => {
  const report = read(name);
  expect(await { solve, cheapest }[report.command](report)).toMatchObject(report.expect);
});

test("the vertex that nothing can serve is named", async () => {
  const report = read("unreachable-client.json");
  const { reason } = await solve(report);
  expect(reason.code).toBe("unservable");
  expect(reason.message).toContain(reason.vertex);
  const nodes = report.nodes.map((node) => ({ ...node, exempt: node.id === reason.vertex }));
  expect((await solve({ ...report, nodes })).status).toBe("optimal");
});
