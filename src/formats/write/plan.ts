import { amountOf } from "../../model/amounts.js";
import { verticesOf } from "../../model/check/assignment.js";
import { fortunesOf } from "../../model/check/figures.js";
import { eachFlow } from "../../model/flow/allocation.js";
import { capacityOf } from "../../model/flow/loads.js";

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
  /** That of the sites that stand today. */
  today?: Assignment;
}

const OF_SITES_IF_ASKED = ["change", "fullness", "inPlans", "replacement", "replacedBy"];
const OF_PLACES_IF_ASKED =
  "nearestSite|nearestDistance(_[a-z]+)?|servedDemand|split|distanceToday(_[a-z]+)?|comparedWithToday";

/** Of two sides, what means something for only one. */
export const OF_SITES = [
  "chosen",
  ...ROLES.filter((role) => !belongsTo(role, "place")),
  "assignedDemand",
  "soleDemand",
  ...OF_SITES_IF_ASKED,
];
export const OF_PLACES = new RegExp(
  `^(demand|exempt|group|served(By(Label)?)?|reachedBy|distance(_[a-z]+)?|${OF_PLACES_IF_ASKED})$`,
);

export function isPlanColumn(name: string): boolean {
  const isUsual = /^(chosen|side|served(By(Label)?)?|reachedBy|distance(_[a-z]+)?|(assigned|sole)Demand)$/.test(name);
  return isUsual || OF_SITES_IF_ASKED.includes(name) || new RegExp(`^(${OF_PLACES_IF_ASKED})$`).test(name);
}

/** The columns of the first release keep their places, and newer ones follow. */
export function answerFields(answer: WrittenPlan): Field[] {
  const { problem, assignment } = answer;
  const { chosen, server } = assignment;
  const [id, ...given] = problemFields(problem);
  const serverOf = (vertex: number) => (server[vertex] < 0 ? undefined : idOf(problem, server[vertex]));
  const later = [
    ...given.filter(({ name }) => name === "demand"),
    ...serviceFields(answer),
    ...todayFields(answer),
    ...loadFields(answer),
    ...firmnessFields(answer),
  ];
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
  const { trips, unserved, allocation } = assignment.provision;
  const isLeftOut = (vertex: number) => unserved[vertex] === 1 && trips !== undefined && trips.server[vertex] >= 0;

  const fields: (Field | false | undefined)[] = [
    { name: "served", type: "boolean", at: (vertex) => served[vertex] === 1 },
    labels && { name: "servedByLabel", type: "string", at: (vertex) => labels[server[vertex]] },
    (isMeasured(problem) || problem.siteCount === undefined) &&
      distanceField("distance", problem, (vertex) => distance[vertex]),
    (rules?.times ?? 1) > 1 && { name: "reachedBy", type: "double", at: (vertex) => reachedBy[vertex] },
    { name: "assignedDemand", type: "double", at: (vertex) => (chosen[vertex] ? assigned[vertex] : undefined) },
    !allocation && { name: "soleDemand", type: "double", at: (vertex) => (chosen[vertex] ? sole[vertex] : undefined) },
    ...(trips && unserved.includes(1)
      ? [
          {
            name: "nearestSite",
            type: "string",
            at: (vertex) => (isLeftOut(vertex) ? idOf(problem, trips.server[vertex]) : undefined),
          } satisfies Field,
          distanceField("nearestDistance", problem, (vertex) =>
            isLeftOut(vertex) ? trips.distance[vertex] : Infinity,
          ),
        ]
      : []),
  ];
  return fields.filter((field) => typeof field === "object");
}

/** Empty where `of` gives Infinity. */
function distanceField(name: string, problem: Problem, of: (vertex: number) => number): Field {
  const unit = unitOf(problem);
  // On the globe, centimetres are already more than a sphere can tell.
  const tidy = (away: number) =>
    unit === "m" && !problem.distances ? Math.round(away * 100) / 100 : Number(away.toPrecision(15));
  return {
    name: unit ? `${name}_${unit}` : name,
    type: "double",
    at: (vertex) => (of(vertex) < Infinity ? tidy(of(vertex)) : undefined),
  };
}

function todayFields({ problem, assignment, today }: WrittenPlan): Field[] {
  if (!today) return [];
  const fortunes = fortunesOf(problem, assignment.provision, today.provision);
  const { trips } = today.provision;
  return [
    {
      name: "change",
      type: "string",
      at: (site) => [undefined, "new", "closed", "kept"][assignment.chosen[site] + 2 * today.chosen[site]],
    },
    ...(trips ? [distanceField("distanceToday", problem, (place) => trips.distance[place])] : []),
    { name: "comparedWithToday", type: "string", at: (place) => ["worse", "same", "better"][1 + fortunes[place]] },
  ];
}

function loadFields({ problem, assignment: { chosen, assigned, provision } }: WrittenPlan): Field[] {
  const { allocation, received } = provision;
  if (!allocation || !received) return [];
  const amount = (units: number) => amountOf(units, allocation.loads.scaled);
  const parts = new Map<number, string[]>();
  eachFlow(allocation, (site, place, units) => {
    if (units < allocation.loads.load[place])
      parts.set(place, [...(parts.get(place) ?? []), `${idOf(problem, site)}: ${amount(units)}`]);
  });
  return [
    {
      name: "fullness",
      type: "double",
      at: (site) => (chosen[site] ? Number((assigned[site] / capacityOf(problem, site) || 0).toFixed(4)) : undefined),
    },
    { name: "servedDemand", type: "double", at: (place) => amount(received[place]) },
    { name: "split", type: "string", at: (place) => parts.get(place)?.join("; ") },
  ];
}

function firmnessFields({ problem, result }: WrittenPlan): Field[] {
  const { vertices, alternatives, replacement, substitutes } = result;
  const counts = new Int32Array(alternatives ? problem.vertexCount : 0);
  for (const plan of alternatives ? [result, ...alternatives] : [])
    for (const site of verticesOf(problem, plan.vertices)) counts[site]++;
  const indexOf = new Map(replacement && verticesOf(problem, vertices).map((site, index) => [site, index]));
  const ofSite = (of: (index: number) => Value) => (site: number) =>
    indexOf.has(site) ? of(indexOf.get(site) as number) : undefined;
  const substitute = (index: number) => {
    const { status, added } = substitutes?.[index] ?? { added: [] };
    return status === "infeasible" ? "no plan without it" : status === "unknown" ? "not known" : added.join("; ");
  };
  const fields: (Field | undefined)[] = [
    alternatives && { name: "inPlans", type: "double", at: (site) => counts[site] },
    replacement && { name: "replacement", type: "double", at: ofSite((index) => replacement[index] ?? undefined) },
    replacement && { name: "replacedBy", type: "string", at: ofSite(substitute) },
  ];
  return fields.filter((field) => field !== undefined);
}

/** A place has no cost, and a site no demand. */
function onItsSide(field: Field, { siteCount }: Problem): Field {
  const isOfSites = OF_SITES.includes(field.name);
  if (siteCount === undefined || (!isOfSites && !OF_PLACES.test(field.name))) return field;
  return { ...field, at: (vertex) => (vertex < siteCount === isOfSites ? field.at(vertex) : undefined) };
}

export function summaryOf({ problem, result, question, assignment }: WrittenPlan): Record<string, Value> {
  const { status, profit, cost, bound, gap, travel, meanTrip, reach, unit } = result;
  const budget = question && !takes(question, "budget") ? undefined : problem.rules?.budget;
  const totals = problem.rules?.cover === "edges" ? undefined : demandTotals(problem, assignment);
  return { status, profit, cost, budget, bound, gap, ...totals, travel, meanTrip, reach, unit };
}
