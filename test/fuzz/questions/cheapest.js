import { judgeCheapest } from "../../support/judge.js";

export default {
  weight: 1,
  pose: (problem) => ({ problem }),
  ask: (library, problem, options) => library.cheapest(problem, options),
  setsOf: ({ vertices }) => (vertices ? [vertices] : []),
  judge: judgeCheapest,
};
