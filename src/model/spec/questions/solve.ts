import type { QuestionSpec } from "./question.js";
import { EXTRAS } from "./question.js";

export const solve: QuestionSpec<"profit"> = {
  field: "profit",
  sense: 1,
  takes: ["budget", "target", ...EXTRAS],
  needsOneOf: ["budget"],
  goal: "profit",
  since: 1,
  title: "Earn the most, serving everyone",
  summary: "find the most profitable set that serves every vertex within a budget",
  examples: ["links.csv --vertices sites.csv --budget 250", "sites.csv --within 1.5km --budget 250 --output plan.xlsx"],
};
