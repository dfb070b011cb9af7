import { exactService } from "../../model/check/service.js";
import { numberOf } from "../../model/decimal.js";
import type { Problem, VertexId } from "../../model/problem.js";
import type { Figures, Solution, Travel } from "../../model/result.js";
import type { Question } from "../../model/spec/questions.js";
import { counted, grouped, partText } from "../../words/text.js";
import {
  exactTrip,
  inEveryPlan,
  lossBeside,
  lossInWords,
  onlyIn,
  swapInWords,
  tripInWords,
  worstFirst,
} from "../../words/trips.js";
import { commandVoiceOf } from "../../words/voice.js";
import { columns, listOf, wrapped } from "./words.js";

// What the summary says of trips, today's sites, groups, capacities and further plans, where there are any.

const MOST_ROWS = 20;

export function travelRows({ travel, meanTrip = 0, reach = 0, unit }: Partial<Travel>): string[][] {
  if (travel === undefined) return [];

  return [
    ["Trips", `${tripInWords(meanTrip, unit)} on average, and ${tripInWords(reach, unit)} at most`],
    ["Travel", `${exactTrip(travel, unit)} in all`],
  ];
}

/** A block of lines for each. */
export function describeFigures(
  figures: Figures & Partial<Pick<Solution, "served" | "cost">>,
  problem: Problem,
): string[][] {
  return [describeToday(figures, problem), describeGroups(figures), describeLoads(figures, problem)];
}

const namesOf = (ids: readonly VertexId[], problem: Problem) => listOf(ids, problem, "").join(", ");

function firstRows(rows: string[][], what: string): string[] {
  const more = rows.length - 1 - MOST_ROWS;
  return [
    ...columns(rows.slice(0, 1 + MOST_ROWS)).map((line) => `  ${line}`),
    ...(more > 0 ? [`  and ${grouped(more)} more ${what} (--json or --output gives all)`] : []),
  ];
}

function describeToday(plan: Figures & Partial<Pick<Solution, "served" | "cost">>, problem: Problem): string[] {
  const { before, changes, unit } = plan;
  if (!before || !changes) return [];
  const { added, kept, closed, better, worse } = changes;
  const all = numberOf(exactService(problem, new Uint8Array(problem.vertexCount)).demand);
  const row = (name: string, cell: (figures: Partial<NonNullable<Figures["before"]>>) => string) => [
    name,
    cell(before),
    cell({ served: all, ...plan }),
  ];
  const rows = [
    ["", "Today", "Plan"],
    ["Sites", grouped(kept.length + closed.length), grouped(kept.length + added.length)],
    row("Cost", ({ cost = 0 }) => grouped(cost)),
    row("Served", ({ served = 0 }) => `${grouped(served)} (${partText(served, all)})`),
    ...(plan.travel === undefined
      ? []
      : [
          row("Mean trip", ({ meanTrip = 0 }) => tripInWords(meanTrip, unit)),
          row("Longest trip", ({ reach = 0 }) => tripInWords(reach, unit)),
        ]),
  ];
  const lists = Object.entries({ New: added, Closed: closed }).flatMap(([name, ids]) =>
    ids.length > 0 ? [`${name}: ${namesOf(ids, problem)}.`] : [],
  );
  return [
    ...columns(rows),
    ...lists,
    added.length + closed.length === 0
      ? "The plan is today's."
      : `${grouped(kept.length)} kept. A demand of ${grouped(better)} is better off, and ${worse > 0 ? grouped(worse) : "none"} worse.`,
  ];
}

function describeGroups({ groups, unit, travel }: Figures): string[] {
  if (!groups?.length) return [];
  const sorted = worstFirst(groups);
  const rows = sorted.map(({ name, demand, served, meanTrip }) => [
    name,
    grouped(demand),
    partText(served, demand),
    meanTrip === undefined ? "" : tripInWords(meanTrip, unit),
  ]);
  const [{ name, served, demand, meanTrip }] = sorted;
  const headline =
    served < demand
      ? `Worst served: ${name}, with ${partText(served, demand)}.`
      : meanTrip
        ? `Longest trips: ${name}, with ${tripInWords(meanTrip, unit)} on average.`
        : "Every group is wholly served.";
  return [
    headline,
    ...firstRows([["Group", "Demand", "Served", travel === undefined ? "" : "Mean trip"], ...rows], "groups"),
  ];
}

function describeLoads({ loads }: Figures, problem: Problem): string[] {
  if (!loads?.length) return [];
  const rows = loads
    .toSorted((a, b) => b.load * a.capacity - a.load * b.capacity)
    .slice(0, MOST_ROWS)
    .map(({ site, load, capacity }) => [
      namesOf([site], problem),
      grouped(load),
      grouped(capacity),
      partText(load, capacity),
    ]);
  const full = loads.filter(({ load, capacity }) => load >= capacity).length;
  const hidden = new Array<string[]>(loads.length - rows.length).fill([]);
  return [
    `Full: ${grouped(full)} of ${counted(loads.length, "site")}.`,
    ...firstRows([["Site", "Load", "Capacity", "Full"], ...rows, ...hidden], "sites"),
  ];
}

export function describeFirmness(question: Question, result: Solution, problem: Problem): string[][] {
  const { alternatives, noMorePlans, replacement, substitutes = [], vertices, unit } = result;
  const { site } = commandVoiceOf(problem);
  const whom = problem.demand ? "people" : commandVoiceOf(problem).place[1];
  const loss = (amount: number, status: string) =>
    `${lossInWords(question, amount, whom, unit)}${status === "optimal" ? "" : " (not proven)"}`;
  const ofPlan = (plan: Solution, index: number) =>
    `  ${index + 2}. ${swapInWords(namesOf(onlyIn(result, plan), problem), namesOf(onlyIn(plan, result), problem))}: ${loss(lossBeside(question, result, plan), plan.status)}`;
  const isShort = alternatives && alternatives.length + 1 < (problem.rules?.plans ?? 0);
  const staying = new Set(problem.rules?.close || problem.rules?.move ? [] : result.changes?.kept);
  const common = inEveryPlan(result).filter((id) => !staying.has(id));
  const runnersUp = alternatives && [
    ...(alternatives.length > 0 ? ["The next best plans:", ...alternatives.map(ofPlan)] : []),
    ...(isShort ? [noMorePlans ? "There are no more plans." : "The run ended before more plans were found."] : []),
    ...(alternatives.length === 0
      ? []
      : common.length > 0
        ? [`In all ${alternatives.length + 1} plans:`, ...wrapped(listOf(common, problem))]
        : [`No ${staying.size > 0 ? "new " : ""}${site[0]} is in all of them.`]),
  ];
  const order = [...(replacement?.keys() ?? [])].sort(
    (a, b) => (replacement?.[b] ?? Number.MAX_VALUE) - (replacement?.[a] ?? Number.MAX_VALUE),
  );
  const rows = order.map((index, rank) => {
    const { status, added } = substitutes[index];
    if (rank >= MOST_ROWS) return [];

    const outcome =
      status === "infeasible"
        ? staying.has(vertices[index])
          ? "it stands today, and stays"
          : "there is no plan"
        : status === "unknown"
          ? "not known: the run ended"
          : loss(replacement?.[index] ?? 0, status);
    return [namesOf([vertices[index]], problem), outcome, namesOf(added, problem)];
  });
  return [
    runnersUp ?? [],
    rows.length > 0
      ? [
          `The best plan without each ${site[0]}:`,
          ...firstRows([["Without", "The plan", "In its place"], ...rows], site[1]),
        ]
      : [],
  ];
}
