// All that the page has done off its own thread.
import type { Columns, InputFile, Reading, ReadOptions } from "../../../formats/index.js";
import {
  cheapest,
  frontier,
  type Info,
  InputError,
  info,
  type Problem,
  type ProblemOptions,
  type Progress,
  type Solution,
  solve,
} from "../../../index.js";
import { toProblem, toUnjoinedProblem } from "../../../model/input.js";
import { withEveryPair, withOwnEdges } from "../../../model/within.js";
import { place } from "../../layout/place.js";

export interface JobContext {
  signal: AbortSignal;
  onProgress: (progress: Progress) => void;
}

/** Files, and how to read them. */
export interface Source {
  graph: InputFile;
  options: ReadOptions & ProblemOptions;
}

export interface Opened extends Reading {
  info: Info;
}

/** Bad input, with the columns that were on offer. */
export interface Refused {
  error: string;
  columns: Columns;
}

export type PlanFormat = "csv" | "xlsx" | "geojson";

const formats = () => import("../../../formats/index.js");

/** Past this many vertices the curve is drawn from good plans rather than proven ones. The eye cannot tell. */
const EXACT_CURVE_VERTICES = 1000;

export const JOBS = {
  async read({ graph, options }: Source): Promise<Opened | Refused> {
    const { readProblem, ColumnError } = await formats();
    let columns: Columns = {};
    try {
      const reading = await readProblem(graph, options);
      columns = reading.columns;
      const joined = toProblem(reading.problem, options);
      // The page keeps the file's own edges, so that a distance can be taken away again.
      const problem = toUnjoinedProblem(withOwnEdges(reading.problem), options);
      return { ...reading, problem, info: info(joined) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { error: error.message, columns: error instanceof ColumnError ? error.columns : columns };
    }
  },
  /** The problem with the edges that its rules give it. */
  join: async (problem: Problem) => ({ problem: withEveryPair(toProblem(problem)), info: info(problem) }),
  place: async (problem: Problem) => place(withEveryPair(toProblem(problem))),
  solve: ({ problem, timeLimit }: { problem: Problem; timeLimit: number }, context: JobContext) =>
    solve(problem, { timeLimit, ...context }),
  cheapest: ({ problem, ...limits }: { problem: Problem; timeLimit: number; gap: number }, { signal }: JobContext) =>
    cheapest(problem, { ...limits, signal }),
  frontier(problem: Problem, { signal }: JobContext) {
    const exact = problem.vertexCount <= EXACT_CURVE_VERTICES;
    return frontier(problem, {
      goal: "profit",
      points: exact ? 40 : 16,
      gap: exact ? 0 : 0.002,
      timeLimit: 15,
      signal,
    });
  },
  writePlan: async ({ problem, result, format }: { problem: Problem; result: Solution; format: PlanFormat }) =>
    (await formats()).writeSolution(problem, result, format),
  writeProblem: async (problem: Problem) => (await formats()).writeProblem(problem, "json"),
};

export type JobName = keyof typeof JOBS;
export type InputOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type OutputOf<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export type ToWorker = { job: JobName; input: unknown } | "stop";
export type FromWorker = { progress: Progress } | { output: unknown } | { error: string };
