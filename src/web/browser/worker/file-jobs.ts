// The jobs that read and write. They take the files themselves, and keep the last reading.

import { concatenated } from "../../../formats/bytes/raw.js";
import type { Columns, InputFile, Reading, SolutionFormat } from "../../../formats/index.js";
import { InputError, type Result, type Solution } from "../../../index.js";
import { toProblem, toUnjoinedProblem } from "../../../input/problem.js";
import { inNeighbours } from "../../../model/adjacency.js";
import { hasCapacities } from "../../../model/flow/loads.js";
import { graphOf } from "../../../model/reach/join.js";
import { hasReach } from "../../../model/reach/metric.js";
import { verify } from "../../../verify.js";
import { type Backdrop, backdropOf, type Countries } from "../../geo/backdrop.js";
import { withoutAddedExemptions } from "../../new-sites.js";
import type { ReportData } from "../../report/data.js";
import { problemOfScenario, type Scenario } from "../../scenario.js";
import type { Work } from "../state/saved.js";
import { packProject } from "./project-file.js";
import { FILE_ROLES, type Opened, type PageSource, type Refused } from "./protocol.js";

export const formats = () => import("../../../formats/index.js");

/** Megabytes. */
const MEMORY_LIMIT = 1024;

/** A table of both sites and places is the graph, where there is no other. */
export async function readSource({ files: { graph, vertices, sites, places }, options }: PageSource): Promise<Reading> {
  const tables = { vertices: graph && vertices, sites, places };
  const { readProblem } = await formats();
  const all = { memoryLimit: MEMORY_LIMIT, ...options, ...tables };
  const reading = readProblem(graph ?? vertices, all);
  // A table whose columns have unfamiliar names may not look like one of places.
  return graph || !vertices ? reading : reading.catch(() => readProblem(vertices, { ...all, from: "none" }));
}

/** Two hashes of 32 bits, in the manner of FNV. Browsers have better ones, but only over HTTPS. */
function keyOf({ files, options }: PageSource): string {
  const settings = Object.entries(options).filter(([, value]) => value !== undefined);
  const names = JSON.stringify([FILE_ROLES.map((role) => files[role]?.name), settings.sort()]);
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (const bytes of [new TextEncoder().encode(names), ...FILE_ROLES.flatMap((role) => files[role]?.bytes ?? [])]) {
    for (let i = 0; i < bytes.length; i++) {
      first = Math.imul(first ^ bytes[i], 0x01000193);
      second = Math.imul(second ^ bytes[i], 0x85ebca6b) ^ (second >>> 15);
    }
  }
  return [first, second].map((hash) => (hash >>> 0).toString(16).padStart(8, "0")).join("");
}

let last: (Reading & { key: string }) | undefined;

async function whole(source: PageSource, onColumns?: (columns: Columns) => void) {
  const key = keyOf(source);
  if (last?.key === key) return last;
  const reading = await readSource(source);
  onColumns?.(reading.columns);
  toProblem(reading.problem, source.options);
  // The page keeps the file's own edges, so that a reach can be taken away again.
  const { pairs, ...problem } = toUnjoinedProblem(reading.problem, source.options);
  // What today's sites cost by default depends on which they are, and the user may change that.
  last = { ...reading, key, problem: { ...problem, cost: reading.problem.cost } };
  return last;
}

export async function read(source: PageSource): Promise<Opened | Refused> {
  let columns: Columns = {};
  try {
    const reading = await whole(source, (offered) => {
      columns = offered;
    });
    const { tables, outlines, ...problem } = reading.problem;
    const isBare = !hasReach(problem) && problem.siteCount === undefined;
    return { ...reading, problem, edgeCount: isBare ? inNeighbours(problem, false).items.length / 2 : undefined };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error: error.message, columns: error instanceof (await formats()).ColumnError ? error.columns : columns };
  }
}

export async function joinParts(files: InputFile[]): Promise<InputFile[]> {
  return (await formats()).joinShapefiles(files);
}

/** A map does without the countries if they cannot be had. */
export async function draw({ source, countriesUrl }: { source: PageSource; countriesUrl: string }): Promise<Backdrop> {
  const { problem } = await whole(source);
  const countries = () =>
    fetch(countriesUrl)
      .then((response): Promise<Countries> => response.json())
      .catch(() => undefined);
  return backdropOf(problem, () => graphOf(toProblem(problem)), countries);
}

interface Subject {
  source: PageSource;
  scenario: Scenario;
}

async function problemOf({ source, scenario }: Subject) {
  return problemOfScenario((await whole(source)).problem, scenario);
}

export async function writePlan(input: Subject & { result: Solution; format: SolutionFormat }): Promise<Uint8Array> {
  const { question } = input.scenario;
  // Who goes where is not kept with a result.
  const posed = await problemOf(input);
  const withLists = (result: Solution) =>
    hasCapacities(posed) ? { ...result, assignment: verify(posed, result.vertices).assignment } : result;
  const problem = withoutAddedExemptions(posed, input.scenario.added.length);
  return (await formats()).writeSolution(problem, withLists(input.result), input.format, { question });
}

export async function problemBytes(subject: Subject): Promise<Uint8Array> {
  return (await formats()).writeProblem(await problemOf(subject), "json");
}

export async function writeProject({ source, work }: { source: PageSource; work: Work }): Promise<Uint8Array> {
  return packProject(await problemBytes({ source, scenario: work.scenario }), { source, work });
}

type Shown = Omit<ReportData, "files" | "problem" | "question" | "results">;

export async function reportBytes({ source, scenario, result, shown }: Subject & { shown: Shown; result: Result }) {
  const { reportHtml } = await import("../../report/html.js");
  const problem = toProblem(await problemOf({ source, scenario }));
  const files = FILE_ROLES.flatMap((role) => source.files[role]?.name ?? []);
  return concatenated([
    ...(await reportHtml({ ...shown, files, problem, question: scenario.question, results: [result] })),
  ]);
}
