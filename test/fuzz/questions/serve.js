import { partialProblem } from "../../support/boundary.js";
import cheapest from "./cheapest.js";

export default {
  ...cheapest,
  weight: 2,
  pose: (problem, random) => ({ problem: partialProblem(problem, random, "serve") }),
};
