export type { NiceDecomposition, NiceNode } from "./model/decomposition.js";
export { InputError } from "./model/errors.js";
export type { Graph } from "./model/input.js";
export type { Decomposition, EngineName, FrontierOptions, ProblemOptions, SolveOptions } from "./model/options.js";
export type { Problem, Rules, VertexId } from "./model/problem.js";
export type {
  CoverageResult,
  Frontier,
  FrontierPoint,
  Infeasible,
  Info,
  LogEntry,
  Progress,
  Reason,
  Result,
  Service,
  Solution,
  Unknown,
  Verdict,
  Violation,
} from "./model/result.js";
export { verify } from "./model/verify.js";
export { frontier } from "./solver/api/frontier/frontier.js";
export { info } from "./solver/api/info.js";
export { cheapest, coverage, solve } from "./solver/api/solve.js";
export { type DecomposeOptions, decompose } from "./solver/paper/decompose.js";
