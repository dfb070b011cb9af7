import type { Frontier, FrontierPoint } from "../../index.js";
import { worthOf } from "../../model/frontier.js";
import { counted, partText } from "../../model/words.js";
import type { Loaded } from "../load.js";
import { describeReason, precisionNote, unitNotes } from "./result.js";
import { columns, duration, listOf, paragraphs, roughly, wrapped } from "./words.js";

export function describeFrontier(found: Frontier, { problem, notes }: Loaded, budget?: number): string[] {
  const { complete, points, reason, demand, seconds } = found;
  const isCoverage = demand !== undefined;
  const footer = [...notes, ...unitNotes(problem, isCoverage), ...precisionNote(found), `Took ${duration(seconds)}.`];
  if (reason) return paragraphs(describeReason(reason), footer);
  if (points.length === 0) return paragraphs(["Unknown: the run ended before any valid set was found."], footer);

  const worth = isCoverage ? ["Served", "Share"] : ["Profit"];
  const [head, ...lines] = columns(
    [["Cost", ...worth, "Gain per unit", "Status"], ...points.map((point, i) => cellsOf(point, points[i - 1], demand))],
    2 + worth.length,
  );
  const range = budget === undefined ? "" : ` up to a budget of ${budget}`;
  const amount = counted(points.length, "point");
  return paragraphs(
    [
      `${isCoverage ? "Demand served" : "Profit"} against cost${range}: ${complete ? `${amount}, and there are no others` : `${amount}, with perhaps more between them`}.`,
    ],
    [head, ...lines.flatMap((line, i) => [line, ...wrapped(listOf(points[i].vertices ?? [], problem))])],
    points[0].vertices
      ? []
      : [
          `For the set at a point, run ${isCoverage ? "coverage" : "solve"} with its cost as the budget, or add --sets here.`,
        ],
    footer,
  );
}

function cellsOf(point: FrontierPoint, before?: FrontierPoint, demand?: number): string[] {
  const { cost, status, bound } = point;
  const worth = worthOf(point);
  const share = demand === undefined ? [] : [partText(worth, demand)];
  const gain = before ? roughly((worth - worthOf(before)) / (cost - before.cost)) : "";
  return [String(cost), String(worth), ...share, gain, status === "optimal" ? status : `feasible, bound ${bound}`];
}

/** For a spreadsheet. */
export function frontierRows({ points, demand }: Frontier): unknown[][] {
  const header = [
    "cost",
    demand === undefined ? "profit" : "served",
    "status",
    "bound",
    ...(points[0]?.vertices ? ["vertices"] : []),
  ];
  const rows = points.map(({ cost, profit, served, status, bound, vertices }) => {
    return [cost, served ?? profit, status, bound, ...(vertices ? [vertices.join("; ")] : [])];
  });
  return [header, ...rows];
}
