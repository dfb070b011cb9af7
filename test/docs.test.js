// Runs the docs' JavaScript against the built package. A `console.log(...); // text` must print that text.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { flagOf } from "../src/model/spec/options.js";
import { QUESTION_NAMES } from "../src/model/spec/questions.js";
import { goesBy, RULE_NAMES } from "../src/model/spec/rules.js";
import { launch, ROOT, workspace } from "./cli/support.js";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const blocksOf = (page, language) =>
  [...read(page).matchAll(RegExp(`\`\`\`${language}\\n(.*?)\\n\`\`\``, "gs"))].map(([, code]) => code);

/** For the examples that speak of some `graph`. */
const GRAPH = `globalThis.graph = ${read("examples/figure-1.json")};`;

const EXAMPLES = PAGES.flatMap((page) => blocksOf(page, "js").map((code, i) => [page, i + 1, code]));

/** A project that has domsack installed. */
function project(files) {
  const space = workspace(files);
  mkdirSync(space.path("node_modules"));
  symlinkSync(ROOT, space.path("node_modules/domsack"), "junction");
  return space;
}

test("the examples compile as strict TypeScript", async () => {
  const compilerOptions = {
    strict: true,
    exactOptionalPropertyTypes: true,
    noEmit: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    typeRoots: [join(ROOT, "node_modules/@types")],
  };
  const { folder } = project({
    ...Object.fromEntries(EXAMPLES.map(([page, number, code]) => [`${basename(page)}-${number}.mts`, code])),
    "ids.mts": `import { cheapest } from "domsack";
const budget: number | undefined = undefined;
const result = await cheapest({ nodes: [{ id: "a" }], edges: [] }, { budget, seed: undefined });
if ("vertices" in result) result.vertices.map((id) => id.toUpperCase());`,
    "graph.ts": `const graph = ${read("examples/figure-1.json")};`,
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, moduleDetection: "legacy" } }),
  });
  const { ended } = launch(process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc")], { cwd: folder });
  expect(await ended).toEqual({ code: 0, stdout: "", stderr: "" });
});

test.each(EXAMPLES)("%s, example %i", async (_page, _number, code) => {
  const space = project({ "example.mjs": `${GRAPH}\n${code}` });
  cpSync(space.path("town"), space.folder, { recursive: true });
  const {
    code: exitCode,
    stdout,
    stderr,
  } = await launch(process.execPath, ["example.mjs"], { cwd: space.folder }).ended;
  expect(exitCode, stderr).toBe(0);
  const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, text]) => `${text}\n`);
  expect(stdout).toBe(promised.join(""));
});

test.each(["README.md", "docs/streets.md"])("the commands of %s give answers", async (page) => {
  const asking = RegExp(`(?:^domsack|dist/cli\\.cjs) ((?:${QUESTION_NAMES.join("|")}) [^#\\n]*)`, "gm");
  const commands = [...read(page).matchAll(asking)];
  expect(commands).toHaveLength(2);
  for (const [, words] of commands) {
    const { code, stderr } = await workspace().run(...words.replaceAll("examples/", "").trim().split(" "));
    expect(code, stderr).toBe(0);
  }
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, target, anchor]) => {
    const file = target ? join(dirname(page), target) : page;
    return !existsSync(join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the table of rules has each declared rule, with the questions that take it", () => {
  const table = read("docs/problems.md").split("\n## Rules\n")[1].split("\n## ")[0];
  const rows = [...table.matchAll(/^\| `(--[a-z-]+)` \| ?(.*?) ?\|/gm)].map(([, flag, questions]) => [flag, questions]);
  const takersOf = (cell) => {
    const isExcept = cell === "all" || cell.startsWith("not ");
    return QUESTION_NAMES.filter((question) => cell.includes(`\`${question}\``) !== isExcept);
  };
  expect(rows.map(([flag, cell]) => [flag, takersOf(cell)])).toEqual(
    RULE_NAMES.map((rule) => [flagOf(rule), QUESTION_NAMES.filter((question) => goesBy(question, rule))]),
  );
});

test.each(["docs/contributing.md", "docs/method.md", "docs/search.md"])(
  "the source files that %s names exist",
  (page) => {
    const files = readdirSync(join(ROOT, "src"), { recursive: true }).map(
      (path) => `/src/${path.replaceAll("\\", "/")}`,
    );
    const named = [...read(page).matchAll(/`([\w/-]+\.ts)`/g)].map(([, name]) => name);
    expect(named.filter((name) => !files.some((file) => file.endsWith(`/${name}`)) && !name.includes("NAME"))).toEqual(
      [],
    );
  },
);
