import type { QuestionSpec } from "./question.js";
import { EXTRAS, LIMITS } from "./question.js";

export const reach: QuestionSpec<"reach"> = {
  field: "reach",
  sense: -1,
  takes: ["budget", "serve", "serveEach", ...EXTRAS],
  refuses: ["minimal", "cover", "hops", "total", "times", "within"],
  needsOneOf: LIMITS,
  goal: "reach",
  since: 3,
  title: "Keep the longest trip short",
  summary: "find the sites with the shortest longest trip (p-center)",
  examples: ["towns.csv --max-size 10", "trips.csv --max-size 4 --serve 95%"],
};
