// WebAssembly frees nothing during a job, so what a merge does for each part must not allocate.
import { expect, test, vi } from "vitest";
import { valueOfRank } from "../../../src/solver/base/sort.js";
import { ParetoList } from "../../../src/solver/dp/lists/pairs.js";
import { generator } from "../../support/generate.js";

test("the value of each rank is that of a sort, with ties and without", () => {
  const { next } = generator(1);
  for (const length of [1, 2, 3, 17, 128]) {
    for (const kinds of [1, 3, 1e9]) {
      const values = Float64Array.from({ length }, () => Math.floor(kinds * next()));
      expect(values.map((_, rank) => valueOfRank(values.slice(), rank))).toEqual(values.slice().sort());
    }
  }
});

test("thinning a list again makes no new array", () => {
  const loss = Float64Array.from({ length: 256 }, (_, pair) => 256 - pair);
  const list = new ParetoList();
  const thin = () => {
    list.length = 0;
    for (let pair = 0; pair < loss.length; pair++) list.push(pair, pair, 0, 0);
    list.keepLeast(64, loss);
  };
  thin();
  let made = 0;
  const counting = {
    construct(Kind, values) {
      made++;
      return new Kind(...values);
    },
  };
  for (const name of ["Float64Array", "Int32Array"]) vi.stubGlobal(name, new Proxy(globalThis[name], counting));
  thin();
  vi.unstubAllGlobals();
  expect([made, list.length, list.cost[0]]).toEqual([0, 64, 190]);
});
