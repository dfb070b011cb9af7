// All that the page has done off its own thread.

import { draw, joinParts, problemBytes, read, reportBytes, writePlan, writeProject } from "./file-jobs.js";
import { guessRoles, roleOfMended } from "./guess-roles.js";
import { unpackProject } from "./project-file.js";
import type { JobContext } from "./protocol.js";
import { remedies } from "./remedies.js";
import { answer, chart, firmness, headStart, reach, review, suggestLimit } from "./solver-jobs.js";

export const JOBS = {
  joinParts,
  guessRoles,
  roleOfMended,
  unpackProject,
  read,
  draw,
  writePlan,
  writeProblem: problemBytes,
  writeProject,
  writeReport: reportBytes,
  answer,
  firmness,
  headStart,
  chart,
  reach,
  review,
  remedies,
  suggestLimit,
};

export type JobName = keyof typeof JOBS;
export type InputOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type OutputOf<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type UpdateOf<Name extends JobName> =
  Parameters<(typeof JOBS)[Name]> extends [unknown, JobContext<infer Update>] ? Update : never;
