import { type Graph, toProblem } from "../input/problem.js";
import { InputError, quote } from "../model/errors.js";
import type { ProblemOptions } from "../model/options.js";
import { idOf, type Problem } from "../model/problem.js";
import { graphOf } from "../model/reach/join.js";
import { FLAG_ROLES } from "../model/spec/columns.js";
import type { Rules } from "../model/spec/rules.js";
import { countingRule, partialRule, rulesInForce } from "../model/spec/rules.js";
import { toBipartite, toUnitBipartite } from "./bipartite.js";
import { type Cnf, toCircuit } from "./circuit.js";
import { type Built, mapOf, type SolutionMap } from "./map.js";
import { fromDominatingSet, fromKDominatingSet, fromUpperDomination } from "./same-graph.js";
import { toStar } from "./star.js";

/** The paper's constructions. `input` says whether the edges are read (`graph`) or only the vertices (`items`). */
export const REDUCTIONS = {
  "dominating-set": {
    theorem: "6.1, 7.1",
    input: "graph",
    description: "Dominating Set (at most `size` vertices) to Dominating Set Knapsack",
  },
  "k-dominating-set": {
    theorem: "6.3",
    input: "graph",
    description: "Dominating Set (at most `size` vertices) to k-Dominating Set Knapsack",
  },
  bipartite: {
    theorem: "6.5",
    input: "graph",
    description: "Dominating Set Knapsack on any graph to the same on a bipartite graph",
  },
  "unit-bipartite": {
    theorem: "8.1",
    input: "graph",
    description: "Dominating Set Knapsack with all costs and profits 1 to the same on a bipartite graph",
  },
  star: {
    theorem: "6.7",
    input: "items",
    description: "Knapsack, whose items are the vertices, to Dominating Set Knapsack on a star",
  },
  "upper-domination": {
    theorem: "6.11",
    input: "graph",
    description: "Upper Domination (a minimal set of at least `size` vertices) to Minimal Dominating Set Knapsack",
  },
  circuit: {
    theorem: "7.4",
    input: "graph",
    description: "Dominating Set Knapsack with all costs and profits 1 to weighted satisfiability, as DIMACS CNF",
  },
} as const;

export type ReductionName = keyof typeof REDUCTIONS;

/** The new instance, which has a solution exactly when the input has one, and the way back. */
export type Reduction =
  { problem: Problem; cnf?: undefined; map: SolutionMap } | { cnf: Cnf; problem?: undefined; map: SolutionMap };

const LIMITS = ["budget", "target", "size", "maxSize", "minimal"] as const satisfies (keyof Rules)[];

interface Construction {
  build: (problem: Problem) => Built | Cnf;
  /** The rules that it reads. */
  takes: readonly (typeof LIMITS)[number][];
  /** Whether its input has no costs or profits, so that a budget and a target stored with them are dropped too. */
  dropsValues?: boolean;
  needsUnitValues?: boolean;
}

const CONSTRUCTIONS: Record<ReductionName, Construction> = {
  "dominating-set": { build: fromDominatingSet, takes: ["size", "maxSize"], dropsValues: true },
  "k-dominating-set": { build: fromKDominatingSet, takes: ["size", "maxSize"], dropsValues: true },
  bipartite: { build: toBipartite, takes: LIMITS },
  "unit-bipartite": { build: toUnitBipartite, takes: ["budget", "target", "size", "maxSize"], needsUnitValues: true },
  star: { build: toStar, takes: ["budget", "target"] },
  "upper-domination": { build: fromUpperDomination, takes: ["size", "minimal"], dropsValues: true },
  circuit: { build: toCircuit, takes: ["budget", "target", "size", "maxSize"], needsUnitValues: true },
};

/** Builds one of the paper's reductions. The new problem holds its own budget and other rules. */
export function reduce(name: ReductionName, graph: Graph, options: ProblemOptions = {}): Reduction {
  if (typeof name !== "string" || !Object.hasOwn(CONSTRUCTIONS, name)) {
    throw new InputError(`there is no reduction ${quote(name)}. Use one of: ${Object.keys(REDUCTIONS).join(", ")}.`);
  }
  const { build, needsUnitValues } = CONSTRUCTIONS[name];
  const problem = graphOf(toProblem(graph, options));
  checkRules(name, problem.rules ?? {}, options);
  checkGraph(name, problem);
  if (needsUnitValues) checkUnitValues(name, problem);
  const built = build(problem);
  if ("dimacs" in built) return { cnf: built, map: mapOf(name, problem, (vertex) => [vertex + 1]) };
  return { problem: built.problem, map: mapOf(name, problem, built.copiesOf, built.helpers) };
}

/** Dropping a rule in silence would turn a no into a yes. */
function checkRules(name: ReductionName, rules: Rules, options: ProblemOptions): void {
  const { takes, dropsValues } = CONSTRUCTIONS[name];
  for (const rule of LIMITS) {
    const value = dropsValues && (rule === "budget" || rule === "target") ? options[rule] : rules[rule];
    if (value === undefined || value === false || takes.includes(rule)) continue;
    throw new InputError(`the reduction ${name} cannot carry the rule ${rule}. It takes: ${takes.join(", ")}.`);
  }
  if (rules.cover === "edges" || (rules.hops ?? 1) !== 1) {
    throw new InputError(`the reduction ${name} is for plain domination. Leave out cover and hops.`);
  }
  const other =
    countingRule(rules) ?? partialRule(rules) ?? rulesInForce(rules).find(({ spec }) => spec.since > 1)?.name;
  if (other) throw new InputError(`the reduction ${name} is for plain domination. Leave out ${other}.`);
}

function checkGraph(name: ReductionName, problem: Problem): void {
  if (problem.siteCount !== undefined) {
    throw new InputError(`the reduction ${name} is for one set of vertices, and cannot carry sites and places.`);
  }
  if (problem.directed && REDUCTIONS[name].input === "graph") {
    throw new InputError(`the reduction ${name} is for undirected graphs. Set undirected to ignore direction.`);
  }
  for (const mark of FLAG_ROLES) {
    const vertex = problem[mark]?.indexOf(1) ?? -1;
    if (vertex < 0) continue;
    const found = `vertex ${quote(idOf(problem, vertex))} is ${mark}`;
    throw new InputError(`${found}, which the reduction ${name} cannot carry. Remove that mark.`);
  }
}

function checkUnitValues(name: ReductionName, problem: Problem): void {
  for (const column of ["cost", "profit"] as const) {
    const vertex = problem[column]?.findIndex((value) => value !== 1) ?? -1;
    if (vertex < 0) continue;
    const found = `vertex ${quote(idOf(problem, vertex))} has the ${column} ${problem[column]?.[vertex]}`;
    const remedy = "Leave the values out, or use the reduction bipartite, which takes any";
    throw new InputError(`${found}, but the reduction ${name} needs all costs and profits to be 1. ${remedy}.`);
  }
}
