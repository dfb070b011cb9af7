import { hasCapacities } from "../model/flow/loads.js";
import { seeksTrips } from "../model/spec/rules.js";

// Which columns matter depends on the question, which the readers do not know.

import type { Columns, Reading } from "../formats/index.js";
import type { Question } from "../model/spec/questions.js";
import { goalFor, seeks } from "../model/spec/questions.js";
import { partialRule } from "../model/spec/rules.js";
import { listed } from "../words/text.js";
import type { TaskSettings } from "./question.js";

/** The warnings of a reading as they bear on this command. A single run and a batch's scenario get the same. */
export function warningsFor(
  command: Question | "point" | undefined,
  reading: Reading,
  settings: TaskSettings,
): string[] {
  const { problem, warnings, columns } = reading;
  const question = command === "point" ? undefined : command;
  if (question && seeks(question, "profit")) {
    if (!problem.demand || problem.profit || settings.profit !== undefined) return warnings;
    const advice = "Choose with --profit NAME or none, or ask coverage.";
    return [...warnings, `every profit is 1, and ${question} does not go by the demand. ${advice}`];
  }
  const goal = question ? goalFor(question) : (settings.goal ?? problem.rules?.goal);
  const { serve, serveEach } = { ...problem.rules, ...settings };
  const isPartial =
    partialRule({ goal, serve, serveEach }) ?? (goal === "nearest" || hasCapacities({ ...problem, rules: settings }));
  if (!isPartial && !question && !seeksTrips({ goal })) return warnings;
  const isUnpriced = seeksTrips({ goal }) && (settings.budget ?? problem.rules?.budget) === undefined;
  const relevant = warnings.filter(
    (warning) => !(isUnpriced ? /every (cost and )?profit is 1/ : /every profit is 1/).test(warning),
  );
  if (!isPartial || (problem.demand ?? problem.demandFault ?? settings.demand) !== undefined) return relevant;
  return [...relevant, ...unusedDemands(problem.siteCount === undefined ? columns.vertices : columns.places, reading)];
}

function unusedDemands(table: Columns["places"], { reading }: Reading): string[] {
  if (!table) return [];
  const nodes = reading.flatMap(({ columns }) => columns.filter(({ role }) => role === "node"));
  const taken = [...Object.values(table.taken), ...nodes.map(({ name }) => name)];
  const holdsAmounts = (column: number) => table.sample.some((row) => /^\d[\d.,' ]*$/.test(row[column]));
  const unused = table.names.filter((name, column) => !taken.includes(name) && holdsAmounts(column));
  if (unused.length === 0) return [];
  return [`${table.file}: every demand is 1, and ${listed(unused)} went unused. Choose with --demand NAME or none.`];
}
