import type { Cover } from "../../model/cover.js";
import { siteCountOf } from "../../model/cover.js";
import { markedVertices } from "../../model/problem.js";
import { Random } from "../base/random.js";
import { STRIDE, until } from "../base/steps.js";
import { seekingOf } from "../branch/formulation.js";
import type { Statement } from "../mip/grow.js";
import { growWithin } from "../mip/grow.js";
import { MatrixWriter, rowTimes } from "../mip/matrix.js";
import type { Seeking } from "../mip/root.js";
import { rowOf } from "../state/components.js";
import type { Run } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { ALL_RULES } from "../state/stage.js";
import { Stated } from "./statement.js";

// Large neighbourhood search under further rules: most sites stay as they are, and the tree solves for the others. Until
// a set is valid, the rows that a near miss breaks can be excused at a price.

/** The work of one neighbourhood at first, and its growth with each that gains nothing. */
const WORK = { first: 2e6, growth: 1.01, most: 6e7 };
/** A broken row is excused in up to this many parts. */
const EXCUSES = 4;

export const searchUnderRules: Stage = {
  name: "search under rules",
  engine: "search",
  supports: ALL_RULES,
  *run(run) {
    const { cover } = run;
    const stated = run.shared(Stated);
    const random = new Random(run.settings.seed);
    const siteCount = siteCountOf(cover);
    // Each kind of neighbourhood grows while it is solved in time, and shrinks when it is not.
    const kinds = [nearby, scattered, promising].map((free) => ({ free, size: 40 }));
    let allowed = WORK.first + 10 * stated.statement.program.rows.items.length;
    for (let round = 0; !run.proven; round++) {
      const current = run.incumbent ?? stated.nearMiss;
      if (!current || (!run.incumbent && stated.statement.oracle)) {
        yield STRIDE;
        continue;
      }
      const kind = kinds[[0, 1, 0, 2][round % 4]];
      const before = run.incumbentProfit;
      const { statement, seeking, troubled } = run.incumbent
        ? { ...improving(run), troubled: [] }
        : repairing(run, current);
      const isFree = kind.free({ cover, current, random, troubled, shares: stated.shares, size: Math.ceil(kind.size) });
      const values = statement.program.cost.map((_, column) =>
        column < siteCount && !isFree[column] ? current[column] : NaN,
      );
      const steps = growWithin(statement, values, seeking, { cutRounds: 2 });
      let [work, checks] = [0, 0];
      yield* until(steps, (done) => {
        checks += run.takeWork();
        work = done + checks;
        return work > allowed;
      });
      yield checks;
      kind.size = Math.max(8, Math.min(siteCount, kind.size * (work > allowed ? 0.85 : 1.1)));
      if (run.incumbentProfit === before) allowed = Math.min(WORK.most, allowed * WORK.growth);
    }
  },
};

/** A neighbourhood's bound says nothing of the whole. */
function improving(run: Run): { statement: Statement; seeking: Seeking } {
  return { statement: run.shared(Stated).statement, seeking: { ...seekingOf(run), raiseBound() {} } };
}

/** `troubled` lists the sites of the broken rows. */
function repairing(run: Run, nearMiss: Uint8Array) {
  const { cover } = run;
  const stated = run.shared(Stated);
  const { cost, rows, lower, upper } = stated.statement.program;
  const siteCount = siteCountOf(cover);
  const point = cost.map((_, column) => (column < siteCount ? nearMiss[column] : 0));
  for (let need = 0; cover.slack && need < cover.needCount; need++)
    point[siteCount + need] = Number(rowTimes(rows, need, point) < lower[need]);
  const price = 1 + 100 * cost.reduce((most, each) => Math.max(most, Math.abs(each)), 0);
  const matrix = new MatrixWriter();
  const troubled: number[] = [];
  let columnCount = cost.length;
  for (const row of lower.keys()) {
    const sum = rowTimes(rows, row, point);
    const lack = Math.max(0, lower[row] - sum) - Math.max(0, sum - upper[row]);
    for (let i = rows.start[row]; i < rows.start[row + 1]; i++) {
      const column = rows.items[i];
      matrix.add(column, rows.values[i]);
      if (lack !== 0 && column < cover.candidateCount)
        troubled.push(column < siteCount ? column : cover.servers.items[cover.servers.start[column - siteCount]]);
    }
    for (let parts = Math.min(EXCUSES, Math.abs(lack)), rest = lack; parts > 0; parts--) {
      const part = Math.trunc(rest / parts);
      matrix.add(columnCount++, part);
      rest -= part;
    }
    matrix.endRow();
  }
  const program = { cost: new Float64Array(columnCount).fill(price), rows: matrix.finish(), lower, upper };
  program.cost.set(cost);
  const worthOf = (values: ArrayLike<number>) =>
    program.cost.reduce((sum, each, column) => sum + each * (values[column] ?? 1), 0);
  let cutoff = worthOf(point) - 1;
  const offer = (solution: Uint8Array) => {
    cutoff = Math.min(cutoff, worthOf(solution) - 1);
    stated.nearMiss = solution.slice(0, cover.candidateCount);
    run.offer(stated.nearMiss);
  };
  if (columnCount === cost.length) run.offer(nearMiss);
  return { statement: { program }, troubled, seeking: { ...improving(run).seeking, cutoff: () => cutoff, offer } };
}

interface Choice {
  cover: Cover;
  current: Uint8Array;
  random: Random;
  troubled: number[];
  shares?: Float64Array;
  /** About how many sites to set free. */
  size: number;
}

/** The sites around one to three of them. Where they lie thick, only some of those that are not chosen. */
function nearby({ cover, current, random, troubled, size }: Choice): Uint8Array {
  const siteCount = siteCountOf(cover);
  const [isFree, isSeen] = [new Uint8Array(siteCount), new Uint8Array(siteCount)];
  const isPassed = new Uint8Array(cover.needCount);
  const chosen = markedVertices(current.subarray(0, siteCount));
  const chance = Math.min(1, (2 + 20 * random.fraction() ** 2) * ((chosen.length + 1) / siteCount));
  const seeds = 1 + random.below(3);
  for (let seed = 0, count = 0; count < size && seed < 2 * size; seed++) {
    const from =
      seed === 0 && troubled.length > 0 ? troubled : seed % 2 === 1 && chosen.length > 0 ? chosen : undefined;
    const queue = [from ? from[random.below(from.length)] : random.below(siteCount)];
    const goal = Math.min(size, count + size / seeds);
    for (const site of queue) {
      if (count >= goal) break;
      if (!isFree[site] && (current[site] || site === queue[0] || random.fraction() < chance))
        [isFree[site], count] = [1, count + 1];
      for (const need of rowOf(cover.needs, site)) {
        if (isPassed[need]) continue;
        isPassed[need] = 1;
        for (const other of rowOf(cover.servers, need)) {
          if (other < siteCount && !isSeen[other]) queue.push(other);
          isSeen[other] = 1;
        }
      }
    }
  }
  return isFree;
}

/** Some that are chosen and more that are not, wherever they are. */
function scattered(choice: Choice): Uint8Array {
  return drawn(choice, () => 1);
}

/** Mostly those about which the relaxation and the set disagree. */
function promising(choice: Choice): Uint8Array {
  const { shares, current } = choice;
  return shares ? drawn(choice, (site) => 0.003 + Math.abs(current[site] - shares[site])) : nearby(choice);
}

function drawn({ cover, current, random, size }: Choice, weightOf: (site: number) => number): Uint8Array {
  const isFree = new Uint8Array(siteCountOf(cover));
  const totals = [0, 0];
  for (const site of isFree.keys()) totals[current[site]] += weightOf(site);
  return isFree.map((_, site) =>
    Number(random.fraction() * totals[current[site]] < size * (current[site] ? 0.4 : 0.6) * weightOf(site)),
  );
}
