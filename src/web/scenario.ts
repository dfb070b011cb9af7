// All that a user can set in the page, as plain data, and the problem that it makes of the data that was read.

import { mergeRules } from "../input/rules.js";
import { idOf, type Problem, type VertexId } from "../model/problem.js";
import { hasReach } from "../model/reach/metric.js";
import type { RoleOfKind } from "../model/spec/columns.js";
import { FLAG_ROLES } from "../model/spec/columns.js";
import type { Question } from "../model/spec/questions.js";
import { goalFor, lacksLimit, questionOfGoal } from "../model/spec/questions.js";
import type { RuleName, Rules } from "../model/spec/rules.js";
import { partialRule, RULES, ruleAgainstPartial, rulesFor } from "../model/spec/rules.js";
import { finderOf, type Network } from "./network.js";
import { type NewSite, withSites } from "./new-sites.js";

export type Flag = RoleOfKind<"flag">;

/** A flag that is set otherwise than in the data. Ids outlast another reading of the files, which indices would not. */
export interface Edit {
  flag: Flag;
  id: VertexId;
  on: boolean;
}

/** It is replaced whole at each change, so identity tells whether an answer is current. */
export interface Scenario {
  question: Question;
  /** Those of all questions, so that none is lost in going from one to another. */
  rules: Rules;
  edits: readonly Edit[];
  added: readonly NewSite[];
}

/** The question that the data suggests. Without profits there is nothing to earn. */
export function firstScenario(data: Problem): Scenario {
  return { question: suggestedQuestion(data), rules: data.rules ?? {}, edits: [], added: [] };
}

function suggestedQuestion({ profit, demandFault, rules = {} }: Problem): Question {
  const named = questionOfGoal(rules.goal);
  if (named && goalFor(named)) return named;
  if (rules.serve !== undefined) return "cheapest";
  if (profit) return "solve";
  const isLimited = !lacksLimit("coverage", rules);
  return isLimited && fitsCoverage(rules) && !demandFault ? "coverage" : "cheapest";
}

/** Whether the rules leave room for some to go unserved. */
export function fitsCoverage(rules: Rules): boolean {
  return !ruleAgainstPartial(rules);
}

/** Whether backup cover is all that keeps the rules from fitting coverage. */
export function isBackup({ times = 1, ...others }: Rules): boolean {
  return times > 1 && fitsCoverage(others);
}

/** The rules that the scenario's question goes by. */
export function rulesOf({ question, rules }: Scenario): Rules {
  const own = rulesFor(question, rules);
  if (!partialRule(own)) return own;
  return Object.fromEntries(Object.entries(own).filter(([name]) => !RULES[name as RuleName].notPartial));
}

/** The data with the scenario's sites, flags and rules. A reach is not yet applied. */
export function problemOfScenario(data: Problem, scenario: Scenario): Problem {
  const problem = withSites(data, scenario.added);
  const flags: Partial<Record<Flag, Uint8Array>> = {};
  for (const { flag, id, on } of scenario.edits) {
    const vertex = finderOf(problem, flag === "exempt" ? "place" : "site")(id);
    flags[flag] ??= problem[flag]?.slice() ?? new Uint8Array(problem.vertexCount);
    if (vertex >= 0) flags[flag][vertex] = Number(on);
  }
  return { ...problem, ...flags, rules: rulesOf(scenario) };
}

/** With a flag of these vertices of the posed problem set or cleared. To require a site ends its ban, and the reverse. */
export function withFlag(data: Problem, scenario: Scenario, flag: Flag, vertices: number[], on: boolean): Scenario {
  const problem = withSites(data, scenario.added);
  const ids = new Set(vertices.map((vertex) => idOf(problem, vertex)));
  const opposite = on && flag !== "exempt" ? (flag === "required" ? "forbidden" : "required") : undefined;
  const editsFor = (name: Flag, value: boolean) =>
    vertices
      .filter((vertex) => Boolean(problem[name]?.[vertex]) !== value)
      .map((vertex) => ({ flag: name, id: idOf(problem, vertex), on: value }));
  const kept = scenario.edits.filter((edit) => !ids.has(edit.id) || (edit.flag !== flag && edit.flag !== opposite));
  return { ...scenario, edits: [...kept, ...(opposite ? editsFor(opposite, false) : []), ...editsFor(flag, on)] };
}

export function withoutSite(scenario: Scenario, id: VertexId): Scenario {
  const added = scenario.added.filter((site) => site.id !== id);
  return { ...scenario, added, edits: scenario.edits.filter((edit) => edit.id !== id) };
}

/** By content, as a stored scenario is a copy. */
export function isSame(one: Scenario, other: Scenario): boolean {
  const textOf = (each: Scenario) => JSON.stringify([each.question, rulesOf(each), each.edits, each.added]);
  return one === other || textOf(one) === textOf(other);
}

export function isEdited({ edits, added }: Scenario): boolean {
  return edits.length + added.length > 0;
}

/** Whether only a reach could let one vertex serve another, and there is none yet. */
export function lacksReach(problem: Problem): boolean {
  const { sources, distances, lat, x, vertexCount, siteCount, format } = problem;
  // A problem file without edges may mean just that: each serves only itself.
  const isPoints = sources.length === 0 && (lat || x) && (format !== "json" || siteCount !== undefined);
  return !hasReach(problem) && vertexCount > 1 && Boolean(distances || isPoints);
}

/** With the rules that the command line gave beside a project. A share or a goal chooses the question too. */
export function withGivenRules(scenario: Scenario, given: Rules): Scenario {
  const question = questionOfGoal(given.goal) ?? (given.serve === undefined ? scenario.question : "cheapest");
  return { ...scenario, question, rules: mergeRules(scenario.rules, given) };
}

/** Vertices that have a flag, or that had it in the data and no longer do. */
export interface FlagGroup {
  flag: Flag;
  on: boolean;
  vertices: number[];
}

/** `network` shows the scenario. Edits whose ids it lacks are left out. */
export function flagGroups(network: Network, { edits }: Scenario): FlagGroup[] {
  return FLAG_ROLES.flatMap((flag) => {
    const find = finderOf(network.problem, flag === "exempt" ? "place" : "site");
    const cleared = edits.filter((edit) => edit.flag === flag && !edit.on).map(({ id }) => find(id));
    return [
      { flag, on: true, vertices: network.flagged(flag) },
      { flag, on: false, vertices: cleared.filter((vertex) => vertex >= 0) },
    ];
  });
}

export function changesSites({ edits, added }: Scenario): boolean {
  return added.length > 0 || edits.some(({ flag }) => flag !== "exempt");
}

/** What a scenario is compared with. Changes to the sites are measured among the same places, so exemptions then stay. */
export function baselineOf(scenario: Scenario): Scenario {
  return {
    ...scenario,
    edits: changesSites(scenario) ? scenario.edits.filter(({ flag }) => flag === "exempt") : [],
    added: [],
  };
}

/** What-ifs about an id that the files no longer have. */
export function strayEdits({ problem }: Network, { edits }: Scenario): Edit[] {
  return edits.filter(({ flag, id }) => finderOf(problem, flag === "exempt" ? "place" : "site")(id) < 0);
}
