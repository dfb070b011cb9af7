import fc from "fast-check";
import { expect, test } from "vitest";
import { toProblem } from "../../../src/input/problem.js";
import { encode } from "../../../src/model/encode/encode.js";
import { Heap } from "../../../src/solver/base/heap.js";
import { Random } from "../../../src/solver/base/random.js";
import { orderBy } from "../../../src/solver/base/sort.js";
import { finish } from "../../../src/solver/base/steps.js";
import { AdaptiveStep } from "../../../src/solver/local-search/adaptive-step.js";
import { PartitionCrossover } from "../../../src/solver/local-search/partition-crossover.js";
import { completeGreedily } from "../../../src/solver/state/greedy.js";
import { randomProblem } from "../../support/generate.js";

const check = (arbitrary, predicate) => fc.assert(fc.property(arbitrary, predicate), { seed: 1, numRuns: 300 });

function servesAll({ servers: { start, items }, needCount }, chosen) {
  const isServed = (_, need) => items.subarray(start[need], start[need + 1]).some((server) => chosen[server] === 1);
  return Array.from({ length: needCount }).every(isServed);
}

test("orderBy sorts keys of either sign", () => {
  check(fc.array(fc.float({ noNaN: true })), (keys) => {
    const order = [...finish(orderBy(keys.length, (index) => keys[index]))];
    expect(new Set(order).size).toBe(keys.length);
    expect(order.map((index) => keys[index])).toEqual([...Float32Array.from(keys).sort()]);
  });
});

test("the heap's top has the least key, and among equals the least stamp", () => {
  check(fc.array(fc.tuple(fc.nat(19), fc.nat(5)), { minLength: 100, maxLength: 200 }), (changes) => {
    const heap = new Heap(Float64Array.from({ length: 20 }, (_, item) => item));
    const keys = new Map();
    for (const [item, key] of changes) {
      if (!keys.has(item)) heap.insert(item, key);
      else if (key > 0) heap.update(item, key);
      else heap.delete(item);
      if (key > 0 || !keys.delete(item)) keys.set(item, key);
      expect(heap.size).toBe(keys.size);
      if (keys.size > 0) expect(heap.at(0)).toBe([...keys].sort((a, b) => a[1] - b[1] || a[0] - b[0])[0][0]);
    }
  });
});

test("any choice of differing parts leaves a cover, and all of them give the other cover", () => {
  for (let seed = 0; seed < 300; seed++) {
    const problem = randomProblem(seed, { minVertices: 10, maxVertices: 60, flags: false });
    const { cover } = encode(toProblem(problem), "solve");
    const random = new Random(seed);
    const [one, other] = [0, 1].map(() => Uint8Array.from(cover.cost, () => (random.below(3) === 0 ? 1 : 0)));
    finish(completeGreedily(cover, cover.cost, one));
    if (seed % 2 === 0) finish(completeGreedily(cover, cover.cost, other));
    const crossover = new PartitionCrossover(cover);
    finish(crossover.find(one, other));
    const some = one.slice();
    for (let part = 0; part < crossover.count; part++) {
      crossover.flip(part, one);
      if (random.below(2) === 0) crossover.flip(part, some);
      expect(servesAll(cover, some), `seed ${seed}`).toBe(true);
    }
    if (seed % 2 === 0) expect(one, `seed ${seed}`).toEqual(other);
  }
});

test.each([1e-4, 0.9, 250])("a dial finds %d, even after wrong answers", (wanted) => {
  const dial = new AdaptiveStep(1);
  for (let turn = 0; turn < 60; turn++) dial.turn(turn < 10 ? turn % 2 === 0 : dial.value < wanted);
  expect(dial.value / wanted).toBeCloseTo(1, 1);
});

test("random numbers fall evenly", () => {
  const random = new Random(0);
  const counts = new Int32Array(10);
  for (let i = 0; i < 100_000; i++) counts[random.below(10)]++;
  for (const count of counts) expect(Math.abs(count - 10_000)).toBeLessThan(400);
});
