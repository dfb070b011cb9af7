import type { Frontier, FrontierPoint } from "../../index.js";
import { counted } from "../../model/words.js";
import type { Loaded } from "../load.js";
import { describeReason, precisionNote, unitNotes } from "./result.js";
import { columns, duration, listOf, paragraphs, roughly, wrapped } from "./words.js";

export function describeFrontier(found: Frontier, { problem, notes }: Loaded, budget?: number): string[] {
  const { complete, points, reason, seconds } = found;
  const footer = [...notes, ...unitNotes(problem), ...precisionNote(found), `Took ${duration(seconds)}.`];
  if (reason) return paragraphs(describeReason(reason), footer);
  if (points.length === 0) return paragraphs(["Unknown: the run ended before any valid set was found."], footer);

  const [head, ...lines] = columns(
    [["Cost", "Profit", "Gain per unit", "Status"], ...points.map((point, i) => cellsOf(point, points[i - 1]))],
    3,
  );
  const range = budget === undefined ? "" : ` up to a budget of ${budget}`;
  const amount = counted(points.length, "point");
  return paragraphs(
    [
      `Profit against cost${range}: ${complete ? `${amount}, and there are no others` : `${amount}, with perhaps more between them`}.`,
    ],
    [head, ...lines.flatMap((line, i) => [line, ...wrapped(listOf(points[i].vertices ?? [], problem))])],
    points[0].vertices ? [] : ["For the set at a point, run solve with its cost as the budget, or add --sets here."],
    footer,
  );
}

function cellsOf({ cost, profit, status, bound }: FrontierPoint, before?: FrontierPoint): string[] {
  const gain = before ? roughly((profit - before.profit) / (cost - before.cost)) : "";
  return [String(cost), String(profit), gain, status === "optimal" ? status : `feasible, bound ${bound}`];
}

/** For a spreadsheet. */
export function frontierRows({ points }: Frontier): unknown[][] {
  const header = ["cost", "profit", "status", "bound", ...(points[0]?.vertices ? ["vertices"] : [])];
  const rows = points.map(({ cost, profit, status, bound, vertices }) => {
    return [cost, profit, status, bound, ...(vertices ? [vertices.join("; ")] : [])];
  });
  return [header, ...rows];
}
