import { TREE_BYTES_PER_ENTRY } from "../mip/grow.js";

// A cover as the tree sees it: a 0-1 program, and a basis that goes from one such program to the next.

import type { Cover } from "../../model/cover.js";
import { linearModel } from "../../model/encode/linear-model.js";
import type { Linear } from "../lagrangian/linear-bound.js";
import type { Cut, WarmStart } from "../mip/cuts.js";
import { bounded } from "../mip/cuts.js";
import type { ZeroOneProgram } from "../mip/matrix.js";
import type { Seeking } from "../mip/root.js";
import { PAIRS_PER_ROW } from "../mip/root.js";
import { type Kernel, project } from "../state/kernel.js";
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

/** A basis near the relaxation's solution: its fractional candidates, and the rows without a dual. */
export function crashBasis({ candidateCount, needCount }: Cover, { share, duals, multipliers }: Linear): WarmStart {
  const isBasic = new Uint8Array(candidateCount + needCount + 1);
  for (let v = 0; v < candidateCount; v++) isBasic[v] = Number(share[v] > 1e-3 && share[v] < 1 - 1e-3);
  for (let need = 0; need < needCount; need++) isBasic[candidateCount + need] = Number(duals[need] === 0);
  isBasic[candidateCount + needCount] = Number(multipliers.cost === 0);
  return { cuts: [], isBasic };
}

/** A cover's warm start for one of its kernels. Rows past the budget's are left to the first exchanges. */
export function narrowed(
  { candidateCount, needCount }: Cover,
  { cuts, isBasic }: WarmStart,
  kernel: Kernel,
): WarmStart {
  const { original, originalNeed, taken, merged } = kernel;
  const columnOf = new Int32Array(candidateCount);
  for (let v = 0; v < candidateCount; v++) columnOf[v] = taken[v] ? IS_TAKEN : IS_DROPPED;
  for (let i = 0; i < original.length; i++) columnOf[original[i]] = i;
  for (let i = (merged?.length ?? 0) - 2; merged && i >= 0; i -= 2) columnOf[merged[i]] = columnOf[merged[i + 1]];
  const inner = new Uint8Array(original.length + originalNeed.length + 1);
  inner.set(project(kernel, isBasic));
  for (let i = 0; i < originalNeed.length; i++) inner[original.length + i] = isBasic[candidateCount + originalNeed[i]];
  inner[inner.length - 1] = isBasic[candidateCount + needCount];
  return { cuts: cuts.map((cut) => narrowedCut(cut, columnOf)).filter(isBinding), isBasic: inner };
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
