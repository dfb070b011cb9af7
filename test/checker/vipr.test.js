import { expect, test } from "vitest";
import { checkVipr } from "../../src/checker/vipr.js";
import { Words } from "../../src/checker/words.js";

function check(text, mostBytes = 1e9) {
  // In pieces of three bytes, so that words are torn.
  const words = new Words((text.match(/.{1,3}/gs) ?? []).map((piece) => new TextEncoder().encode(piece)).values());
  words.oneOf("VER");
  return checkVipr(words, mostBytes);
}

/** The most of a + b, with 2a + 2b <= 3 and a = b, is 0. c is no integer. */
const HEAD = `% a comment
VER 1.0 VAR 3 a b c INT 2 0 1 OBJ max 2 0 1 1 1
CON 3 0 room L 3 2 0 2 1 2 same E 0 2 0 1 1 -1 other L 1/2 1 2 1
`;
const file = (lines, claim = "range 0 0 SOL 1 none 0") =>
  `${HEAD}RTP ${claim}\nDER ${lines.length}\n${lines.join("\n")}\n`;
const BRANCHES = [
  "low L 0 1 0 1 { asm } -1",
  "high G 1 1 0 1 { asm } -1",
  "left L 0 OBJ { lin 2 3 2 1 -1 } 7",
  "right G 1 0 { lin 3 0 -1 1 -2 4 4 } 7",
  "both L 0 OBJ { uns 5 3 6 4 } -1",
];
const changed = (at, line) => file(BRANCHES.with(at, line));

test.each([
  ["branching", BRANCHES],
  [
    "rounding, with fractions and decimals",
    ["a L 0 1 0 1 { rnd 2 0 0.25 1 1/2 } 4", "sum L 0 OBJ { lin 2 3 2 1 -1 } -1"],
  ],
  [
    "a solution's cut-off",
    ["better G 1 OBJ { sol } -1", "a G 1 1 0 1 { rnd 2 3 1/2 1 1/2 } -1", "no G 1 0 { lin 3 0 -1 1 -2 4 4 } -1"],
  ],
])("a proof by %s is accepted", (_, lines) => {
  expect(check(file(lines))).toMatchObject({ bound: { over: 0n }, derivations: lines.length });
});

test.each([
  ["an assumption that stays", file(["wish L 0 OBJ { asm } -1"]), /still assumes number 3/],
  ["one branch alone", file(BRANCHES.slice(0, 3)), /still assumes number 3/],
  ["branches that are exchanged", changed(4, "both L 0 OBJ { uns 5 4 6 3 } -1"), /still assumes/],
  ["the same branch twice", changed(4, "both L 0 OBJ { uns 5 3 5 3 } -1"), /every case/],
  ["a gap between branches", changed(1, "high G 2 1 0 1 { asm } -1"), /every case/],
  [
    "branches at a fraction",
    file(["l L -1/2 1 0 1 { asm } -1", "h G 1/2 1 0 1 { asm } -1", "x L 3 2 0 2 1 2 { uns 0 3 0 4 } -1"]),
    /every case/,
  ],
  [
    "branches on two variables",
    file(["l L 0 1 0 1 { asm } -1", "h G 1 1 1 1 { asm } -1", "x L 3 2 0 2 1 2 { uns 0 3 0 4 } -1"]),
    /every case/,
  ],
  [
    "branches on no integer",
    file(["l L 0 1 2 1 { asm } -1", "h G 1 1 2 1 { asm } -1", "x L 3 2 0 2 1 2 { uns 0 3 0 4 } -1"]),
    /every case/,
  ],
  ["more than a branch shows", changed(4, "both L -1 OBJ { uns 5 3 6 4 } -1"), /not follow from number 5/],
  ["opposite senses", changed(2, "left L 0 OBJ { lin 2 0 1 4 1 } 7"), /opposite senses/],
  ["an equation from an inequality", file(["x E 3 2 0 2 1 2 { lin 1 0 1 } -1"]), /not follow/],
  ["a reversed inequality", file(["x G 3 2 0 2 1 2 { lin 1 0 1 } -1"]), /not follow/],
  ["rounding that is not declared", file(["x L 1 OBJ { lin 1 0 1/2 } -1"]), /not follow/],
  ["rounding too far", file(["x L 0 OBJ { rnd 1 0 1/2 } -1"]), /not follow/],
  ["rounding of no integer", file(["x L 0 1 2 1 { rnd 1 2 1 } -1"]), /can be rounded/],
  ["rounding of fractional terms", file(["x L 0 2 0 1/2 1 1/2 { rnd 1 0 1/4 } -1"]), /can be rounded/],
  ["a line that rests on itself", file(["x L 0 OBJ { lin 1 3 1 } -1"]), /an earlier constraint/],
  ["a line past its last use", changed(2, "left L 0 OBJ { lin 2 3 2 1 -1 } 6"), /gave as its last/],
  ["a variable twice", file(["x L 3 2 0 2 0 2 { lin 1 0 1 } -1"]), /comes twice/],
  ["too keen a cut-off", file(["x G 2 OBJ { sol } -1"]), /cut-off/],
  ["a cut-off without a solution", file(["x G 1 OBJ { sol } -1"], "range -inf 0 SOL 0"), /cut-off/],
  ["a weaker last line", file(["x L 1 OBJ { rnd 1 0 1/2 } -1"]), /does not prove the claim of line 4/],
  ["no derivation", file([]), /does not prove/],
  ["infeasibility by a bound", file(BRANCHES, "infeas SOL 0"), /does not prove/],
  ["infeasibility beside a solution", file(BRANCHES, "infeas SOL 1 none 0"), /contradicts/],
  ["a bound that its solution beats", file(BRANCHES, "range -inf -1 SOL 1 none 0"), /contradicts/],
  ["a value without a solution", file(BRANCHES, "range 0 0 SOL 0"), /as good as/],
  ["a solution that breaks a row", file(BRANCHES, "range 0 2 SOL 1 s 1 0 1"), /breaks constraint 1/],
  ["a fractional solution", file(BRANCHES, "range 0 2 SOL 1 s 2 0 1/2 1 1/2"), /a fraction/],
  ["a division by 0", file(["x L 0 OBJ { lin 1 0 1/0 } -1"]), /where a number belongs/],
  ["an exponent", file(["x L 1e999999999 OBJ { asm } -1"]), /where a number belongs/],
  ["a huge number", file([`x L ${"9".repeat(5000)} OBJ { asm } -1`]), /more than 1000 characters/],
  ["a huge count of terms", file(["x L 0 999999999 0 1"]), /number of terms/],
  ["a huge count of multipliers", file(["x L 0 OBJ { lin 999999999 0 1"]), /number of multipliers/],
  ["a huge count of derivations", file(BRANCHES).replace("DER 5", `DER ${2 ** 40}`), /number of derivations/],
  ["a huge count of variables", "VER 1.0 VAR 2000000000 a b", /cut short/],
  ["words after the end", `${file(BRANCHES)}more`, /after the last/],
])("%s is rejected", (_, text, reason) => {
  expect(() => check(text)).toThrow(reason);
});

test("denominators may not grow without end", () => {
  const lines = Array.from({ length: 12 }, (_, i) => `x L 1/${10n ** 900n + BigInt(i)} 1 0 1 { asm } -1`);
  const sum = `x L 1 1 0 12 { lin 12 ${lines.map((_, i) => `${3 + i} 1`).join(" ")} } -1`;
  expect(() => check(file([...lines, sum]))).toThrow(/denominators are too large/);
});

test("only the lines that may still be used take memory", () => {
  const copies = (lastUse) => file(Array(1000).fill(`x L 1 OBJ { rnd 1 0 1/2 } ${lastUse}`), "range -inf 1 SOL 0");
  expect(check(copies(0), 50_000).derivations).toBe(1000);
  expect(() => check(copies(-1), 50_000)).toThrow(/higher memory limit/);
});
