// The tree on two threads against every set. Both sides run here, a node at a time, with messages that come late.
import { expect, test, vi } from "vitest";
import { finish, STRIDE, until } from "../../../src/solver/base/steps.js";
import { startJob } from "../../../src/solver/base/threads/job.js";
import { Machine } from "../../../src/solver/base/wasm/machine.js";
import { branchAndCut } from "../../../src/solver/branch/branch-and-cut.js";
import { Tree } from "../../../src/solver/mip/tree.js";
import { treeTask } from "../../../src/solver/mip/tree-task.js";
import { oddCovers, optimumOf } from "../../support/cover.js";
import { generator } from "../../support/generate.js";
import { PlantedRun } from "../../support/planted.js";

vi.mock("../../../src/solver/base/threads/job.js", () => ({ startJob: vi.fn() }));
Machine.borrow = () => undefined;
const { advance } = Tree.prototype;
Tree.prototype.advance = function () {
  this.work = STRIDE - 30;
  return advance.call(this);
};

const EXAMPLES = Array.from(oddCovers(120, 13), ([seed, cover]) => ({ seed, cover, optimum: optimumOf(cover) }));

function jobInThisThread(input, { int }, met, deathChance) {
  const [notices, reports] = [[], []];
  const send = (report) => {
    met.givenBack += Number(report.subtree !== undefined);
    met.solutions += Number(report.solution !== undefined);
    reports.push(structuredClone(report));
  };
  const steps = treeTask(structuredClone(input), { send, receive: () => (int(0, 1) ? notices.shift() : undefined) });
  const job = {
    state: "running",
    send(notice) {
      met.lent += Number(notice.subtree !== undefined);
      notices.push(structuredClone(notice));
    },
    receive() {
      if (int(1, 100) <= deathChance) job.state = "failed";
      if (job.state === "running" && int(0, 2) === 0) steps.next();
      return int(0, 2) === 0 ? undefined : reports.shift();
    },
    *next() {
      yield 1;
      return job.receive();
    },
    end() {},
  };
  return job;
}

test.each([
  ["stays", 0, 100],
  ["dies", 3, 100],
  ["comes and goes", 0, 98],
])("the optimum is proven with a second thread that %s", (_, deathChance, shareChance) => {
  const met = { lent: 0, givenBack: 0, solutions: 0 };
  for (const { seed, cover, optimum } of EXAMPLES) {
    const random = generator(seed);
    startJob.mockImplementation(function* (_, input) {
      yield 1;
      return jobInThisThread(input, random, met, deathChance);
    });
    const run = new PlantedRun(cover, { optimum, forgets: false, isOnly: false });
    const mayShare = () => random.int(1, 100) <= shareChance;
    finish(until(branchAndCut(run, { cutRounds: 0, mayShare }), () => run.proven));
    expect([run.incumbentProfit, run.proven], `seed ${seed}`).toEqual([optimum.profit, true]);
  }
  expect(met.lent).toBeGreaterThan(20);
  if (deathChance === 0 && shareChance === 100) expect(Math.min(met.givenBack, met.solutions)).toBeGreaterThan(3);
});
