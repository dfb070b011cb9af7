// Sites and places. To the rest of the model a site is an exempt vertex, and a place a forbidden one.

import { InputError, quote } from "./errors.js";
import type { Joined } from "./problem.js";
import { idOf, type Problem } from "./problem.js";
import { belongsTo, COLUMNS, FLAG_ROLES, NUMBER_ROLES } from "./spec/columns.js";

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
export function withMergedNeeds(problem: Joined): Joined {
  const {
    exempt,
    pairs: { standIn },
  } = problem;
  if (!standIn) return problem;
  const spared = new Uint8Array(standIn.length).fill(1);
  for (let vertex = 0; vertex < standIn.length; vertex++) if (!exempt?.[vertex]) spared[standIn[vertex]] = 0;
  return { ...problem, exempt: spared };
}

type Side = Omit<Problem, "sources" | "targets" | "directed">;

/** The vertices of both sides as one problem's columns. */
export function bothSides(sites: Side, places: Side): Side {
  const siteCount = sites.vertexCount;
  const vertexCount = siteCount + places.vertexCount;
  const column = (role: (typeof NUMBER_ROLES | typeof FLAG_ROLES)[number]) => {
    // A place that is required is kept, to be refused.
    const [first, second] = [
      belongsTo(role, "site") && sites[role],
      (belongsTo(role, "place") || role === "required") && places[role],
    ];
    if (!first && !second) return undefined;
    const { kind } = COLUMNS[role];
    const all =
      kind === "flag" ? new Uint8Array(vertexCount) : new Float64Array(vertexCount).fill(kind === "amount" ? 0 : NaN);
    if (first) all.set(first);
    if (second) all.set(second, siteCount);
    return all;
  };
  const idsOf = (side: Side) => side.ids ?? Array.from({ length: side.vertexCount }, (_, vertex) => vertex + 1);
  const blanks = (count: number) => new Array<string>(count).fill("");
  const labelsOf = (side: Side) => side.labels ?? idsOf(side).map(String);
  const outlinesOf = (side: Side) => side.outlines ?? Array.from({ length: side.vertexCount }, () => undefined);
  const tables = [
    ...(sites.tables ?? []),
    ...(places.tables ?? []).map((table) => ({ ...table, firstVertex: siteCount })),
  ];
  const columns = {
    ...Object.fromEntries([...NUMBER_ROLES, ...FLAG_ROLES].map((role) => [role, column(role)])),
    demandFault: places.demandFault,
    crs: sites.crs ?? places.crs,
    labels: (sites.labels || places.labels) && labelsOf(sites).concat(labelsOf(places)),

    group: places.group && blanks(siteCount).concat(places.group),
    siteGroup: sites.siteGroup?.concat(blanks(places.vertexCount)),
    outlines: (sites.outlines || places.outlines) && [...outlinesOf(sites), ...outlinesOf(places)],
    tables: tables.length > 0 && tables,
  };
  const present = Object.entries(columns).filter(([, column]) => column);
  return { vertexCount, siteCount, ids: idsOf(sites).concat(idsOf(places)), ...Object.fromEntries(present) };
}
