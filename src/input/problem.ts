import { InputError, quote } from "../model/errors.js";
import { hot, type Real } from "../model/hot.js";
import { MAX_AMOUNT, MAX_EDGES, MAX_VERTICES } from "../model/limits.js";
import type { ProblemOptions } from "../model/options.js";
import type { Joined } from "../model/problem.js";
import { type Distances, idOf, type Problem } from "../model/problem.js";
import { joined } from "../model/reach/join.js";
import { hasDistances, hasReach } from "../model/reach/metric.js";
import { withSideMarks } from "../model/sides.js";
import { checkOption, FLAG, oneOf, TEXT } from "../model/spec/checks.js";
import type { RoleOfKind } from "../model/spec/columns.js";
import { AMOUNT_ROLES, COLUMNS, FLAG_ROLES, GROUP_ROLES, NAMED_ROLES, NUMBER_ROLES } from "../model/spec/columns.js";
import { OPTION_NAMES } from "../model/spec/options.js";
import type { Goal } from "../model/spec/questions.js";
import { RULE_NAMES, seeksTrips } from "../model/spec/rules.js";
import { UNIT_NAMES } from "../model/spec/units.js";
import { type GraphologyGraph, graphologyToNodeLink, isGraphology, isGraphologyExport } from "./graphology.js";
import { fromNodeLink, type NodeLinkGraph, type SitesAndPlaces } from "./node-link.js";
import { unpublished } from "./published.js";
import { mergeRules } from "./rules.js";

/** Every form in which the library takes a graph. */
export type Graph = NodeLinkGraph | SitesAndPlaces | GraphologyGraph | Problem;

/** The checked problem that a graph and its options describe, with all its rules in `rules`. */
export function toProblem(graph: Graph, options: ProblemOptions = {}, goal?: Goal): Joined {
  return joined(toUnjoinedProblem(graph, options, goal));
}

/** The same, with `within` and the radii not yet applied, as that can take long. `goal` is taken where there is neither one nor a reach. */
export function toUnjoinedProblem(graph: Graph, options: ProblemOptions, goal?: Goal): Problem {
  if (typeof options !== "object" || options === null) {
    throw new InputError(`the options are ${quote(options)}. Give an object such as { budget: 9 }.`);
  }
  checkSpelling(options);
  const read = toColumns(graph, options);
  checkColumns(read);
  const rules = mergeRules(read.rules, options);
  const isOpen = goal && !hasReach({ ...read, rules }) && rules.goal === undefined && hasDistances(read);
  return withRules(read, isOpen ? { ...options, goal } : options);
}

export const NO_REACH =
  "there are distances, but no reach. Say how far a vertex serves, with --within or --radius; or ask nearest or reach.";

/** The last step of that, for a problem whose columns are known to be sound. */
export function withRules(read: Problem, options: ProblemOptions): Problem {
  const problem = withDirection(unpublished({ ...read, rules: mergeRules(read.rules, options) }), options);
  if (problem.distances && !hasReach(problem) && !seeksTrips(problem.rules)) {
    throw new InputError(NO_REACH);
  }
  return withTodaysCosts(withSideMarks(problem));
}

/** Where no site has a cost, a new one costs 1, and one that stands nothing. */
export function withTodaysCosts(problem: Problem): Problem {
  const { cost, existing, siteCount = Infinity } = problem;
  return cost || !existing
    ? problem
    : { ...problem, cost: Float64Array.from(existing, (exists, site) => Number(!exists && site < siteCount)) };
}

const COMPOUND_NAMES = [
  ...RULE_NAMES,
  ...OPTION_NAMES,
  "siteGroup",
  "defaultCost",
  "defaultProfit",
  "vertexCover",
  "onProgress",
  "onLog",
].filter((name) => /[A-Z]/.test(name));

const BY_LETTERS = new Map(COMPOUND_NAMES.map((name) => [name.toLowerCase(), name]));

/** Other keys are left alone, so one object can hold the options of several calls. But `max_size` must not be lost. */
function checkSpelling(options: object): void {
  for (const key of Object.keys(options)) {
    const meant = BY_LETTERS.get(key.toLowerCase().replace(/[-_]/g, ""));
    if (meant && meant !== key) throw new InputError(`${quote(key)} is no option. Did you mean ${meant}?`);
  }
}

function toColumns(graph: Graph, options: ProblemOptions): Problem {
  for (const role of NAMED_ROLES.filter((role) => COLUMNS[role].since > 2)) {
    const wanted = `the name of an attribute${role === "capacity" ? ", or one number as capacityEach" : ""}`;
    checkOption(role, options[role] ?? undefined, { ...TEXT, wanted });
  }
  if (typeof graph === "object" && graph !== null) {
    if ("vertexCount" in graph && "sources" in graph) return asRead(graph, options);
    const plain: object = isGraphology(graph) ? graph.export() : graph;
    if (isGraphologyExport(plain)) return fromNodeLink(graphologyToNodeLink(plain, options.id), options);
    if (!("nodes" in plain) && "sites" in plain) return fromNodeLink(plain as SitesAndPlaces, options);
    if ("nodes" in plain && Array.isArray(plain.nodes)) return fromNodeLink(plain as NodeLinkGraph, options);
  }
  throw new InputError(
    `the graph is ${quote(graph)} with no list of nodes. Give { nodes, edges }, { sites, places }, a graphology graph, ` +
      'or the problem from readProblem in "domsack/formats".',
  );
}

/** A `Problem` has no attributes left to name, and to overlook such an option would answer another question. */
function asRead(problem: Problem, options: ProblemOptions): Problem {
  const held = {
    ...problem,
    distance: problem.distances?.kind === "table",
    along: problem.distances?.kind === "paths",
  };
  for (const name of ["distance", "along", "demand", ...NAMED_ROLES] as const) {
    if (held[name] || (options[name] ?? "none") === "none" || problem.vertexCount === 0) continue;
    throw new InputError(
      `${name} is ${quote(options[name])}, but the problem was read without it. Give it to readProblem.`,
    );
  }
  return problem;
}

export function withDirection(problem: Problem, { directed, undirected }: ProblemOptions): Problem {
  checkOption("directed", directed, FLAG);
  checkOption("undirected", undirected, FLAG);
  if (directed && undirected) throw new InputError("both directed and undirected are set. Choose one.");
  const given = undirected ? false : directed;
  if (given === undefined || given === null) return problem;
  const { distances, siteCount } = problem;
  // A table from sites to places has only one way to be read.
  const keeps = !distances || distances.directed === given || (siteCount !== undefined && !distances.nodeOf);
  return { ...problem, directed: given, ...(!keeps && { distances: { ...distances, directed: given } }) };
}

const VERTEX_COLUMNS = ["ids", ...NUMBER_ROLES, ...FLAG_ROLES, ...GROUP_ROLES, "standIn"] as const;

function checkColumns(problem: Problem): void {
  const { vertexCount, sources, targets, required, forbidden } = problem;
  if (!Number.isInteger(vertexCount) || vertexCount < 0 || vertexCount > MAX_VERTICES) {
    throw new InputError(`the graph has ${quote(vertexCount)} vertices. Give at most ${MAX_VERTICES}.`);
  }
  if (!(sources?.length <= MAX_EDGES) || sources.length !== targets?.length) {
    throw new InputError(`sources and targets must be equally long, with at most ${MAX_EDGES} edges.`);
  }
  for (const name of VERTEX_COLUMNS) {
    const length = problem[name]?.length ?? vertexCount;
    if (length !== vertexCount) throw new InputError(`${name} has ${length} entries. Give ${vertexCount}.`);
  }
  checkEnds(sources, vertexCount);
  checkEnds(targets, vertexCount);
  for (const role of AMOUNT_ROLES) checkAmounts(problem, role);
  const short = problem.radius?.findIndex((radius) => radius < 0) ?? -1;
  if (short >= 0) throw new InputError(`the radius of ${quote(idOf(problem, short))} is negative. Give 0 or more.`);
  if (problem.distances) checkDistances(problem.distances, vertexCount);
  const torn = required && forbidden ? required.findIndex((flag, vertex) => flag > 0 && forbidden[vertex] > 0) : -1;
  if (torn >= 0) throw new InputError(`${quote(idOf(problem, torn))} is both required and forbidden. Choose one.`);
}

function checkDistances(distances: Distances, vertexCount: number): void {
  const { kind, unit, sources, targets, lengths, nodeOf, nodeCount = vertexCount } = distances;
  checkOption("the kind of distances", kind ?? null, oneOf(["table", "paths"]));
  checkOption("unit", unit, oneOf(UNIT_NAMES));
  if (!lengths || sources?.length !== lengths.length || targets?.length !== lengths.length) {
    throw new InputError("the sources, targets and lengths of distances must be equally long.");
  }
  if ((nodeOf?.length ?? nodeCount) !== vertexCount) throw new InputError(`nodeOf must have ${vertexCount} entries.`);
  for (const ends of [sources, targets, nodeOf]) if (ends) checkEnds(ends, nodeCount);
  for (let link = 0; link < lengths.length; link++) {
    if (lengths[link] >= 0 && lengths[link] < Infinity) continue;
    throw new InputError(`link ${link} has the length ${lengths[link]}. Give a number, 0 or more.`);
  }
}

function checkEnds(ends: Int32Array, vertexCount: number): void {
  const edge = firstStrayEnd(ends, vertexCount);
  if (edge < 0) return;
  throw new InputError(`edge ${edge} ends at ${ends[edge]}. Give a vertex number from 0 to ${vertexCount - 1}.`);
}

function checkAmounts(problem: Problem, name: RoleOfKind<"amount">): void {
  const amounts = problem[name];
  const vertex = amounts ? firstStrayAmount(amounts, MAX_AMOUNT) : -1;
  if (vertex < 0) return;
  const found = `the ${name} of ${quote(idOf(problem, vertex))} is ${amounts?.[vertex]}`;
  throw new InputError(`${found}. Give a number from 0 to ${MAX_AMOUNT}.`);
}

const firstStrayEnd = hot("strayEndPass", strayEndPass);
const firstStrayAmount = hot("strayAmountPass", strayAmountPass);

function strayEndPass(ends: Int32Array, vertexCount: number): number {
  for (let edge = 0; edge < ends.length; edge++) if (!(ends[edge] >= 0 && ends[edge] < vertexCount)) return edge;
  return -1;
}

function strayAmountPass(amounts: Float64Array, most: Real): number {
  for (let vertex = 0; vertex < amounts.length; vertex++)
    if (!(amounts[vertex] >= 0 && amounts[vertex] <= most)) return vertex;
  return -1;
}
