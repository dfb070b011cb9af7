// The form in which work is kept, in the browser and in a project's file. Later releases must still open it.

import { mergeRules } from "../../../input/rules.js";
import { InputError } from "../../../model/errors.js";
import { isId, type Problem } from "../../../model/problem.js";
import type { Result } from "../../../model/result.js";
import { namesIn } from "../../../model/spec/checks.js";
import { COLUMNS, FLAG_ROLES, NAMED_ROLES } from "../../../model/spec/columns.js";
import { QUESTION_NAMES } from "../../../model/spec/questions.js";
import { READ_OPTIONS } from "../../../model/spec/reading.js";
import { rulesFor, versionFor } from "../../../model/spec/rules.js";
import type { Scenario } from "../../scenario.js";
import type { PageSource } from "../worker/protocol.js";

const WORK_VERSION = 2;

/** The earliest that says all that it means. Version 1 would overlook whatever came with version 3 of problem files. */
export function versionOfWork(
  { options }: PageSource,
  data: Problem,
  { scenario, named, notes }: Pick<Work, "scenario" | "named" | "notes">,
): number {
  const isLater = ({ question, rules, edits, added, longestTrip }: Scenario) =>
    [rules, rulesFor(question, rules)].some((each) => versionFor(each) > 2) ||
    longestTrip !== undefined ||
    edits.some(({ flag }) => COLUMNS[flag].since > 2) ||
    added.some(({ name }) => name !== undefined);
  const isNew =
    namesIn(READ_OPTIONS).some((name) => READ_OPTIONS[name].since > 2 && options[name] !== undefined) ||
    NAMED_ROLES.some((role) => COLUMNS[role].since > 2 && data[role]) ||
    versionFor(data.rules) > 2 ||
    [scenario, ...named.map((each) => each.scenario)].some(isLater);
  return isNew || notes ? 2 : 1;
}

export interface Named {
  name: string;
  scenario: Scenario;
  /** As it stood when the scenario was named. Without one, it is solved when it is needed. */
  result?: Result;
}

export interface Work {
  version: number;
  title: string;
  /** The user's own, for the report. */
  notes?: string;
  /** Where an example's data is from. */
  credit?: string;
  scenario: Scenario;
  /** The best plan so far for the scenario. */
  result?: Result;
  named: Named[];
}

export interface Saved {
  source: PageSource;
  work: Work;
}

function isScenario({ question, rules, edits, added, longestTrip }: Scenario): boolean {
  mergeRules({ within: longestTrip });
  // One by one: a scenario holds the rules of all questions, and those need not agree.
  for (const [name, value] of Object.entries(rules)) mergeRules({ [name]: value });
  return (
    QUESTION_NAMES.includes(question) &&
    edits.every(({ flag, id }) => FLAG_ROLES.includes(flag) && isId(id)) &&
    added.every(
      ({ id, name = id, at, cost, profit, capacity = 0 }) =>
        typeof id === "string" &&
        typeof name === "string" &&
        [at[0], at[1], cost, profit, capacity].every(Number.isFinite),
    )
  );
}

/** Refuses what a later release stored, and what is damaged. */
export function checkedWork(stored: unknown): Work {
  const work = stored as Work;
  if (work?.version > WORK_VERSION) {
    throw new InputError(`was saved by a later domsack, in version ${work.version} of the form. Update to open it.`);
  }
  try {
    const texts = [work.title, work.credit ?? "", work.notes ?? "", ...work.named.map(({ name }) => name)];
    const scenarios = [work.scenario, ...work.named.map(({ scenario }) => scenario)];
    if (texts.every((text) => typeof text === "string") && scenarios.every(isScenario)) return work;
  } catch {
    // A missing part is damage like any other.
  }
  throw new InputError("is damaged, and cannot be opened as a project.");
}
