// Gives the readers valid files with a few changes. A trial is `{ reader, files, options }`, as in ../files/seeds.js.
import { zipSync } from "fflate";
import { generator } from "../../support/generate.js";
import { mutated, shorter } from "../files/mutate.js";
import { PROBLEM, SEEDS } from "../files/seeds.js";

const SHARES = { graphs: 6, tables: 6, maps: 6, archives: 1, answers: 1, decompositions: 0.2 };
const SLOW_SECONDS = 10;
/** One changed digit can ask for millions of vertices, which only take time. */
const MOST_WRITTEN = 10_000;
const LEAKS = /\bundefined\b(?! entity)|\[object |\bNaN\b/;

const bytesOf = (text) => Buffer.from(text, "latin1");
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** Each file or part of one, as its text and a function that gives the trial with another text there. */
function textsOf(trial) {
  return Object.entries(trial.files).flatMap(([role, file]) => {
    if (!file) return [];
    const put = (content) => ({ ...trial, files: { ...trial.files, [role]: { ...file, content } } });
    if (typeof file.content === "string") return [[file.content, put]];
    return Object.entries(file.content).map(([part, text]) => [
      text,
      (other) => put({ ...file.content, [part]: other }),
    ]);
  });
}

function trialOf(seed, seeds) {
  const random = generator(seed);
  let trial = random.pick(seeds);
  for (let left = random.pick([1, 1, 1, 2, 3, 6]); left > 0; left--) {
    const [text, put] = random.pick(textsOf(trial));
    trial = put(mutated(text, random));
  }
  return trial;
}

async function read({ reader, files, options }, { formats }) {
  const packed = (content) => (typeof content === "string" ? bytesOf(content) : zipSync(mapValues(content, bytesOf)));
  const { graph, ...tables } = mapValues(files, (file) => file && { name: file.name, bytes: packed(file.content) });
  const signal = AbortSignal.timeout(1000 * SLOW_SECONDS);
  if (reader === "problem") return formats.readProblem(graph, { ...options, ...tables, signal });
  if (reader === "rows") return formats.readRows(graph);
  const { problem } = await formats.readProblem({ name: "problem.json", bytes: PROBLEM });
  if (reader === "solution") await formats.readSolution(graph, problem);
  else
    await formats.readDecomposition(graph, {
      vertexCount: 3,
      sources: Int32Array.of(0, 1),
      targets: Int32Array.of(1, 2),
    });
  return {};
}

/** What a reader gives must be fit to solve and to save. */
async function checkProblem(problem, { formats, verify }) {
  const { vertexCount, ids, sources, targets, cost, profit, demand } = problem;
  const fail = (what) => {
    throw new Error(`The problem has ${what}.`);
  };
  if (![sources, targets].every((ends) => ends.every((end) => end >= 0 && end < vertexCount))) fail("a loose edge");
  for (const name of ["ids", "labels", "cost", "profit", "demand", "lat", "lon", "x", "y"]) {
    if ((problem[name]?.length ?? vertexCount) !== vertexCount) fail(`a wrong count of ${name}`);
  }
  if ([cost, profit, demand].some((amounts) => amounts?.some((amount) => !(amount >= 0 && amount < Infinity)))) {
    fail("an amount out of range");
  }
  const sides = ids ? [ids.slice(0, problem.siteCount ?? 0), ids.slice(problem.siteCount ?? 0)] : [];
  if (sides.some((side) => new Set(side).size < side.length)) fail("an id twice");
  if (vertexCount > MOST_WRITTEN) return;
  verify(problem, []);
  const bytes = await formats.writeProblem(problem, "json");
  const again = await formats
    .readProblem({ name: "saved.json", bytes })
    .catch(({ message }) => fail(`no way back: ${message}`));
  if (again.problem.vertexCount !== vertexCount) fail("other vertices once it is saved");
}

async function check(trial, library) {
  const faults = [];
  let [outcome, messages] = ["read", []];
  try {
    const { problem, notes = [], warnings = [] } = await read(trial, library);
    messages = [...notes, ...warnings];
    if (problem) await checkProblem(problem, library);
  } catch (error) {
    outcome = error instanceof library.InputError ? "refused" : "crashed";
    if (outcome === "refused") messages = [error.message];
    else faults.push({ kind: `crash.${slugOf(String(error.message))}`, message: error.stack });
  }
  const said = textsOf(trial).map(([text]) => text);
  for (const message of messages) {
    const [leak] = LEAKS.exec(message) ?? [];
    if (leak && !said.some((text) => text.includes(leak))) faults.push({ kind: `message.${slugOf(message)}`, message });
  }
  return { faults, outcomes: [outcome] };
}

/** Its first words, without the user's. */
const slugOf = (message) =>
  (message.replace(/"[^"]*"|\S+\.\w+/g, "").match(/[a-z]{3,}/gi) ?? []).slice(0, 12).join("-");

export default {
  filters: { files: Object.keys(SEEDS) },
  lanes: ({ files = Object.keys(SEEDS) }) =>
    files.map((name) => ({ name, share: SHARES[name], trial: (seed) => trialOf(seed, SEEDS[name]) })),
  check,
  *simpler(trial) {
    for (const [text, put] of textsOf(trial)) for (const other of shorter(text)) yield put(other);
  },
  store: (trial) => trial,
  restore: (trial) => trial,
};
