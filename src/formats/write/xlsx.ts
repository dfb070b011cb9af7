import { verticesOf } from "../../model/check/assignment.js";
import type { VertexId } from "../../model/problem.js";
import type { GroupFigures, Solution } from "../../model/result.js";
import { QUESTIONS, seeks, valueFor } from "../../model/spec/questions.js";
import { partText } from "../../words/text.js";
import { lossBeside, onlyIn, tripInWords, worstFirst } from "../../words/trips.js";
import { sheetOf } from "./workbook.js";

// The sheets of a plan.

import type { Joined } from "../../model/problem.js";
import { idOf, type Problem } from "../../model/problem.js";
import { graphOf, pairCount } from "../../model/reach/join.js";
import { rulesInWords } from "../../words/problem.js";
import { questionInWords } from "../../words/question.js";
import { counted, percent } from "../../words/text.js";
import { voiceOf } from "../../words/voice.js";
import { MAX_SHEET_ROWS } from "../base/limits.js";
import type { Field, Value } from "./fields.js";
import { ownFields } from "./own-columns.js";
import type { Output, Work } from "./pieces.js";
import { answerFields, OF_PLACES, OF_SITES, summaryOf, type WrittenPlan } from "./plan.js";
import { type Sheet, workbookOf } from "./workbook.js";

/** Summary, then Sites and Places; or for one set, a sheet of it and one of its links, where those fit. */
export function* writeXlsx(answer: WrittenPlan): Output {
  const { problem } = answer;
  const { vertexCount, siteCount } = problem;
  const { isGraph } = voiceOf(problem);
  const fields = answerFields(answer);
  const lines = summaryLines(answer);
  const summary: Sheet = {
    name: "Summary",
    header: ["result", "is"],
    rowCount: lines.length,
    rowAt: (row) => lines[row],
    isProse: true,
  };
  const ofSites = fields.filter(({ name }) => name !== "side" && !OF_PLACES.test(name));
  const ofPlaces = fields.filter(({ name }) => name !== "side" && !OF_SITES.includes(name));
  const sheets =
    siteCount === undefined
      ? [
          summary,
          yield* vertexSheet(isGraph ? "Vertices" : "Sites", problem, fields, 0, vertexCount),
          ...edgeSheets(problem, isGraph),
        ]
      : [
          summary,
          yield* vertexSheet("Sites", problem, ofSites, 0, siteCount),
          yield* vertexSheet("Places", problem, ofPlaces, siteCount, vertexCount),
        ];
  yield* workbookOf([...sheets, ...furtherSheets(answer)]);
}

/** Only where the problem has groups or capacities, or more plans were asked for. */
function furtherSheets({ result, question }: WrittenPlan): Sheet[] {
  const { groups, assignment, alternatives } = result;
  const ofGroup = ({ name, demand, served, travel, meanTrip }: GroupFigures) => [
    name,
    demand,
    served,
    partText(served, demand),
    travel,
    served > 0 ? meanTrip : undefined,
  ];
  const ofPlan = (plan: Solution, index: number) => [
    index + 1,
    plan.status,
    question && valueFor(question, plan),
    question && lossBeside(question, result, plan),
    plan.cost,
    ...[onlyIn(plan, result), onlyIn(result, plan), plan.vertices].map((ids) => ids.join("; ")),
  ];
  return [
    groups &&
      sheetOf(
        "Groups",
        [
          "group",
          "demand",
          "served",
          "share served",
          "travel",
          result.unit ? `mean trip (${result.unit})` : "mean trip",
        ],
        worstFirst(groups).map(ofGroup),
      ),
    assignment &&
      sheetOf(
        "Assignment",
        ["place", "site", "amount"],
        assignment.map(({ place, site, amount }) => [place, site, amount]),
      ),
    alternatives &&
      sheetOf(
        "Plans",
        [
          "plan",
          "status",
          `value${question ? ` (${QUESTIONS[question].field})` : ""}`,
          "worse by",
          "cost",
          "adds",
          "drops",
          "chosen",
        ],
        [result, ...alternatives].map(ofPlan),
      ),
  ].filter((sheet) => sheet !== undefined);
}

function* vertexSheet(name: string, problem: Problem, ours: Field[], start: number, end: number): Work<Sheet> {
  const fields = [...ours, ...(yield* ownFields(problem, ours, true, start, end))];
  const rowAt = (row: number) => fields.map(({ at }) => at(start + row));
  return { name, header: fields.map((field) => field.name), rowCount: end - start, rowAt };
}

function edgeSheets(problem: Joined, isGraph: boolean): Sheet[] {
  if (pairCount(problem.pairs) >= MAX_SHEET_ROWS || (!isGraph && pairCount(problem.pairs) === 0)) return [];
  const { sources, targets, directed } = graphOf(problem);
  const type = directed ? "Directed" : "Undirected";
  const rowAt = (edge: number) => [idOf(problem, sources[edge]), idOf(problem, targets[edge]), type];
  return [{ name: isGraph ? "Edges" : "Links", header: ["from", "to", "type"], rowCount: sources.length, rowAt }];
}

/** `verify` reads the status, the profit, the cost and the travel back by these names. */
function summaryLines(answer: WrittenPlan): Value[][] {
  const { problem, result, question, assignment } = answer;
  const { isGraph, site, place } = voiceOf(problem);
  const { status, profit, cost, budget, bound, gap, served, demand, travel, unit } = summaryOf(answer);
  const { before, changes } = result;
  const unserved = assignment.served.filter((flag, vertex) => !flag && !problem.exempt?.[vertex]).length;
  const isAboutDemand = typeof served === "number" && typeof demand === "number";
  const trip = (distance?: number) => (distance === undefined ? undefined : tripInWords(distance, result.unit));
  const names = (ids?: VertexId[]) =>
    ids &&
    (verticesOf(problem, ids)
      .map((vertex) => problem.labels?.[vertex] || idOf(problem, vertex))
      .join("; ") ||
      "none");
  const lines: Value[][] = [
    ["question", question && questionInWords(problem, question)],
    [
      "certainty",
      status === "optimal" ? "Proven best." : `A valid plan, within ${percent(result.gap)} of the best possible.`,
    ],
    ["chosen", counted(result.vertices.length, ...site)],
    ["added", names(changes?.added)],
    ["closed", names(changes?.closed)],
    ["profit", problem.profit || (question ? seeks(question, "profit") : isGraph) ? profit : undefined],
    ["cost", cost],
    ["cost today", before?.cost],
    ["budget", budget],
    ["demand", demand],
    ["served", served],
    ["served today", before?.served],
    ["share served", isAboutDemand && demand > 0 ? partText(served, demand) : undefined],
    ["unserved", isAboutDemand ? counted(unserved, ...place) : undefined],
    ["mean trip", trip(result.meanTrip)],
    ["mean trip today", trip(before?.meanTrip)],
    ["longest trip", trip(result.reach)],
    ["longest trip today", trip(before?.reach)],
    ["demand better off", changes?.better],
    ["demand worse off", changes?.worse],
    ...rulesInWords(problem).map((sentence) => ["rule", sentence]),
    ...Object.entries({ status, bound, gap, travel, reach: result.reach, unit }),
  ];
  return lines.filter(([, value]) => value !== undefined);
}
