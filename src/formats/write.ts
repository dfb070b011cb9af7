import { assignmentOf, verticesOf } from "../model/assignment.js";
import type { Question } from "../model/describe.js";
import { InputError, quote } from "../model/errors.js";
import { toProblem } from "../model/input.js";
import type { Problem, VertexId } from "../model/problem.js";
import { nearestServers } from "../model/reach/nearest.js";
import type { Solution } from "../model/result.js";
import { checkOption, oneOf } from "../model/rules.js";
import type { Answer } from "./write/plan.js";

export type SolutionFormat = "csv" | "xlsx" | "geojson" | "graphml" | "json" | "sol";
export type ProblemFormat = "json" | "gr" | "lp" | "mps";

type Writers<Name extends string, Input> = Record<Name, (input: Input) => Promise<Uint8Array>>;

const SOLUTION_WRITERS: Writers<SolutionFormat, Answer> = {
  csv: async (answer) => (await import("./write/text.js")).writeCsv(answer),
  xlsx: async (answer) => (await import("./write/xlsx.js")).writeXlsx(answer),
  geojson: async (answer) => (await import("./write/text.js")).writeGeoJson(answer),
  graphml: async (answer) => (await import("./write/graphml.js")).writeGraphMl(answer),
  json: async (answer) => (await import("./write/text.js")).writeJsonSolution(answer),
  sol: async (answer) => (await import("./write/text.js")).writePaceSolution(answer),
};

const PROBLEM_WRITERS: Writers<ProblemFormat, Problem> = {
  json: async (problem) => (await import("./write/problem-file.js")).writeProblemFile(problem),
  gr: async (problem) => (await import("./write/text.js")).writePace(problem),
  lp: async (problem) => (await import("./write/program.js")).writeLp(problem),
  mps: async (problem) => (await import("./write/program.js")).writeMps(problem),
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
  const write = writerOf(SOLUTION_WRITERS, format);
  if (!Array.isArray(result?.vertices)) throw new InputError("the result has no set of vertices to write.");
  checkOption("question", options?.question, oneOf(["solve", "cheapest", "coverage"]));
  const checked = toProblem(problem);
  const assignment = assignmentOf(checked, verticesOf(checked, result.vertices));
  return write({ problem: checked, result, question: options?.question, assignment });
}

/** For each vertex, the index of the nearest chosen vertex that serves it, or -1. */
export function servedBy(problem: Problem, vertices: readonly VertexId[]): Int32Array {
  const checked = toProblem(problem);
  return nearestServers(checked, verticesOf(checked, vertices)).server;
}

/** The problem file, the bare graph, or the integer program. */
export async function writeProblem(problem: Problem, format: ProblemFormat): Promise<Uint8Array> {
  const checked = toProblem(problem);
  // A problem file holds `within` as a rule, so it can keep the edges that it was given.
  return writerOf(
    PROBLEM_WRITERS,
    format,
  )(format === "json" ? { ...checked, ...problem, standIn: problem.standIn, rules: checked.rules } : checked);
}

function writerOf<Name extends string, Input>(writers: Writers<Name, Input>, format: Name) {
  if (Object.hasOwn(writers, format)) return writers[format];
  throw new InputError(`cannot write ${quote(format)}. Give one of ${Object.keys(writers).join(", ")}.`);
}
