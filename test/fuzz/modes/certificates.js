// Has answers proven again in exact arithmetic, which also judges those that are too large for brute force.
import { boundaryProblem, withSides } from "../../support/boundary.js";
import { generator } from "../../support/generate.js";
import { loadFolder } from "../folder.js";
import { simplerProblems } from "../simpler.js";

const POSERS = await loadFolder("questions");
/** The call that each kind of trial makes. */
const CALLS = { solve: "solve", cheapest: "cheapest", serve: "cheapest", coverage: "coverage" };
const SIZES = {
  small: { share: 1, maxVertices: 16 },
  large: { share: 3, minVertices: 30, maxVertices: 300 },
};
const LIMITS = { timeLimit: 2, threads: 1 };

/** Rules that become side rows. */
function withSiteRules(problem, { chance, int, pick }, kind) {
  const nodes = problem.nodes.map((node) => ({
    ...node,
    stands: !node.forbidden && chance(0.2),
    ward: `w${int(1, 3)}`,
  }));
  const standing = nodes.filter(({ stands }) => stands).length;
  const many = () => int(0, nodes.length >> 1);
  const today = [{}, { add: many() }, { close: int(0, Math.min(2, standing)) }, { move: int(1, 3), add: many() }];
  const isPartial = kind === "serve" || kind === "coverage";
  const rules = pick([
    { existing: "stands", ...pick(today) },
    { siteGroup: "ward", ...pick([{ minEach: int(1, 2) }, { maxEach: many() }]) },
    ...(isPartial ? [{ group: "ward", serveEach: pick([0.1, 0.5, 0.9]) }, { times: 2 }] : []),
  ]);
  return { ...problem, nodes, ...rules };
}

function trialOf(seed, { question: asked, amounts }, size) {
  const random = generator(~seed);
  const kinds = Object.keys(CALLS).filter((kind) => !asked || asked.includes(kind));
  if (kinds.length === 0) throw new Error(`Certificates are for --question ${Object.keys(CALLS).join(", ")}.`);
  const kind = random.pick(kinds);
  const plain = boundaryProblem(seed, { ...size, amounts, counting: 0.2, sides: 0.15 });
  const { problem } = POSERS[kind].pose(plain, random);
  return { question: CALLS[kind], problem: random.chance(0.3) ? withSiteRules(problem, random, kind) : problem };
}

async function judge({ question, problem }, library) {
  const graph = withSides(problem);
  const columns = { existing: problem.existing, group: problem.group, siteGroup: problem.siteGroup };
  const result = await library[question](graph, { ...LIMITS, ...columns });
  const { lines, stopped } = await library.certify(graph, result, { ...LIMITS, ...columns, question });
  const solution = result.vertices && result;
  const verdict = await library.verifyCertificate(graph, [...lines].join("\n"), { ...columns, solution });
  const outcome = stopped ?? verdict.status ?? "rejected";
  if (!verdict.valid) return { outcome, kind: "rejected", message: `line ${verdict.line}: ${verdict.reason}` };
  const said = `The answer is ${result.status} with the bound ${result.bound}`;
  if (stopped === "refuted") return { outcome, kind: "false-proof", message: `${said}, but a valid set beats that.` };
  const isProof = !stopped && (result.status === "optimal" || result.status === "infeasible");
  // A total of many digits may be given as either of the two numbers beside it.
  if (isProof && (verdict.status !== result.status || Math.abs(verdict.bound - result.bound) > 3e-16 * result.bound))
    return {
      outcome,
      kind: "other-claim",
      message: `${said}, and its certificate ${verdict.status} with ${verdict.bound}.`,
    };
  return { outcome };
}

async function check(trial, library) {
  const { outcome, kind, message } = await judge(trial, library).catch((error) => ({
    outcome: "crashed",
    kind: "crash",
    message: error.stack,
  }));
  return { faults: kind ? [{ kind: `certificate.${trial.question}.${kind}`, message }] : [], outcomes: [outcome] };
}

export default {
  filters: {},
  lanes: (filter) =>
    Object.entries(SIZES).map(([name, { share, ...size }]) => ({
      name,
      share,
      trial: (seed) => trialOf(seed, filter, size),
    })),
  check,
  *simpler(trial) {
    for (const problem of simplerProblems(trial.problem)) yield { ...trial, problem };
  },
  store: ({ problem, ...fuzz }) => ({ ...problem, fuzz }),
  restore: ({ fuzz, ...problem }) => ({ ...fuzz, problem }),
};
