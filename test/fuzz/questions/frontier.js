import { MAX_ENUMERATED } from "../../support/exact.js";
import { judgeFrontier } from "../../support/judge.js";

export default {
  weight: 1,
  pose: (problem, { chance, pick }) => ({
    problem: { ...problem, target: undefined, budget: chance(0.6) ? problem.budget : undefined },
    options: problem.nodes.length > MAX_ENUMERATED || chance(0.3) ? { points: pick([1, 2, 3, 8]) } : {},
  }),
  ask: (library, problem, options) => library.frontier(problem, { ...options, budget: problem.budget, sets: true }),
  setsOf: ({ points }) => points.map(({ vertices }) => vertices),
  judge: judgeFrontier,
};
