// Sites and places. To the rest of the model a site is an exempt vertex, and a place a forbidden one.
import { InputError, quote } from "./errors.js";
import { idOf, type Problem } from "./problem.js";

/** The problem with those marks set. Refuses what has no meaning for two sides. */
export function withSideMarks(problem: Problem): Problem {
  const { vertexCount, siteCount, rules, required } = problem;
  if (siteCount === undefined) return problem;
  if (!Number.isInteger(siteCount) || siteCount < 0 || siteCount > vertexCount) {
    throw new InputError(`siteCount is ${quote(siteCount)}. Give a whole number from 0 to ${vertexCount}.`);
  }
  if (rules?.cover === "edges" || (rules?.hops ?? 1) !== 1) {
    const rule = rules?.cover === "edges" ? "cover edges" : "hops";
    throw new InputError(`${rule} is for a graph, but these are sites and places. Leave it out, or give --sides 1.`);
  }
  const place = required?.indexOf(1, siteCount) ?? -1;
  if (place >= 0) throw new InputError(`the place ${quote(idOf(problem, place))} is required. Only a site can be.`);
  const marked = (flags: Uint8Array | undefined, start: number, end: number) =>
    flags && !flags.subarray(start, end).includes(0)
      ? flags
      : (flags?.slice() ?? new Uint8Array(vertexCount)).fill(1, start, end);
  return {
    ...problem,
    exempt: marked(problem.exempt, 0, siteCount),
    forbidden: marked(problem.forbidden, siteCount, vertexCount),
  };
}

/** For listing needs: a merged place is exempt, and its stand-in needs service if any that it stands for does. */
export function withMergedNeeds(problem: Problem): Problem {
  const { standIn, exempt } = problem;
  if (!standIn) return problem;
  const spared = new Uint8Array(standIn.length).fill(1);
  for (let vertex = 0; vertex < standIn.length; vertex++) if (!exempt?.[vertex]) spared[standIn[vertex]] = 0;
  return { ...problem, exempt: spared };
}

type Side = Omit<Problem, "sources" | "targets" | "directed">;
type Numbers = "cost" | "profit" | "demand" | "radius" | "lat" | "lon" | "x" | "y";

/** The vertices of both sides as one problem's columns. */
export function bothSides(sites: Side, places: Side): Side {
  const siteCount = sites.vertexCount;
  const vertexCount = siteCount + places.vertexCount;
  const filled = <T extends Float64Array | Uint8Array>(all: T, first?: T, second?: T) => {
    if (first) all.set(first);
    if (second) all.set(second, siteCount);
    return all;
  };
  const numbers = (name: Numbers, sides: (Side | undefined)[], otherwise: number) =>
    sides.some((side) => side?.[name]) &&
    filled<Float64Array>(new Float64Array(vertexCount).fill(otherwise), sides[0]?.[name], sides[1]?.[name]);
  const flags = (first?: Uint8Array, second?: Uint8Array) =>
    (first || second) && filled<Uint8Array>(new Uint8Array(vertexCount), first, second);
  const idsOf = (side: Side) => side.ids ?? Array.from({ length: side.vertexCount }, (_, vertex) => vertex + 1);
  const labelsOf = (side: Side) => side.labels ?? idsOf(side).map(String);
  const outlinesOf = (side: Side) => side.outlines ?? Array.from({ length: side.vertexCount }, () => undefined);
  const tables = [
    ...(sites.tables ?? []),
    ...(places.tables ?? []).map((table) => ({ ...table, firstVertex: siteCount })),
  ];
  const columns = {
    cost: numbers("cost", [sites], 0),
    profit: numbers("profit", [sites], 0),
    radius: numbers("radius", [sites], Number.NaN),
    demand: numbers("demand", [undefined, places], 0),
    demandFault: places.demandFault,
    required: flags(sites.required, places.required),
    forbidden: flags(sites.forbidden),
    exempt: flags(undefined, places.exempt),
    labels: (sites.labels || places.labels) && labelsOf(sites).concat(labelsOf(places)),
    ...Object.fromEntries(
      (["lat", "lon", "x", "y"] as const).map((axis) => [axis, numbers(axis, [sites, places], NaN)]),
    ),
    outlines: (sites.outlines || places.outlines) && [...outlinesOf(sites), ...outlinesOf(places)],
    tables: tables.length > 0 && tables,
  };
  const present = Object.entries(columns).filter(([, column]) => column);
  return { vertexCount, siteCount, ids: idsOf(sites).concat(idsOf(places)), ...Object.fromEntries(present) };
}
