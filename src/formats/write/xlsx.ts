import type { GroupFigures, Solution } from "../../model/result.js";
import { QUESTIONS, valueFor } from "../../model/spec/questions.js";
import { partText } from "../../words/text.js";
import { lossBeside, onlyIn, worstFirst } from "../../words/trips.js";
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

/** Summary, Sites and Places; or for one set of vertices, Vertices, Edges where they fit on a sheet, and Summary. */
export function* writeXlsx(answer: WrittenPlan): Output {
  const { problem } = answer;
  const { vertexCount, siteCount } = problem;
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
      ? [yield* vertexSheet("Vertices", problem, fields, 0, vertexCount), ...edgeSheets(problem), summary]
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
    meanTrip,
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
        ["group", "demand", "served", "share served", "travel", "meanTrip"],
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

function edgeSheets(problem: Joined): Sheet[] {
  if (pairCount(problem.pairs) >= MAX_SHEET_ROWS) return [];
  const { sources, targets, directed } = graphOf(problem);
  const type = directed ? "Directed" : "Undirected";
  const rowAt = (edge: number) => [idOf(problem, sources[edge]), idOf(problem, targets[edge]), type];
  return [{ name: "Edges", header: ["from", "to", "type"], rowCount: sources.length, rowAt }];
}

function summaryLines(answer: WrittenPlan): Value[][] {
  const { problem, result, question, assignment } = answer;
  const totals = summaryOf(answer);
  const { served, demand } = totals;
  const unserved = assignment.served.reduce((sum, flag, vertex) => sum + Number(!flag && !problem.exempt?.[vertex]), 0);
  const isAboutDemand = typeof served === "number" && typeof demand === "number";
  const lines: Value[][] = [
    ...Object.entries(totals),
    ["share served", isAboutDemand && demand > 0 ? `${Math.floor((1000 * served) / demand + 1e-9) / 10}%` : undefined],
    ["unserved", isAboutDemand ? counted(unserved, ...voiceOf(problem).place) : undefined],
    ["chosen", counted(result.vertices.length, ...voiceOf(problem).site)],
    ...Object.entries(result.before ?? {}).map(([name, value]) => [`${name} today`, value]),
    ...(["added", "closed"] as const).map((name) => [
      name,
      result.changes && (result.changes[name].join("; ") || "none"),
    ]),
    ["demand better off", result.changes?.better],
    ["demand worse off", result.changes?.worse],
    ["question", question && questionInWords(problem, question)],
    [
      "certainty",
      result.status === "optimal"
        ? "Proven best."
        : `A valid plan, within ${percent(result.gap)} of the best possible.`,
    ],
    ...rulesInWords(problem).map((sentence) => ["rule", sentence]),
  ];
  return lines.filter(([, value]) => value !== undefined);
}
