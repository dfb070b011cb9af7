// Which columns matter depends on the question, which the readers do not know.
import type { Columns, Reading } from "../formats/index.js";
import { partialRule } from "../model/question.js";
import { listed } from "../model/words.js";
import type { Settings } from "./question.js";

/** The warnings of a reading as they bear on this command. A single run and a batch's scenario get the same. */
export function warningsFor(command: string | undefined, reading: Reading, settings: Settings): string[] {
  const { problem, warnings, columns } = reading;
  if (command === "solve") {
    if (!problem.demand || problem.profit || settings.profit !== undefined) return warnings;
    const advice = "Choose with --profit NAME or none, or ask coverage.";
    return [...warnings, `every profit is 1, and solve does not go by the demand. ${advice}`];
  }
  const goal = command === "cheapest" ? undefined : (settings.goal ?? problem.rules?.goal);
  const isPartial = command === "coverage" || partialRule({ goal, serve: settings.serve ?? problem.rules?.serve });
  if (!isPartial && command !== "cheapest") return warnings;
  const relevant = warnings.filter((warning) => !/every profit is 1/.test(warning));
  if (!isPartial || (problem.demand ?? problem.demandFault ?? settings.demand) !== undefined) return relevant;
  return [...relevant, ...unusedDemands(problem.siteCount === undefined ? columns.vertices : columns.places)];
}

function unusedDemands(table: Columns["places"]): string[] {
  if (!table) return [];
  const taken = Object.values(table.taken);
  const holdsAmounts = (column: number) => table.sample.some((row) => /^\d[\d.,' ]*$/.test(row[column]));
  const unused = table.names.filter((name, column) => !taken.includes(name) && holdsAmounts(column));
  if (unused.length === 0) return [];
  return [`${table.file}: every demand is 1, and ${listed(unused)} went unused. Choose with --demand NAME or none.`];
}
