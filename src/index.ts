export { certify, verifyCertificate } from "./certificates.js";
export type { Graph } from "./input/problem.js";
export type { Certificate, CertificateVerdict } from "./model/certificate.js";
export type { NiceDecomposition, NiceNode } from "./model/check/decomposition.js";
export { InputError } from "./model/errors.js";
export type { Decomposition, FrontierOptions, ProblemOptions, SolveOptions } from "./model/options.js";
export type { Problem, VertexId } from "./model/problem.js";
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
  TravelResult,
  Unknown,
  Verdict,
  Violation,
} from "./model/result.js";
export type { EngineName } from "./model/spec/options.js";
export type { Rules } from "./model/spec/rules.js";
export { frontier } from "./solver/api/frontier/frontier.js";
export { info } from "./solver/api/info.js";
export { cheapest, coverage, nearest, reach, solve } from "./solver/api/solve.js";
export { type DecomposeOptions, decompose } from "./solver/paper/decompose.js";
export { verify } from "./verify.js";
