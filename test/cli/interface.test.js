// Scripts rely on all that is pinned here. A release may add to it, and may never take away or rename.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXIT } from "../../src/cli/exit.js";
import { COMMANDS } from "../../src/cli/specs.js";
import { REDUCTIONS } from "../../src/theory/index.js";
import { jsonLines, ROOT, workspace } from "./support.js";

const read = (name) => readFileSync(join(ROOT, name), "utf8");

test("commands, flags and exit codes", () => {
  const commands = Object.entries(COMMANDS).map(([name, spec]) => [
    [name, ...Object.keys(spec.arguments)].join(" "),
    spec
      .flags()
      .map(({ flags, argChoices }) => [flags, argChoices?.join("|")].filter(Boolean).join(" "))
      .sort(),
  ]);
  expect(Object.fromEntries(commands)).toMatchSnapshot("commands");
  expect(EXIT).toEqual({ yes: 0, no: 1, badInput: 2, undecided: 3, fault: 70, interrupted: 130 });
});

/** The fields with their types. A list is shown by its first item. */
function shapeOf(value) {
  if (Array.isArray(value)) return value.slice(0, 1).map(shapeOf);
  if (typeof value !== "object" || value === null) return typeof value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, shapeOf(field)]));
}

test.each([
  "solve town.json",
  "solve town.json --budget 1",
  "solve - --budget 1 --target 1 --time-limit 0",
  "cheapest town.json",
  "frontier town.json --budget 125 --sets",
  "verify town.json --solution set.txt",
  "info town.json",
  "batch plans.csv",
])("JSON fields of %s", async (command) => {
  const space = workspace({
    "set.txt": "Harbour\n",
    "plans.csv": "name,graph,command\na,town.json,cheapest\nb,none,\n",
  });
  const { code, stdout } = await space.run(...command.split(" "), "--json");
  expect({ code, rows: jsonLines(stdout).map(shapeOf) }).toMatchSnapshot();
});

test("every command's help has an example, and the docs have every flag", async () => {
  const space = workspace();
  const docs = ["commands", "batches", "problems"].map((page) => read(`docs/${page}.md`)).join("");
  for (const [name, spec] of Object.entries(COMMANDS)) {
    const { code, stdout } = await space.run(name, "--help");
    expect(code).toBe(0);
    expect(stdout).toMatch(RegExp(`Examples?:\n {2}domsack ${name}`));
    for (const { long } of spec.flags()) expect(docs).toMatch(RegExp(`\`${long}\\b`));
    if (name === "reduce")
      for (const reduction of Object.keys(REDUCTIONS)) expect(stdout).toContain(`\n  ${reduction} `);
  }
  expect((await space.run("--version")).stdout.trim()).toBe(JSON.parse(read("package.json")).version);
});

test.each(["docs/commands.md", "docs/batches.md", "docs/walkthrough.md"])("the examples of %s run", async (page) => {
  const space = workspace();
  const lines = [...read(page).matchAll(/```sh\n(.*?)\n```/gs)].flatMap(([, block]) => block.split("\n"));
  expect(lines).not.toEqual([]);
  let printed = "";
  for (const line of lines) {
    const { code, stdout, stderr } = await space.run(...line.replaceAll("examples/", "").split(" ").slice(1));
    expect(code, `${line}\n${stderr}`).toBe(0);
    printed += stdout;
  }
  for (const [, shown] of read(page).matchAll(/```\n\n```text\n(.*?)\n```/gs)) expect(printed).toContain(shown);
});
