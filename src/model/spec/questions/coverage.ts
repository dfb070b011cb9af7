import type { QuestionSpec } from "./question.js";
import { EXTRAS, LIMITS } from "./question.js";

export const coverage: QuestionSpec<"coverage"> = {
  field: "served",
  sense: 1,
  takes: ["budget", "serveEach", ...EXTRAS],
  needsOneOf: LIMITS,
  goal: "coverage",
  since: 2,
  title: "Serve the most with what I have",
  summary: "find the set that serves the most demand within a budget",
  examples: [
    "--sites depots.csv --places homes.csv --within 5km --budget 250",
    "trips.csv --within 10min --max-size 4",
  ],
};
