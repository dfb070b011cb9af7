// For tests that drive a stage directly on a cover.

import { toProblem } from "../../src/input/problem.js";
import { incidenceOf, unlessAllOne } from "../../src/model/cover.js";
import { encode } from "../../src/model/encode/encode.js";
import { drive } from "../../src/solver/base/drive.js";
import { until } from "../../src/solver/base/steps.js";
import { Run } from "../../src/solver/state/run.js";
import { perform } from "../../src/solver/state/stage.js";
import { boundaryProblem } from "./boundary.js";
import { hasBits } from "./exact.js";
import { generator, randomProblem } from "./generate.js";

export const SETTINGS = { seed: 1, threads: 1, memoryBytes: 2 ** 30, deadline: Infinity };

/** `[seed, cover]` for random problems. Every fourth has the least cost as its goal, and every third is on a boundary. */
export function* randomCovers(count, options) {
  for (let seed = 0; seed < count; seed++) {
    const problem = (seed % 3 === 2 && !options?.values ? boundaryProblem : randomProblem)(seed, options);
    const { cover, impossible } = encode(toProblem(problem), seed % 4 ? "solve" : "cheapest");
    if (!impossible) yield [seed, cover];
  }
}

/** The same covers, each need wanting up to three servers. */
export function* randomTimesCovers(count, options) {
  for (const [seed, cover] of randomCovers(count, options)) {
    const { int } = generator(seed);
    const { start } = cover.servers;
    const times = start.subarray(1).map((end, need) => int(1, Math.min(3, end - start[need])));
    const budget = Math.min(2 * cover.budget, Number.MAX_SAFE_INTEGER);
    yield [seed, { ...cover, times: unlessAllOne(times), budget }];
  }
}

/** The same covers with partial service: the most demand within the budget, or for odd seeds the least cost of a share. */
export function* randomSlackCovers(count, options) {
  for (const [seed, cover] of randomCovers(count, options)) {
    const { int } = generator(seed);
    const { candidateCount: real, needCount, servers, minSize, maxSize } = cover;
    const rows = Array.from({ length: needCount }, (_, need) => [
      ...servers.items.subarray(servers.start[need], servers.start[need + 1]),
      real + need,
    ]);
    const start = servers.start.map((first, need) => first + need);
    const prices = Float64Array.from({ length: real + needCount }, (_, v) => (v < real ? int(0, 9) : 0));
    const demands = prices.map((_, v) => (v < real ? 0 : int(1, 9)));
    const [cost, loss] = seed % 2 ? [demands, prices] : [prices, demands];
    yield [
      seed,
      {
        ...incidenceOf({ start, items: Int32Array.from(rows.flat()) }, real + needCount),
        cost,
        profit: loss.map((amount) => 0 - amount),
        budget: int(0, Math.floor(cost.reduce((sum, amount) => sum + amount, 0) / 2)),
        minSize,
        maxSize: maxSize < real ? maxSize : real + needCount,
        minimal: false,
        slack: Uint8Array.from(cost, (_, v) => Number(v >= real)),
      },
    ];
  }
}

/** Covers whose needs have two to four servers, so that the relaxation is fractional and the tree must work. */
export function* oddCovers(count, candidateCount) {
  for (let seed = 0; seed < count; seed++) {
    const { int, pick } = generator(seed);
    const rows = Array.from({ length: int(2, 4) * candidateCount }, () => {
      const row = new Set();
      for (const size = int(2, 4); row.size < size; ) row.add(int(0, candidateCount - 1));
      return [...row];
    });
    const start = new Int32Array(rows.length + 1);
    for (const [need, row] of rows.entries()) start[need + 1] = start[need] + row.length;
    const [base, spread] = pick([
      [1, 0],
      [5, 9],
      [1e6, 1e6],
      [1e12, 9],
    ]);
    const amounts = () => Float64Array.from({ length: candidateCount }, () => base + int(0, spread));
    const [price, isCheapest] = [amounts(), seed % 2 === 0];
    yield [
      seed,
      {
        ...incidenceOf({ start, items: Int32Array.from(rows.flat()) }, candidateCount),
        times: seed % 5 === 4 ? unlessAllOne(Int32Array.from(rows, (row) => (row.length > 3 ? 2 : 1))) : undefined,
        cost: isCheapest ? new Float64Array(candidateCount) : price,
        profit: isCheapest ? price.map((amount) => -amount) : amounts(),
        budget: isCheapest ? 0 : Math.floor((price.reduce((sum, amount) => sum + amount) * int(45, 65)) / 100),
        minSize: 0,
        maxSize: seed % 7 === 6 ? Math.floor(0.55 * candidateCount) : candidateCount,
        minimal: false,
      },
    ];
  }
}

export const engineOf = (stage, effort) => (run) => perform(stage, run, effort);

/** Runs an engine until it has ended or found a proof, or has yielded `maxSteps` times. */
export async function runOn(run, engine, maxSteps = Infinity) {
  let steps = 0;
  await drive(
    until(engine(run), () => steps++ >= maxSteps),
    { deadline: Infinity, isDone: () => run.proven },
  );
  for (const error of run.faults.values()) throw new Error(error);
  return run;
}

export const runEngine = (engine, cover, { maxSteps, ...settings } = {}) =>
  runOn(new Run(cover, { ...SETTINGS, ...settings }), engine, maxSteps);

/** An optimal set and its profit, from the definition of a cover and with none of the solver's code. */
export function optimumOf(cover) {
  const { candidateCount, needCount, servers, times, slack, cost, profit, budget, minSize, maxSize, minimal } = cover;
  const real = [...cost.keys()].filter((v) => !slack?.[v]);
  const needs = Array.from({ length: needCount }, (_, need) => {
    const row = servers.items.subarray(servers.start[need], servers.start[need + 1]);
    const mask = row.reduce((bits, v) => (slack?.[v] ? bits : bits | (1 << real.indexOf(v))), 0);
    return { mask, wanted: times?.[need] ?? 1, excuse: row.find((v) => slack?.[v]) };
  });
  const unserved = (set) => needs.filter(({ mask, wanted }) => !hasBits(mask & set, wanted));
  let best = { profit: -Infinity };
  for (let set = 0; set < 1 << real.length; set++) {
    const totals = { cost: 0, profit: 0, size: 0 };
    for (let i = 0; i < real.length; i++) {
      if (((set >> i) & 1) === 0) continue;
      totals.cost += cost[real[i]];
      totals.profit += profit[real[i]];
      totals.size++;
    }
    if (totals.profit <= best.profit || totals.cost > budget || totals.size < minSize || totals.size > maxSize)
      continue;
    const excuses = unserved(set).map(({ excuse }) => excuse);
    if (excuses.includes(undefined)) continue;
    for (const v of excuses) {
      totals.cost += cost[v];
      totals.profit += profit[v];
    }
    if (totals.profit <= best.profit || totals.cost > budget) continue;
    if (minimal && real.some((_, i) => (set >> i) & 1 && unserved(set ^ (1 << i)).length === 0)) continue;
    const chosen = new Uint8Array(candidateCount);
    for (const v of [...real.filter((_, i) => (set >> i) & 1), ...excuses]) chosen[v] = 1;
    best = { chosen, profit: totals.profit };
  }
  return best;
}
