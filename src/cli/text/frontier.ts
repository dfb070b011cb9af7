import type { Frontier, FrontierPoint } from "../../index.js";
import { withRules } from "../../input/problem.js";
import { frontierQuestion } from "../../input/rules.js";
import { worthOf } from "../../model/frontier.js";
import type { Problem } from "../../model/problem.js";
import { rulesFor } from "../../model/spec/rules.js";
import { counted, grouped, partText } from "../../words/text.js";
import { exactTrip } from "../../words/trips.js";
import { commandVoiceOf, type Voice } from "../../words/voice.js";
import type { Loaded } from "../load.js";
import { describeReason, precisionNote, unitNotes } from "./result.js";
import { columns, duration, listOf, paragraphs, toThreeDigits, wrapped } from "./words.js";

export function describeFrontier(found: Frontier, { problem, options, notes }: Loaded, budget?: number): string[] {
  const { complete, points, reason, demand, seconds } = found;
  const voice = commandVoiceOf(problem);
  const isCoverage = demand !== undefined;
  const footer = [
    ...notes,
    ...unitNotes(problem, isCoverage, !found.against),
    ...precisionNote(found),
    `Took ${duration(seconds)}.`,
  ];
  if (reason) {
    const given = withRules(problem, options);
    return paragraphs(
      describeReason(reason, { ...given, rules: { ...rulesFor(frontierQuestion(given.rules), given.rules), budget } }),
      footer,
    );
  }
  if (points.length === 0)
    return paragraphs([`Unknown: the run ended before any ${voice.validSet} was found.`], footer);

  if (found.against) return paragraphs(...describeTrips(found, problem), footer);
  const worth = isCoverage ? ["Served", "Share"] : ["Profit"];
  const [head, ...lines] = columns(
    [
      ["Cost", ...worth, "Gain per unit", "Status"],
      ...points.map((point, i) => cellsOf(point, voice, points[i - 1], demand)),
    ],
    2 + worth.length,
  );
  const range = budget === undefined ? "" : ` up to a budget of ${voice.number(budget)}`;
  const amount = counted(points.length, "point");
  return paragraphs(
    [
      `${isCoverage ? "Demand served" : "Profit"} against cost${range}: ${complete ? `${amount}, and there are no others` : `${amount}, with perhaps more between them`}.`,
    ],
    [head, ...lines.flatMap((line, i) => [line, ...wrapped(listOf(points[i].vertices ?? [], problem))])],
    points[0].vertices
      ? []
      : [
          `For the ${voice.set} at a point, run ${isCoverage ? "coverage" : "solve"} with its cost as the budget, or add --sets here.`,
        ],
    footer,
  );
}

function describeTrips({ points, complete, against, unit }: Frontier, problem: Problem): string[][] {
  const name = points[0].travel === undefined ? "Longest trip" : "Travel";
  const rows = points.map((point) => [
    grouped(point.size ?? 0),
    grouped(point.cost),
    exactTrip(worthOf(point), unit),
    point.status === "optimal" ? "proven best" : `the best is at least ${exactTrip(point.bound, unit)}`,
  ]);
  const [head, ...lines] = columns([["Sites", "Cost", name, "Status"], ...rows], 3);
  return [
    [
      `${name} against ${against === "size" ? "the number of sites" : "cost"}: ${counted(points.length, "point")}, ${complete ? "and there are no others" : "with perhaps more between them"}.`,
    ],
    [head, ...lines.flatMap((line, i) => [line, ...wrapped(listOf(points[i].vertices ?? [], problem))])],
  ];
}

function cellsOf(point: FrontierPoint, { isGraph, number }: Voice, before?: FrontierPoint, demand?: number): string[] {
  const { cost, status, bound } = point;
  const worth = worthOf(point);
  const share = demand === undefined ? [] : [partText(worth, demand)];
  const gain = before ? number(toThreeDigits((worth - worthOf(before)) / (cost - before.cost))) : "";
  const [proven, unproven] = isGraph ? ["optimal", "feasible, bound"] : ["proven best", "the best is at most"];
  return [number(cost), number(worth), ...share, gain, status === "optimal" ? proven : `${unproven} ${number(bound)}`];
}

/** For a spreadsheet. */
export function frontierRows({ points, demand, against }: Frontier): unknown[][] {
  const header = [
    "cost",
    against ? (points[0]?.travel === undefined ? "reach" : "travel") : demand === undefined ? "profit" : "served",
    "status",
    "bound",
    ...(against ? ["size"] : []),
    ...(points[0]?.vertices ? ["vertices"] : []),
  ];
  const rows = points.map((point) => {
    const { cost, status, bound, size, vertices } = point;
    return [
      cost,
      worthOf(point),
      status,
      bound,
      ...(against ? [size] : []),
      ...(vertices ? [vertices.join("; ")] : []),
    ];
  });
  return [header, ...rows];
}
