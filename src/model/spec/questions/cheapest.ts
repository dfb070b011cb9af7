import type { QuestionSpec } from "./question.js";
import { EXTRAS } from "./question.js";

export const cheapest: QuestionSpec = {
  field: "cost",
  sense: -1,
  takes: ["serve", "serveEach", ...EXTRAS],
  ignores: ["budget", "target"],
  needsOneOf: [],
  since: 1,
  title: "Serve everyone at least cost",
  summary: "find the least budget that serves everything, or a share of the demand",
  examples: [
    "links.csv --vertices sites.csv",
    "--sites depots.csv --places homes.csv --within 5km",
    "trips.csv --within 10min --serve 95%",
  ],
};
