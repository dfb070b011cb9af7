// Asks all five questions under the rules of a real plan, and judges what they claim. A trial is
// `{ question, problem, run }`. `run` holds the options of the call, and `isFrontier`, `abortAt`, `strain` and `isPlain`.
import { generator } from "../../support/generate.js";
import { MAX_SITES } from "../../support/siting.js";
import { judgeSiting } from "../../support/siting-judge.js";
import { QUESTIONS, RULES, SCALES, sitingProblem, someRules } from "../../support/siting-problems.js";
import { abortedAt, someLimits } from "../limits.js";
import { rivalPlan } from "../rival.js";
import { strained } from "../strain.js";

const EXTRAS = ["thenNearest", "plans", "differ", "replacement"];

/** Each source's share of the time, and its numbers of sites. */
const SOURCES = {
  few: { share: 4, sites: [1, 7] },
  limited: { share: 2, sites: [4, 8], isLimited: true },
  hurried: { share: 2, sites: [6, MAX_SITES], strain: "ladders" },
  frontiers: { share: 1, sites: [2, 7], isFrontier: true },
  medium: { share: 4, sites: [20, 150] },
};

function trialOf(seed, filter, { sites: [fewest, mostSites], isLimited, isFrontier, strain }) {
  const random = generator(~seed);
  const { int, pick, chance } = random;
  const question = pick((filter.ask ?? QUESTIONS).filter((name) => !isFrontier || name !== "cheapest")) ?? "nearest";
  const names = (filter.rule ?? Object.keys(RULES)).filter((name) => !isFrontier || !EXTRAS.includes(name));
  const rules = names.length > 0 ? someRules(random, question, pick([0, 1, 2, 2, 3, 4, 5]), names) : [];
  // The reference's flows are slow.
  const siteCount = int(
    fewest,
    rules.some((rule) => rule.startsWith("capacity")) ? Math.min(mostSites, 30) : mostSites,
  );
  const isMedium = siteCount > MAX_SITES;
  const problem = sitingProblem(seed, question, rules, { siteCount, scale: filter.scale && pick(filter.scale) });
  const run = {
    timeLimit: 2,
    threads: 1,
    seed: int(1, 99),
    ...(chance(0.05) && { gap: pick([0.001, 0.1]) }),
    ...((isLimited || ((isMedium || isFrontier) && chance(0.3))) && someLimits(random, isLimited ? 0.6 : 0.5)),
    ...(strain && { strain, isPlain: chance(0.4) }),
    ...(isFrontier && { isFrontier, sets: true, ...(chance(0.3) && { points: pick([1, 2, 3, 8]) }) }),
  };
  return { question, problem, run };
}

/** The stages whose starts the closing table counts, under short headings. */
const COUNTED = { "branching on prices": "price trees", "Benders cuts": "Benders", "branch and cut": "trees" };

async function check({ question, problem, run: { isFrontier, abortAt, strain, isPlain, ...options } }, library) {
  const outcomes = new Set();
  if (abortAt !== undefined) options.signal = abortedAt(abortAt);
  if (isFrontier) options.budget = problem.budget;
  else options.onLog = ({ kind, stage }) => kind === "stage" && stage in COUNTED && outcomes.add(COUNTED[stage]);
  const ask = (own) => own[isFrontier ? "frontier" : question](problem, options);
  const named = (kind) => [question, ...(isFrontier ? ["frontier"] : []), kind].join(".");
  let answer;
  try {
    answer = await (strain ? strained({ strain, isPlain }, ask) : ask(library));
  } catch (error) {
    const outcome = error instanceof library.InputError ? "refused" : "crashed";
    const isDue = outcome === "refused" && options.memoryLimit && /memory limit/.test(error.message);
    return { faults: isDue ? [] : [{ kind: named(outcome), message: error.stack }], outcomes: [outcome] };
  }
  outcomes.add(answer.status ?? (answer.complete ? "complete" : "incomplete"));
  let lists;
  if ((problem.nodes ?? problem.sites).length > MAX_SITES) {
    const rival = await rivalPlan(library, question, problem);
    if (rival) outcomes.add("rivalled");
    lists = [rival, ...[answer, ...(answer.alternatives ?? [])].map(({ vertices }) => vertices)].filter(Boolean);
  }
  const faults = judgeSiting(question, problem, answer, lists);
  const isUnhindered = !lists && !options.signal && !options.memoryLimit && !options.gap;
  if (isUnhindered && answer.stopped && !answer.precision?.cost && !answer.precision?.demand) {
    faults.push({ kind: "no-proof", message: `${answer.status}, stopped by ${answer.stopped}` });
  }
  // Rounding is no engine's work, and must not hide what is.
  const cause = answer.precision?.demand ? ".rounded" : "";
  return {
    faults: faults.map(({ kind, message }) => ({ kind: named(kind) + cause, message })),
    outcomes: [...outcomes],
  };
}

const without = (object, ...keys) => Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
const OPTIONAL =
  "replacement differ plans then times serveEach serve minEach maxEach capacityEach move close add size maxSize";

function* simplerProblems(problem) {
  const tables = ["nodes", "sites", "places"].filter((name) => problem[name]);
  const mapped = (change) => Object.fromEntries(tables.map((name) => [name, problem[name].map(change)]));
  for (const rule of OPTIONAL.split(" ")) if (rule in problem) yield without(problem, rule);
  for (const column of [
    "capacity",
    "existing",
    "group",
    "siteGroup",
    "cost",
    "demand",
    "required",
    "forbidden",
    "exempt",
  ]) {
    if (!tables.some((name) => problem[name].some((row) => column in row))) continue;
    yield { ...without(problem, column), ...mapped((row) => without(row, column)) };
  }
  for (const name of tables.filter((table) => problem[table].length > 1)) {
    for (const { id } of problem[name]) {
      const edges = problem.edges?.filter(({ source, target }) => source !== id && target !== id);
      yield { ...problem, [name]: problem[name].filter((row) => row.id !== id), ...(edges && { edges }) };
    }
  }
  for (const edge of problem.edges?.length > 1 ? problem.edges : []) {
    if (edge.source !== edge.target) yield { ...problem, edges: problem.edges.filter((other) => other !== edge) };
  }
}

export default {
  filters: { ask: QUESTIONS, rule: Object.keys(RULES), scale: Object.keys(SCALES), lane: Object.keys(SOURCES) },
  lanes: (filter) =>
    (filter.lane ?? Object.keys(SOURCES).filter((name) => !(filter.isOtherBuild && SOURCES[name].strain))).map(
      (name) => ({
        name,
        share: SOURCES[name].share,
        trial: (seed) => trialOf(seed, filter, SOURCES[name]),
      }),
    ),
  check,
  *simpler(trial) {
    for (const problem of simplerProblems(trial.problem)) yield { ...trial, problem };
  },
  store: ({ problem, ...fuzz }) => ({ ...problem, fuzz }),
  restore: ({ fuzz, ...problem }) => ({ ...fuzz, problem }),
};
