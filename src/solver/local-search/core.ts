// The search on a core, as in Caprara, Fischetti and Toth's heuristic: the candidates that the relaxation favours. With
// so few servers most needs imply each other, and a dense cover becomes a sparse one.

import { orderBy } from "../base/sort.js";
import { paced } from "../base/steps.js";
import { LinearBound } from "../lagrangian/linear-bound.js";
import { dominate } from "../presolve/dominance.js";
import { rowOf } from "../state/components.js";
import { DROPPED, expand, OPEN, project } from "../state/kernel.js";
import type { Engine } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { solveWithin } from "../state/subproblem.js";

/** The relaxation uses a candidate of which it takes more than this. */
const USED = 0.01;

/** A set that a search keeps from core to core, beside the best. It is always in the numbers of the cover in hand. */
export interface Carried {
  set?: Uint8Array;
}

/** The core has the candidates that the relaxation uses, and `effort` times as many again by least reduced cost. */
export const onCore = (engine: Engine, carried: Carried): Stage => ({
  name: "core",
  engine: "search",
  supports: ["minSize", "maxSize", "times", "slack"],
  *run(run, width) {
    const { candidateCount, needCount, servers, times, slack } = run.cover;
    const { solved } = run.shared(LinearBound);
    if (!solved) return;
    const { share, reducedCost } = solved;
    const known = (run.incumbent ?? run.cheapest)?.map((chosen, v) => chosen | (carried.set?.[v] ?? 0)) ?? carried.set;
    const fate = new Uint8Array(candidateCount).fill(DROPPED);
    let used = 0;
    for (let v = 0; v < candidateCount; v++) {
      if (share[v] > USED && !slack?.[v]) used++;
      if (share[v] > USED || slack?.[v] || known?.[v]) fate[v] = OPEN;
    }
    const order = yield* orderBy(candidateCount, (v) => (fate[v] === OPEN ? Infinity : reducedCost[v]));
    for (const v of order.subarray(0, Math.ceil(width * used))) fate[v] = OPEN;
    yield* paced(needCount, (need) => {
      const row = rowOf(servers, need);
      let best = row[0];
      let open = 0;
      for (const v of row) {
        if (fate[v] === OPEN) open++;
        if (reducedCost[v] < reducedCost[best]) best = v;
      }
      if (open < (times?.[need] ?? 1)) for (const v of times ? row : [best]) fate[v] = OPEN;
      return row.length;
    });
    const kernel = yield* dominate(run.cover, run.memory, fate, known);
    if (!kernel) return;
    carried.set &&= project(kernel, carried.set);
    yield* solveWithin(run, kernel, Infinity, engine, true);
    carried.set &&= expand(kernel, carried.set);
  },
});
