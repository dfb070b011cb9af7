// Valid certificates, changed so that they are false.
import { expect, test } from "vitest";
import { certify, solve, verifyCertificate } from "../../src/index.js";
import { branchingProblem } from "../support/certificates.js";

const problem = branchingProblem();
const result = await solve(problem);
const lines = [...(await certify(problem, result)).lines];
const check = (text, options) => verifyCertificate(problem, text.join("\n"), options);
const plus = (step) => (word) => word.replace(/^-?\d+/, (digits) => BigInt(digits) + step);
const opposite = (word) => (word.startsWith("-") ? word.slice(1) : `-${word}`);
const after = (heading) => lines.findIndex((line) => line.startsWith(heading)) + 1;
const isRow = (at) => at >= after("CON") && at < after("RTP") - 1;
const hasTerms = (words) => words[3] !== "0";
const isSum = (words) => words.includes("lin") || words.includes("rnd");
/** The place of the nth word of the reason. */
const inReason = (n) => (words) => words.indexOf("{") + n;
const wordsOf = (index) =>
  lines[
    index < after("RTP") - after("CON") - 1
      ? after("CON") + index
      : lines.findIndex((line) => line.startsWith(`d${index} `))
  ].split(" ");
const addsTerms = (words) => isSum(words) && hasTerms(wordsOf(Number(words[inReason(3)(words)])));

test("the certificate is valid, and has every kind of step", async () => {
  expect(await check(lines, { solution: result })).toMatchObject({
    valid: true,
    status: "optimal",
    value: result.profit,
  });
  for (const kind of ["asm", "lin", "rnd", "uns"])
    expect(lines.filter((line) => line.includes(`{ ${kind} `)).length).toBeGreaterThan(2);
});

test.each([
  ["a row's limit", (_, at) => isRow(at), () => 2, plus(1n)],
  ["a row's sense", (_, at) => isRow(at), () => 1, (sense) => (sense === "G" ? "L" : "G")],
  ["a row's coefficient", (_, at) => isRow(at), () => 5, plus(1n)],
  ["the objective", (_, at) => at === after("OBJ"), () => 2, plus(1n)],
  ["the objective's sense", ([word]) => word === "OBJ", () => 1, () => "max"],
  ["an integer variable", (_, at) => at === after("INT"), () => 0, plus(1n)],
  ["a value of the plan", ([word]) => word === "plan", () => 3, plus(1n)],
  ["a derived limit", (words) => isSum(words) && hasTerms(words), () => 2, plus(1n)],
  ["a derived coefficient", (words) => isSum(words) && hasTerms(words), () => 5, plus(1n)],
  ["a derived sense", (words) => isSum(words) && hasTerms(words), () => 1, () => "L"],
  ["a multiplier", addsTerms, inReason(4), plus(1n)],
  ["a multiplier's sign", addsTerms, inReason(4), opposite],
  ["a premise, to a later line", isSum, inReason(3), plus(10n ** 6n)],
  ["a branch's assumption", (words) => words.includes("uns"), inReason(3), () => "0"],
  ["a branch's conclusion", (words) => words.includes("uns"), inReason(2), () => "0"],
])("a change to %s is rejected at its line", async (_, suits, placeIn, change) => {
  const places = [...lines.keys()].filter((at) => suits(lines[at].split(" "), at));
  expect(places.length).toBeGreaterThan(0);
  for (const at of places.filter((_, i) => i % Math.ceil(places.length / 25) === 0)) {
    const words = lines[at].split(" ");
    const verdict = await check(lines.with(at, words.with(placeIn(words), change(words[placeIn(words)])).join(" ")));
    expect(verdict, lines[at]).toMatchObject({ valid: false, line: words[0] === "OBJ" ? at + 2 : at + 1 });
  }
});

test("no other claim passes, and no other assumption", async () => {
  const [, , least] = lines[after("RTP") - 1].split(" ");
  const [less, more] = [plus(-1n)(least), plus(1n)(least)];
  for (const claim of ["infeas", `range ${more} inf`, `range ${less} ${less}`, `range -inf ${least}`])
    expect((await check(lines.with(after("RTP") - 1, `RTP ${claim}`))).valid, claim).toBe(false);
  for (const [at, line] of lines.entries()) {
    if (!line.includes("{ asm }")) continue;
    const words = line.split(" ");
    const narrower = words.with(2, plus(words[1] === "G" ? 1n : -1n)(words[2])).join(" ");
    expect((await check(lines.with(at, narrower))).valid, line).toBe(false);
  }
});

test("one that is cut short anywhere is rejected", async () => {
  const text = lines.join("\n");
  for (let end = text.length - 1; end >= 0; end -= 1 + ((text.length - end) >> 3))
    expect((await check([text.slice(0, end)])).valid, `at ${end}`).toBe(false);
});

test.each([
  [{ budget: problem.budget + 1 }, /row budget/],
  [{ maxSize: 30 }, /constraints, and the problem/],
  [{ hops: 2 }, /row serve/],
  [{ goal: "coverage" }, /answers solve/],
  [{ serve: "90%" }, /does not go by serve/],
  [{ solution: result.vertices.slice(1) }, /not the one that was given/],
  [{ solution: { ...result, profit: result.profit + 1 } }, /not valid/],
])("it does not pass for other options (%#)", async (options, reason) => {
  expect(await check(lines, options)).toMatchObject({ valid: false, reason: expect.stringMatching(reason) });
});

test("what is no file is refused", async () => {
  for (const given of [undefined, 7, lines])
    await expect(verifyCertificate(problem, given)).rejects.toThrow(/is no file/);
});
