// What a plan says about each vertex, and in all.

import { type Assignment, demandTotals } from "../../model/check/assignment.js";
import type { Joined } from "../../model/problem.js";
import { idOf, type Problem } from "../../model/problem.js";
import { isMeasured, unitOf } from "../../model/reach/spread.js";
import type { Solution } from "../../model/result.js";
import { belongsTo, ROLES } from "../../model/spec/columns.js";
import type { Question } from "../../model/spec/questions.js";
import { takes } from "../../model/spec/questions.js";
import { type Field, problemFields, type Value } from "./fields.js";

export interface WrittenPlan {
  problem: Joined;
  result: Solution;
  question?: Question;
  assignment: Assignment;
}

/** Of two sides, what means something for only one. */
export const OF_SITES = [
  "chosen",
  ...ROLES.filter((role) => !belongsTo(role, "place")),
  "assignedDemand",
  "soleDemand",
];
export const OF_PLACES = /^(demand|exempt|served(By(Label)?)?|reachedBy|distance(_[a-z]+)?)$/;

export function isPlanColumn(name: string): boolean {
  return /^(chosen|side|served(By(Label)?)?|reachedBy|distance(_[a-z]+)?|(assigned|sole)Demand)$/.test(name);
}

/** The columns of the first release keep their places, and newer ones follow. */
export function answerFields(answer: WrittenPlan): Field[] {
  const { problem, assignment } = answer;
  const { chosen, server } = assignment;
  const [id, ...given] = problemFields(problem);
  const serverOf = (vertex: number) => (server[vertex] < 0 ? undefined : idOf(problem, server[vertex]));
  const later = [...given.filter(({ name }) => name === "demand"), ...serviceFields(answer)];
  return [
    id,
    { name: "chosen", type: "boolean", at: (vertex) => chosen[vertex] === 1 },
    { name: "servedBy", type: "string", at: serverOf },
    ...[...given.filter(({ name }) => name !== "demand"), ...later].map((field) => onItsSide(field, problem)),
  ];
}

function serviceFields({ problem, assignment }: WrittenPlan): Field[] {
  const { labels, rules } = problem;
  if (rules?.cover === "edges") return [];
  const { chosen, server, distance, served, reachedBy, assigned, sole } = assignment;
  const unit = unitOf(problem);
  // On the globe, centimetres are already more than a sphere can tell.
  const tidy = (away: number) =>
    unit === "m" && !problem.distances ? Math.round(away * 100) / 100 : Number(away.toPrecision(15));
  const fields: (Field | false | undefined)[] = [
    { name: "served", type: "boolean", at: (vertex) => served[vertex] === 1 },
    labels && { name: "servedByLabel", type: "string", at: (vertex) => labels[server[vertex]] },
    (isMeasured(problem) || problem.siteCount === undefined) && {
      name: unit ? `distance_${unit}` : "distance",
      type: "double",
      at: (vertex) => (server[vertex] < 0 ? undefined : tidy(distance[vertex])),
    },
    (rules?.times ?? 1) > 1 && { name: "reachedBy", type: "double", at: (vertex) => reachedBy[vertex] },
    { name: "assignedDemand", type: "double", at: (vertex) => (chosen[vertex] ? assigned[vertex] : undefined) },
    { name: "soleDemand", type: "double", at: (vertex) => (chosen[vertex] ? sole[vertex] : undefined) },
  ];
  return fields.filter((field) => typeof field === "object");
}

/** A place has no cost, and a site no demand. */
function onItsSide(field: Field, { siteCount }: Problem): Field {
  const isOfSites = OF_SITES.includes(field.name);
  if (siteCount === undefined || (!isOfSites && !OF_PLACES.test(field.name))) return field;
  return { ...field, at: (vertex) => (vertex < siteCount === isOfSites ? field.at(vertex) : undefined) };
}

export function summaryOf({ problem, result, question, assignment }: WrittenPlan): Record<string, Value> {
  const { status, profit, cost, bound, gap } = result;
  const budget = question && !takes(question, "budget") ? undefined : problem.rules?.budget;
  const totals = problem.rules?.cover === "edges" ? undefined : demandTotals(problem, assignment);
  return { status, profit, cost, budget, bound, gap, ...totals };
}
