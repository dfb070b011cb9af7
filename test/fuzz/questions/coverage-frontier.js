import { partialProblem } from "../../support/boundary.js";
import frontier from "./frontier.js";

export default {
  ...frontier,
  pose: (problem, random) => frontier.pose(partialProblem(problem, random, "coverage"), random),
};
