// All that a user can set in the page, as plain data, and the problem that it makes of the data that was read.

import { withTodaysCosts } from "../input/problem.js";
import { mergeRules } from "../input/rules.js";
import { idOf, markedVertices, type Problem, type VertexId } from "../model/problem.js";
import { hasReach } from "../model/reach/metric.js";
import type { RoleOfKind } from "../model/spec/columns.js";
import { FLAG_ROLES } from "../model/spec/columns.js";
import type { Question } from "../model/spec/questions.js";
import { goalFor, lacksLimit, questionOfGoal, seeks, takes } from "../model/spec/questions.js";
import type { RuleName, Rules } from "../model/spec/rules.js";
import { partialRule, RULES, ruleAgainstPartial, rulesFor, rulesInForce, seeksTrips } from "../model/spec/rules.js";
import { finderOf, type Network } from "./network.js";
import { type NewSite, withSites } from "./new-sites.js";

export type Flag = RoleOfKind<"flag">;

export const WHAT_IFS = FLAG_ROLES.filter((flag) => flag !== "existing");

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
  /** The reach of `nearest`. It binds everyone, so that of the other questions would seldom leave a plan. */
  longestTrip?: Rules["within"];
}

/** The question that the data suggests. Without profits there is nothing to earn. */
export function firstScenario(data: Problem): Scenario {
  return withGivenRules(
    { question: suggestedQuestion(data), rules: {}, edits: [], added: [] },
    data.rules ?? {},
    false,
  );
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

/** The rules that the scenario's question goes by. How firm its plan is, is asked apart. */
export function rulesOf({ question, rules: { plans, differ, replacement, ...rules }, longestTrip }: Scenario): Rules {
  const ofTravel = seeks(question, "travel") && {
    within: longestTrip,
    ...(longestTrip === undefined && { times: undefined }),
  };
  const own = rulesFor(question, { ...rules, ...ofTravel });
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
  const radius = seeks(scenario.question, "reach") ? undefined : problem.radius;
  return withToday({ ...problem, ...flags, radius, rules: rulesOf(scenario) }, data);
}

const NO_CHANGES = { add: undefined, close: undefined, move: undefined };

/** To forbid one of today's sites is to close it. Where the data has no costs, today's sites cost nothing. */
function withToday(problem: Problem, data: Problem): Problem {
  const { existing, forbidden, vertexCount, rules = {} } = problem;
  if (!existing) return problem;
  const standing = markedVertices(existing);
  if (standing.length === 0) return { ...problem, existing: undefined, rules: { ...rules, ...NO_CHANGES } };
  const banned = standing.filter((site) => forbidden?.[site]).length;
  const closing = banned > (rules.close ?? 0) + (rules.move ?? 0) && {
    close: banned - (rules.move ?? 0),
    add: rules.add ?? ((rules.close ?? rules.move) === undefined ? vertexCount : undefined),
  };
  const cost = data.cost ? problem.cost : problem.cost?.map((own, site) => (existing[site] ? 0 : own));
  return withTodaysCosts({ ...problem, cost, rules: { ...rules, ...closing } });
}

const OPPOSITES: Partial<Record<Flag, Flag>> = { required: "forbidden", forbidden: "required" };

/** With a flag of these vertices of the posed problem set or cleared. To require a site ends its ban, and the reverse. */
export function withFlag(data: Problem, scenario: Scenario, flag: Flag, vertices: number[], on: boolean): Scenario {
  const problem = withSites(data, scenario.added);
  const ids = new Set(vertices.map((vertex) => idOf(problem, vertex)));
  const opposite = on ? OPPOSITES[flag] : undefined;
  const editsFor = (name: Flag, value: boolean) =>
    vertices
      .filter((vertex) => Boolean(problem[name]?.[vertex]) !== value)
      .map((vertex) => ({ flag: name, id: idOf(problem, vertex), on: value }));
  const kept = scenario.edits.filter((edit) => !ids.has(edit.id) || (edit.flag !== flag && edit.flag !== opposite));
  const edits = [...kept, ...(opposite ? editsFor(opposite, false) : []), ...editsFor(flag, on)];
  return fittedTo(data, { ...scenario, edits });
}

/** Without the rules whose column is gone. */
export function fittedTo(data: Problem, scenario: Scenario): Scenario {
  const problem = problemOfScenario(data, scenario);
  const idle = rulesInForce(scenario.rules).filter(
    ({ name, spec }) => (spec.needs && !problem[spec.needs]) || (name === "capacityEach" && data.capacity),
  );
  if (idle.length === 0) return scenario;
  return {
    ...scenario,
    rules: { ...scenario.rules, ...Object.fromEntries(idle.map(({ name }) => [name, undefined])) },
  };
}

export function withReach(scenario: Scenario, within: Rules["within"]): Scenario {
  if (seeks(scenario.question, "travel")) return { ...scenario, longestTrip: within };
  return { ...scenario, rules: { ...scenario.rules, within } };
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

/** That a site stands today is a fact, and no what-if. */
export function isEdited({ edits, added }: Scenario): boolean {
  return added.length > 0 || edits.some(({ flag }) => flag !== "existing");
}

/** With only the edits of these flags. An added site that stands today goes with that flag. */
export function keeping(scenario: Scenario, ...flags: Flag[]): Scenario {
  const edits = scenario.edits.filter(({ flag }) => flags.includes(flag));
  const stands = ({ id }: NewSite) => edits.some((edit) => edit.flag === "existing" && edit.id === id);
  return { ...scenario, edits, added: scenario.added.filter(stands) };
}

/** Whether only a reach could let one vertex serve another, and there is none yet. */
export function lacksReach(problem: Problem): boolean {
  const { sources, distances, lat, x, vertexCount, siteCount, format } = problem;
  // A problem file without edges may mean just that: each serves only itself.
  const isPoints = sources.length === 0 && (lat || x) && (format !== "json" || siteCount !== undefined);
  return !hasReach(problem) && !seeksTrips(problem.rules) && vertexCount > 1 && Boolean(distances || isPoints);
}

/** With the rules that the command line gave beside a project. A share or a goal chooses the question too. */
export function withGivenRules(scenario: Scenario, given: Rules, choose = true): Scenario {
  const implied = given.serve === undefined || takes(scenario.question, "serve") ? scenario.question : "cheapest";
  const question = choose ? (questionOfGoal(given.goal) ?? implied) : scenario.question;
  const binds = seeks(question, "travel") && given.within !== undefined;
  return {
    ...scenario,
    question,
    rules: mergeRules(scenario.rules, given),
    ...(binds && { longestTrip: given.within }),
  };
}

/** Vertices that have a flag, or that had it in the data and no longer do. */
export interface FlagGroup {
  flag: Flag;
  on: boolean;
  vertices: number[];
}

/** `network` shows the scenario. Edits whose ids it lacks are left out. */
export function flagGroups(network: Network, { edits }: Scenario): FlagGroup[] {
  return WHAT_IFS.flatMap((flag) => {
    const find = finderOf(network.problem, flag === "exempt" ? "place" : "site");
    const cleared = edits.filter((edit) => edit.flag === flag && !edit.on).map(({ id }) => find(id));
    return [
      { flag, on: true, vertices: network.flagged(flag) },
      { flag, on: false, vertices: cleared.filter((vertex) => vertex >= 0) },
    ];
  });
}

export function changesSites({ edits, added }: Scenario): boolean {
  return added.length > 0 || edits.some(({ flag }) => flag === "required" || flag === "forbidden");
}

/** What a scenario is compared with. Changes to the sites are measured among the same places, so exemptions then stay. */
export function baselineOf(scenario: Scenario): Scenario {
  return changesSites(scenario) ? keeping(scenario, "existing", "exempt") : keeping(scenario, "existing");
}

/** What-ifs about an id that the files no longer have. */
export function strayEdits({ problem }: Network, { edits }: Scenario): Edit[] {
  return edits.filter(({ flag, id }) => finderOf(problem, flag === "exempt" ? "place" : "site")(id) < 0);
}
