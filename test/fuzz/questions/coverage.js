import { partialProblem } from "../../support/boundary.js";
import solve from "./solve.js";

export default {
  ...solve,
  weight: 2,
  pose: (problem, random) => ({ problem: partialProblem(problem, random, "coverage") }),
  ask: (library, problem, options) => library.coverage(problem, options),
};
