// The form in which work is kept, in the browser and in a project's file. Later releases must still open it.

import { mergeRules } from "../../../input/rules.js";
import { InputError } from "../../../model/errors.js";
import { isId } from "../../../model/problem.js";
import type { Result } from "../../../model/result.js";
import { namesIn } from "../../../model/spec/checks.js";
import { FLAG_ROLES } from "../../../model/spec/columns.js";
import { QUESTION_NAMES } from "../../../model/spec/questions.js";
import { READ_OPTIONS } from "../../../model/spec/reading.js";
import type { Scenario } from "../../scenario.js";
import type { PageSource } from "../worker/protocol.js";

const WORK_VERSION = 2;

/** The earliest that says all that it means. Version 1 would overlook the later options of reading. */
export function versionOfWork({ options }: PageSource): number {
  return namesIn(READ_OPTIONS).some((name) => READ_OPTIONS[name].since > 2 && options[name] !== undefined) ? 2 : 1;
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

function isScenario({ question, rules, edits, added }: Scenario): boolean {
  // One by one: a scenario holds the rules of all questions, and those need not agree.
  for (const [name, value] of Object.entries(rules)) mergeRules({ [name]: value });
  return (
    QUESTION_NAMES.includes(question) &&
    edits.every(({ flag, id }) => FLAG_ROLES.includes(flag) && isId(id)) &&
    added.every(
      ({ id, at, cost, profit }) => typeof id === "string" && [at[0], at[1], cost, profit].every(Number.isFinite),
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
    const texts = [work.title, work.credit ?? "", ...work.named.map(({ name }) => name)];
    const scenarios = [work.scenario, ...work.named.map(({ scenario }) => scenario)];
    if (texts.every((text) => typeof text === "string") && scenarios.every(isScenario)) return work;
  } catch {
    // A missing part is damage like any other.
  }
  throw new InputError("is damaged, and cannot be opened as a project.");
}
