import { toProblem } from "../input/problem.js";
import { assignmentOf, verticesOf, withReachOf } from "../model/check/assignment.js";
import { impliedGoal } from "../model/check/claims.js";
import { InputError, quote } from "../model/errors.js";
import type { Joined, Problem, VertexId } from "../model/problem.js";
import { markedVertices } from "../model/problem.js";
import { graphOf } from "../model/reach/join.js";
import { nearestServers } from "../model/reach/nearest.js";
import { spreadOf } from "../model/reach/spread.js";
import type { Solution } from "../model/result.js";
import { checkOption, oneOf } from "../model/spec/checks.js";
import type { Question } from "../model/spec/questions.js";
import { goalFor, isAboutTrips, QUESTION_NAMES } from "../model/spec/questions.js";
import { Context } from "./base/context.js";
import { concatenated } from "./bytes/raw.js";
import { encoded, type Output, type Pieces } from "./write/pieces.js";
import type { WrittenPlan } from "./write/plan.js";

export type SolutionFormat = "csv" | "xlsx" | "geojson" | "graphml" | "json" | "sol";
export type ProblemFormat = "json" | "gr" | "lp" | "mps" | "opb";

type Writers<Name extends string, Input> = Record<Name, () => Promise<(input: Input) => Output>>;

const SOLUTION_WRITERS: Writers<SolutionFormat, WrittenPlan> = {
  csv: async () => (await import("./write/text.js")).writeCsv,
  xlsx: async () => (await import("./write/xlsx.js")).writeXlsx,
  geojson: async () => (await import("./write/text.js")).writeGeoJson,
  graphml: async () => (await import("./write/graphml.js")).writeGraphMl,
  json: async () => (await import("./write/text.js")).writeJsonSolution,
  sol: async () => (await import("./write/text.js")).writePaceSolution,
};

const PROBLEM_WRITERS: Writers<Exclude<ProblemFormat, "json">, Joined> = {
  gr: async () => (await import("./write/text.js")).writePace,
  lp: async () => (await import("./write/program-text.js")).writeLp,
  mps: async () => (await import("./write/program-text.js")).writeMps,
  opb: async () => (await import("./write/opb.js")).writeOpb,
};

/**
 * Every vertex, whether it is chosen, and which chosen vertex serves it under `problem.rules`. `question` names the call
 * that gave the result, so that a workbook's summary can state it.
 */
export async function writeSolution(
  problem: Problem,
  result: Solution,
  format: SolutionFormat,
  options?: { question?: Question },
): Promise<Uint8Array> {
  return gathered(encoded(await solutionOutput(problem, result, format, options?.question)));
}

/** The same, made only as it is taken. */
export async function solutionOutput(
  problem: Problem,
  result: Solution,
  format: SolutionFormat,
  question?: Question,
): Promise<Output> {
  const write = await writerOf(SOLUTION_WRITERS, format);
  if (!Array.isArray(result?.vertices)) throw new InputError("the result has no set of vertices to write.");
  checkOption("question", question, oneOf(QUESTION_NAMES));
  const goal = question && isAboutTrips(question) ? goalFor(question) : undefined;
  const checked = withReachOf(toProblem(problem, { goal }, impliedGoal(result)), result);
  function* output() {
    const vertices = verticesOf(checked, result.vertices);
    yield;
    const spread = spreadOf(checked);
    yield;
    const assignment = assignmentOf(checked, vertices, spread);
    yield;
    const today = checked.existing && assignmentOf(checked, markedVertices(checked.existing), spread);
    yield* write({ problem: checked, result, question, assignment, today });
  }
  return output();
}

/** For each vertex, the index of the nearest chosen vertex that serves it, or -1. */
export function servedBy(problem: Problem, vertices: readonly VertexId[]): Int32Array {
  const checked = toProblem(problem, {}, problem.distances && "nearest");
  return nearestServers(checked, verticesOf(checked, vertices)).server;
}

/** The problem file, the bare graph, or the integer program. */
export async function writeProblem(problem: Problem, format: ProblemFormat): Promise<Uint8Array> {
  return gathered(encoded(await problemOutput(problem, format)));
}

/** The same, made only as it is taken. */
export async function problemOutput(problem: Problem, format: ProblemFormat): Promise<Output> {
  const checked = toProblem(problem);
  if (format !== "json") return (await writerOf(PROBLEM_WRITERS, format, ", json"))(checked);
  // A problem file holds `within` as a rule, so it keeps the edges that the caller sees.
  const edges = () => (problem.standIn ? graphOf(checked) : problem);
  return (await import("./write/problem-file.js")).writeProblemFile(
    { ...checked, ...problem, rules: checked.rules },
    edges,
  );
}

async function gathered(pieces: Pieces): Promise<Uint8Array> {
  const context = new Context();
  const all: Uint8Array[] = [];
  for (const piece of pieces) {
    all.push(piece);
    await context.pause();
  }
  return concatenated(all);
}

function writerOf<Name extends string, Input>(writers: Writers<Name, Input>, format: Name, more = "") {
  if (Object.hasOwn(writers, format)) return writers[format]();
  throw new InputError(`cannot write ${quote(format)}. Give one of ${Object.keys(writers).join(", ")}${more}.`);
}
