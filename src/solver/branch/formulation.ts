import { TREE_BYTES_PER_ENTRY } from "../mip/grow.js";

// A cover as the tree sees it: a 0-1 program, and a basis that goes from one such program to the next.

import type { Cover } from "../../model/cover.js";
import { limitRowCount, linearModel } from "../../model/encode/linear-model.js";
import type { Linear } from "../lagrangian/linear-bound.js";
import type { Cut, WarmStart } from "../mip/cuts.js";
import { bounded } from "../mip/cuts.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import type { Seeking } from "../mip/root.js";
import { PAIRS_PER_ROW } from "../mip/root.js";
import { gatherDuals, type Kernel, project } from "../state/kernel.js";
import type { Run } from "../state/run.js";

/** The textbook model, with the negated profits as costs. */
export function formulate(cover: Cover): ZeroOneProgram {
  const { objective, rows, coefficients, lower, upper } = linearModel(cover);
  return bounded(
    objective.map((profit) => 0 - profit),
    { start: rows.start, items: rows.items, values: coefficients },
    lower,
    upper,
  );
}

export function treeBytes({ servers, needCount, minimal }: Cover): number {
  return (minimal ? 2 : 1) * TREE_BYTES_PER_ENTRY * (servers.items.length + PAIRS_PER_ROW * needCount);
}

/** With a `floor`, only sets that earn that much are sought. */
export function seekingOf(run: Run, floor = -Infinity): Seeking {
  return {
    cutoff: () => -Math.max(run.wanted, floor),
    offer: (solution) => run.offer(solution.subarray(0, run.cover.candidateCount)),
    isSettled: () => run.proven || run.bound < floor,
    raiseBound: (bound) => run.tighten(Math.max(Math.floor(-bound), floor - 1)),
    memory: run.memory,
    treeBytes: treeBytes(run.cover),
  };
}

/** The relaxation's duals, and a basis near its solution: the candidates that are not where their reduced costs put them, and the rows without a dual. */
export function crashBasis({ candidateCount, needCount }: Cover, solved: Linear): WarmStart {
  const { share, reducedCost } = solved;
  const duals = solved.duals.slice();
  // The budget and the size are limits from above.
  for (const row of [needCount, needCount + 1]) duals[row] *= -1;
  const isBasic = new Uint8Array(candidateCount + needCount + 1);
  for (let v = 0; v < candidateCount; v++) isBasic[v] = Number(Math.abs(share[v] - Number(reducedCost[v] < 0)) > 1e-3);
  for (let row = 0; row <= needCount; row++) isBasic[candidateCount + row] = Number(duals[row] === 0);
  return { cuts: [], isBasic, duals };
}

/** A cover's warm start for one of its kernels. The rows for size are left to the first exchanges, unless they stay the same. */
export function narrowed(whole: Cover, warm: WarmStart, kernel: Kernel, inner: Cover): WarmStart {
  const { candidateCount } = whole;
  const { original, originalNeed, taken, merged } = kernel;
  const columnOf = new Int32Array(candidateCount);
  for (let v = 0; v < candidateCount; v++) columnOf[v] = taken[v] ? IS_TAKEN : IS_DROPPED;
  for (let i = 0; i < original.length; i++) columnOf[original[i]] = i;
  for (let i = (merged?.length ?? 0) - 2; merged && i >= 0; i -= 2) columnOf[merged[i]] = columnOf[merged[i + 1]];
  const cuts = warm.cuts.map((cut) => narrowedCut(cut, columnOf));
  const [before, now] = [whole, inner].map(limitRowCount);
  const rows = [
    ...originalNeed,
    ...Array.from({ length: now }, (_, i) => (i < before && (i === 0 || before === now) ? whole.needCount + i : -1)),
    ...cuts.flatMap((cut, i) => (isBinding(cut) ? whole.needCount + before + i : [])),
  ];
  const isBasic = new Uint8Array(original.length + rows.length);
  isBasic.set(project(kernel, warm.isBasic));
  const all = warm.duals ? gatherDuals(kernel, warm.duals) : [];
  const duals = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    duals[i] = all[rows[i]] || 0;
    isBasic[original.length + i] = rows[i] < 0 ? 1 : warm.isBasic[candidateCount + rows[i]];
  }
  return { cuts: cuts.filter(isBinding), isBasic, duals };
}

const IS_DROPPED = -1;
const IS_TAKEN = -2;

function narrowedCut({ columns, values, lower }: Cut, columnOf: Int32Array): Cut {
  const terms = new Map<number, number>();
  let rest = lower;
  for (let i = 0; i < columns.length; i++) {
    const column = columnOf[columns[i]];
    if (column === IS_TAKEN) rest -= values[i];
    else if (column >= 0) terms.set(column, (terms.get(column) ?? 0) + values[i]);
  }
  return { columns: [...terms.keys()], values: [...terms.values()], lower: rest };
}

function isBinding({ values, lower }: Cut): boolean {
  return Array.from(values).reduce((least, value) => least + Math.min(value, 0), 0) < lower;
}
