import { judgeSolve } from "../../support/judge.js";

export default {
  /** How often it is asked, against the other questions. */
  weight: 4,
  /** Fits a generated problem to the question. It also gets a generator, and may add `options` for the call. */
  pose: (problem) => ({ problem }),
  ask: (library, problem, options) => library.solve(problem, options),
  /** The sets in an answer, which may refute other answers. */
  setsOf: ({ vertices }) => (vertices ? [vertices] : []),
  judge: judgeSolve,
};
