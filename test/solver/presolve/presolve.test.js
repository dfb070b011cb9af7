import { expect, test } from "vitest";
import { Memory } from "../../../src/solver/base/memory.js";
import { finish } from "../../../src/solver/base/steps.js";
import { priced } from "../../../src/solver/portfolio/schedule.js";
import { ANY_OPTIMUM, presolve } from "../../../src/solver/presolve/presolve.js";
import { expand } from "../../../src/solver/state/kernel.js";
import { optimumOf, randomCovers, runEngine } from "../../support/cover.js";
import { generator } from "../../support/generate.js";

const RULES = [1, 2, 4, 8, 16];
/** Masks of the rules to leave out: none, each alone, all but each, and all. */
const SKIPPED = [undefined, 0, ...RULES, ...RULES.map((rule) => 31 - rule), 31];

function* coversOf({ candidateCount, needCount, servers }, minimal) {
  const needs = Array.from({ length: needCount }, (_, need) =>
    servers.items.subarray(servers.start[need], servers.start[need + 1]).reduce((mask, v) => mask | (1 << v), 0),
  );
  const covers = (set) => needs.every((mask) => mask & set);
  for (let set = 0; set < 1 << candidateCount; set++) {
    if (!covers(set)) continue;
    const chosen = Uint8Array.from({ length: candidateCount }, (_, v) => (set >> v) & 1);
    if (!minimal || chosen.every((flag, v) => !flag || !covers(set ^ (1 << v)))) yield chosen;
  }
}

test.each(SKIPPED)("without the rules %s, every cover within the margin is kept", (skipped) => {
  let removed = 0;
  for (const [seed, cover] of randomCovers(250, { maxVertices: 9 })) {
    const { int, pick } = generator(seed);
    const costs = Float64Array.from(cover.cost, () => int(-4, 12));
    const range = pick([0, 0, 2]);
    const low = costs.map((cost) => cost - int(0, range));
    const high = costs.map((cost) => cost + int(0, range));
    const margin = pick([ANY_OPTIMUM, 0, 1, 4]);
    const kernel = finish(presolve(cover, new Memory(Infinity), low, high, margin, cover.minimal, skipped));
    removed += cover.candidateCount + cover.needCount - kernel.candidateCount - kernel.needCount;

    const costOf = (chosen) => chosen.reduce((sum, flag, v) => sum + flag * costs[v], 0);
    const all = [...coversOf(cover, cover.minimal)];
    const kept = [...coversOf(kernel, cover.minimal)].map((chosen) => expand(kernel, chosen));
    const least = Math.min(...all.map(costOf));
    expect(Math.min(...kept.map(costOf)), `seed ${seed}`).toBe(least);
    expect(all.map(String), `seed ${seed}`).toEqual(expect.arrayContaining(kept.map(String)));
    const wanted = all.filter((chosen) => costOf(chosen) - least <= margin);
    expect(kept.map(String), `seed ${seed}`).toEqual(expect.arrayContaining(wanted.map(String)));
  }
  expect(removed).toBeGreaterThan(0);
});

test.each(SKIPPED)("without the rules %s, the priced engine finds the optimum", async (skippedRules) => {
  for (const [seed, cover] of randomCovers(250)) {
    const run = await runEngine(priced, cover, { skippedRules });
    expect([run.incumbentProfit, run.proven], `seed ${seed}`).toEqual([optimumOf(cover).profit, true]);
  }
});
