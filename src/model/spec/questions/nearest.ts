import type { QuestionSpec } from "./question.js";
import { EXTRAS, LIMITS } from "./question.js";

export const nearest: QuestionSpec<"nearest"> = {
  field: "travel",
  sense: -1,
  takes: ["budget", ...EXTRAS],
  refuses: ["minimal", "cover", "hops", "total"],
  needsOneOf: LIMITS,
  goal: "nearest",
  since: 3,
  title: "Keep trips short",
  summary: "find the sites with the least total travel (p-median)",
  examples: ["towns.csv --size 10", "trips.csv --existing today --add 2", "trips.csv --budget 900 --within 20min"],
};
