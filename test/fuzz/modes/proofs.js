// Asks the engines questions, and judges what they claim. A trial is `{ question, problem, runs }`, and each run holds
// the options of one call; its `order` is a seed for reordering the vertices, and `strain` and `isPlain` are for strain.js.
import { AMOUNTS } from "../../support/amounts.js";
import { boundaryProblem, reordered, withSides } from "../../support/boundary.js";
import { MAX_ENUMERATED, paretoSets } from "../../support/exact.js";
import { generator } from "../../support/generate.js";
import { someSets } from "../../support/judge.js";
import { loadFolder } from "../folder.js";
import { abortedAt, someLimits } from "../limits.js";
import { neighbour } from "../neighbours.js";
import { simplerProblems } from "../simpler.js";
import { STRAINS, strained } from "../strain.js";

const QUESTIONS = await loadFolder("questions");
const SOURCES = ["small", "large", "corpus", "strained"];

const RULE_REFUSED = /does not take the rule(s? times|s size and maxSize with partial)/;

const AT_WHOLE_PRICES = ["wholeRatios", "inexactRatios", "noFractions", "noFractions"];

/**
 * Each engine's share of the time on small problems, and what suits it. `weakAt`: the amounts that strain its
 * arithmetic, which get half of its trials. `refuses`: it may turn a problem down.
 */
const ENGINES = {
  auto: { share: 4, maxVertices: 15, weakAt: AT_WHOLE_PRICES },
  priced: { share: 4, weakAt: AT_WHOLE_PRICES },
  mip: { share: 4, minVertices: 4, maxVertices: 16, timeLimit: 3, weakAt: ["millions"] },
  // It seldom has a proof, and so runs until it is stopped.
  search: { share: 1, timeLimit: 0.03 },
  tree: { share: 0.5, shapes: ["knapsack", "star", "tree"], refuses: true },
  treewidth: { share: 0.5, maxVertices: 10, refuses: true },
  "vertex-cover": { share: 0.5, maxVertices: 10, refuses: true },
  "brute-force": { share: 0.5, refuses: true },
};

function pose(seed, { question: names = Object.keys(QUESTIONS), amounts: asked }, size) {
  const random = generator(~seed);
  const question = random.pick(names.flatMap((name) => Array(QUESTIONS[name].weight).fill(name)));
  const amounts = asked ?? (random.chance(0.5) ? size.weakAt : undefined);
  // In a tiny problem, one comparison decides the answer.
  const tiny = !size.minVertices && random.chance(0.3) && { maxVertices: 5 };
  return {
    random,
    question,
    ...QUESTIONS[question].pose(
      boundaryProblem(seed, { ...size, ...tiny, amounts, counting: 0.2, sides: 0.15 }),
      random,
    ),
  };
}

function smallTrial(seed, filter, engine) {
  const { timeLimit = 2 } = ENGINES[engine];
  const { random, question, problem, options } = pose(seed, filter, ENGINES[engine]);
  const limits = engine === "mip" ? {} : someLimits(random);
  const early = random.chance(0.05) && { gap: random.pick([0.001, 0.1]) };
  return { question, problem, runs: [{ engine, timeLimit, seed: random.int(1, 99), ...early, ...limits, ...options }] };
}

function largeTrial(seed, filter, engines) {
  const maxVertices = generator(seed).pick([50, 100, 300]);
  const { random, question, problem, options } = pose(seed, filter, { minVertices: 30, maxVertices });
  const run = (engine, timeLimit) => ({ engine, timeLimit, seed: random.int(1, 99), ...options });
  const again = { ...run(random.pick(engines), 0.3), order: random.int(1, 99), ...someLimits(random) };
  return { question, problem, runs: [run("auto", 1), run("mip", 1), again] };
}

const STRAINED_SIZES = { small: { minVertices: 6, maxVertices: 13 }, middling: { minVertices: 20, maxVertices: 60 } };
/** Huge and nearly equal amounts strain the safe bounds, and many ties the reductions. */
const HARD_ON_TREES = ["trillions", "trillions", "nearLimit", "millions", "unit", "ties"];

/** Past `MAX_ENUMERATED` vertices, the usual schedule and HiGHS give the sets to judge by. */
function strainedTrial(seed, filter, strain, size) {
  const shapes = ["dense", "sparse", "sparse", "grid"];
  const { random, question, problem, options } = pose(seed, filter, { ...size, shapes, weakAt: HARD_ON_TREES });
  const run = (engine, timeLimit) => ({ engine, timeLimit, threads: 1, seed: random.int(1, 99), ...options });
  const rivals = problem.nodes.length > MAX_ENUMERATED ? [run(random.pick(["auto", "auto", "mip"]), 0.3)] : [];
  return {
    question,
    problem,
    runs: [{ ...run("auto", 0.5), strain, isPlain: random.chance(0.4), ...someLimits(random) }, ...rivals],
  };
}

function nearbyTrial(seed, engine) {
  // Some faults of HiGHS come with one seed only, and the corpus was found with the default.
  const run = { engine, timeLimit: ENGINES[engine].timeLimit ?? 2, seed: generator(~seed).pick([1, 1, 1, 2]) };
  const problem = neighbour(seed);
  const forCoverage = problem.budget === undefined ? "coverage-frontier" : "coverage";
  return { question: problem.goal === "coverage" ? forCoverage : "solve", problem, runs: [run] };
}

function lanes(filter) {
  const { engine: engines = Object.keys(ENGINES), isOtherBuild } = filter;
  // Strained trials run this source, and only its engine `auto`.
  const fits = (source) => source !== "strained" || (!isOtherBuild && engines.includes("auto"));
  const sources = filter.source ?? SOURCES.filter(fits);
  const forEachEngine = (source, part, trial) =>
    engines.map((engine) => ({
      name: `${source}, ${engine}`,
      share: part * ENGINES[engine].share,
      trial: (seed) => trial(seed, engine),
    }));
  const scalable = ["auto", ...engines.filter((engine) => engine !== "brute-force")];
  const bySource = {
    small: forEachEngine("small", 1, (seed, engine) => smallTrial(seed, filter, engine)),
    large: [{ name: "large", share: 6, trial: (seed) => largeTrial(seed, filter, scalable) }],
    corpus: forEachEngine("corpus", 0.3, nearbyTrial),
    strained: Object.keys(STRAINS).flatMap((strain) =>
      Object.entries(STRAINED_SIZES).map(([name, size]) => ({
        name: `${name}, ${strain}`,
        share: 3,
        trial: (seed) => strainedTrial(seed, filter, strain, size),
      })),
    ),
  };
  return sources.flatMap((source) => bySource[source]);
}

/** The closing table counts the runs that reach these stages, under short headings. */
const COUNTED = { "branch and cut": "trees", core: "cores", "size by size": "by size", blocks: "blocks" };

async function check({ question, problem, runs }, library) {
  const { ask, setsOf, judge } = QUESTIONS[question];
  const faults = [];
  const outcomes = [];
  const answers = [];
  for (const { order, strain, isPlain, abortAt, ...options } of runs) {
    if (abortAt !== undefined) options.signal = abortedAt(abortAt);
    const { engine } = options;
    const reached = new Set();
    try {
      const posed = withSides(order ? reordered(problem, order) : problem);
      const onLog = ({ kind, stage }) => kind === "stage" && stage in COUNTED && reached.add(COUNTED[stage]);
      const answer = await (strain
        ? strained({ strain, isPlain }, (own) => ask(own, posed, { ...options, onLog }))
        : ask(library, posed, options));
      answers.push({ engine, answer });
      outcomes.push(...reached, answer.status ?? (answer.complete ? "complete" : "incomplete"));
    } catch (error) {
      const isRefusal = error instanceof library.InputError;
      outcomes.push(isRefusal ? "refused" : "crashed");
      if (isRefusal && options.memoryLimit && /memory limit/.test(error.message)) continue;
      if (isRefusal && (ENGINES[engine].refuses || (engine !== "auto" && RULE_REFUSED.test(error.message)))) continue;
      faults.push({ kind: `${question}.${outcomes.at(-1)}.${engine}`, message: error.stack });
    }
  }
  const found = answers.flatMap(({ answer }) => setsOf(answer));
  const known = problem.nodes.length <= MAX_ENUMERATED ? paretoSets(problem) : someSets(problem, found);
  for (const { engine, answer } of answers) {
    for (const { kind, message } of judge(problem, answer, known)) {
      const cause = kind === "wasted-money" ? [] : causeOf(problem, engine, answer);
      faults.push({ kind: [question, kind, ...cause].join("."), message: `${engine}: ${message}` });
    }
  }
  return { faults, outcomes };
}

/** Keeps faults apart that look alike, so that a common one does not hide a rare one. Rounding is no engine's work. */
function causeOf({ nodes }, engine, { precision }) {
  const totals = ["cost", "profit"].map((name) => nodes.reduce((sum, node) => sum + node[name], 0));
  const most = Math.max(...totals);
  if (precision) return [`rounded-${Object.keys(precision).join("-")}`];
  return [engine, most < 1e6 ? "small" : most < 1e15 ? "large" : "huge"];
}

function* simpler(trial) {
  const { problem, runs } = trial;
  for (const run of runs.length > 1 ? runs : []) yield { ...trial, runs: runs.filter((other) => other !== run) };
  for (const candidate of simplerProblems(problem)) yield { ...trial, problem: candidate };
}

export default {
  /** Flags that narrow the trials, each with the values that it takes. */
  filters: {
    question: Object.keys(QUESTIONS),
    engine: Object.keys(ENGINES),
    amounts: Object.keys(AMOUNTS),
    source: SOURCES,
  },
  /** Sources of trials, as `{ name, share, trial(seed) }`. Each gets its share of the time. */
  lanes,
  /** Gives `faults` as `{ kind, message }`, and `outcomes`, which are words to count. */
  check,
  /** Trials that are one step simpler, the boldest first. */
  simpler,
  /** A trial as a JSON object, and back. This one is also a problem file that the command reads. */
  store: ({ problem, ...fuzz }) => ({ ...problem, fuzz }),
  restore: ({ fuzz, ...problem }) => ({ ...fuzz, problem }),
};
