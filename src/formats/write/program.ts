import { checkRules, posed } from "../../input/rules.js";
import type { Cover } from "../../model/cover.js";
import { incidenceOf } from "../../model/cover.js";
import { tidied } from "../../model/decimal.js";
import { totalsByNeed } from "../../model/encode/demand.js";
import { forListingNeeds, partialCover } from "../../model/encode/encode.js";
import { linearModel, type RowBlock } from "../../model/encode/linear-model.js";
import { EXCLUDED, needsOf, REQUIRED } from "../../model/encode/needs.js";
import { rowsOverCandidates, siteRowsOf } from "../../model/encode/site-rows.js";
import { hasCapacities } from "../../model/flow/loads.js";
import type { Joined } from "../../model/problem.js";
import { demandOf } from "../../model/problem.js";
import type { Question } from "../../model/spec/questions.js";
import { isAboutTrips, QUESTIONS, takes } from "../../model/spec/questions.js";
import { impliedQuestion, partialRule, rulesFor } from "../../model/spec/rules.js";
import { commentOn, type Work } from "./pieces.js";
import { withAssignment } from "./program-assignment.js";
import type { Program, Row } from "./program-rows.js";
import { chained, indicesWhere, listedRows, rowsFor, shareRows } from "./program-rows.js";

/** Without a budget it seeks the cheapest set. */
export function* programOf(given: Joined): Work<Program> {
  const question = impliedQuestion(given.rules);
  const isPlain = !isAboutTrips(question) && !hasCapacities(given) && !given.existing;
  const problem = isPlain ? given : posed({ ...given, rules: rulesFor(question, given.rules) }, question, {});
  checkRules(problem);
  if (!isAboutTrips(question) && !hasCapacities(problem)) return yield* coverProgramOf(problem, question);
  const { times = 1 } = problem.rules ?? {};
  const exempt = times > 1 ? problem.exempt : new Uint8Array(problem.vertexCount).fill(1);
  const rules = { ...problem.rules, goal: undefined, serve: undefined, serveEach: undefined };
  return yield* withAssignment(yield* coverProgramOf({ ...problem, exempt, rules }, question), problem);
}

/** Needs that required vertices serve have no row, unless service is partial. */
function* coverProgramOf(problem: Joined, question: Question): Work<Program> {
  const { ids, existing, forbidden, rules = {} } = problem;
  const stays = existing && (rules.close ?? rules.move) === undefined;
  const required = stays ? existing.map((exists, site) => exists || (problem.required?.[site] ?? 0)) : problem.required;
  const partial = partialRule(rules);
  // A place cannot be chosen, so it has no column.
  const vertexCount = problem.siteCount ?? problem.vertexCount;
  const { size, maxSize, minimal = false } = rules;
  const { field, sense } = QUESTIONS[question];
  const budget = takes(question, "budget") ? rules.budget : undefined;
  const ones = new Float64Array(vertexCount).fill(1);
  const [cost, profit] = [problem.cost, problem.profit].map((amounts) => amounts?.subarray(0, vertexCount) ?? ones);
  const candidateOf = new Int32Array(problem.vertexCount).map((_, vertex) =>
    vertex >= vertexCount ? EXCLUDED : required?.[vertex] && !partial ? REQUIRED : vertex,
  );
  const { servers, times, vertexOfNeed, unservable } = needsOf(forListingNeeds(problem), candidateOf, vertexCount);
  const unserved = partial ? -1 : unservable.indexOf(1);
  yield;
  const incidence = incidenceOf(servers, vertexCount);
  yield;
  const whole: Cover = {
    ...incidence,
    times,
    cost,
    profit: field === "cost" ? cost : field === "profit" ? profit : new Float64Array(vertexCount),
    budget: budget ?? Infinity,
    minSize: size ?? 0,
    maxSize: Math.min(vertexCount, size ?? Infinity, maxSize ?? Infinity),
    minimal,
    sideRows: rowsOverCandidates(
      siteRowsOf(problem),
      candidateOf.map((_, vertex) => (vertex < vertexCount ? vertex : EXCLUDED)),
    ),
  };
  const demands = partial && totalsByNeed(problem, vertexOfNeed, problem.demand).map(tidied);
  const model = linearModel(
    demands ? partialCover(whole, "profit", field === "served" ? demands : demands.map(() => 0)) : whole,
    true,
  );
  const needNumber = (need: number) => 1 + (problem.rules?.cover === "edges" ? need : vertexOfNeed[need]);
  const modelRow = (row: number): Row => {
    const { kind, first } = model.blocks.findLast((block) => block.first <= row) as RowBlock;
    const i = row - first;
    const [start, end] = [model.rows.start[row], model.rows.start[row + 1]];
    const [lower, upper] = [model.lower[row], model.upper[row]];
    return {
      name:
        kind +
        (kind === "minimal" || kind === "side" ? i + 1 : kind === "serve" || kind === "private" ? needNumber(i) : ""),
      columns: model.rows.items.subarray(start, end),
      coefficients: model.coefficients.subarray(start, end),
      sense: lower === upper ? "=" : lower > -Infinity ? ">=" : "<=",
      limit: lower > -Infinity ? lower : upper,
    };
  };
  const fixingRow = (vertex: number): Row => {
    const [kind, limit] = required?.[vertex] ? ["required", 1] : ["forbidden", 0];
    return { name: `${kind}${vertex + 1}`, columns: [vertex], coefficients: [1], sense: "=", limit };
  };
  const firstMinimal = model.blocks.find(({ kind }) => kind === "minimal")?.first ?? Infinity;
  const rows = chained(
    rowsFor(unserved < 0 ? [] : [unserved], (vertex) => ({
      name: `serve${vertex + 1}`,
      columns: [],
      coefficients: [],
      sense: ">=",
      limit: 1,
    })),
    rowsFor(
      indicesWhere(model.rowCount, (row) => row < firstMinimal || !required?.[row - firstMinimal]),
      modelRow,
    ),
    rowsFor(
      indicesWhere(vertexCount, (vertex) => required?.[vertex] || forbidden?.[vertex]),
      fixingRow,
    ),
    listedRows(
      shareRows(problem, (counts) => {
        const own = totalsByNeed(
          problem,
          vertexOfNeed,
          Float64Array.from(candidateOf, (_, vertex) => (counts(vertex) ? demandOf(problem, vertex) : 0)),
        );
        return { columns: vertexOfNeed.map((_, need) => vertexCount + need), coefficients: own.map(tidied) };
      }),
    ),
  );
  function* comments() {
    yield "Written by domsack. xN is 1 where the Nth vertex is chosen.";
    if (minimal) yield "pN may be 1 only where row serveN has no chosen vertex to spare.";
    if (partial) yield "yN may be 1 only where the Nth vertex is served, with all that have the same servers.";
    for (let vertex = 0; ids && vertex < vertexCount; vertex++) yield `x${vertex + 1} is ${commentOn(ids[vertex])}`;
  }
  const columnName = (column: number) =>
    column < vertexCount
      ? `x${column + 1}`
      : vertexCount === 0
        ? "unused"
        : `${partial ? "y" : "p"}${needNumber(column - vertexCount)}`;
  // Neither format can write a program without a column.
  const objective = model.columnCount > 0 ? model.objective : new Float64Array(1);

  yield;
  return {
    comments: comments(),
    goal: field,
    maximises: sense > 0,
    objective,
    binaryCount: objective.length,
    columnName,
    ...rows,
  };
}
