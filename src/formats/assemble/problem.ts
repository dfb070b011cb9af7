import { withDirection } from "../../input/problem.js";
import { InputError } from "../../model/errors.js";
import type { Problem } from "../../model/problem.js";
import { withoutEndless } from "../../model/reach/table.js";
import type { Context } from "../base/context.js";
import { asksForSides } from "../base/options.js";
import type { Draft } from "../draft/draft.js";
import type { Table } from "../table/table.js";
import { assemble } from "./assemble.js";
import { withListedEnds } from "./candidates.js";
import { countSides } from "./count-sides.js";
import { demandOfRows, demandOrFault } from "./demand.js";
import { withDirectionOfTable, withLengths } from "./lengths.js";
import { asNetwork } from "./one-ways.js";
import { assembleSides } from "./sides.js";

export type Tables = Record<"vertices" | "sites" | "places", Table[]>;

/** `assemble` for a draft that may have two sides, or edges with lengths. */
export async function assembleMeasured(file: string, read: Draft, tables: Tables, context: Context): Promise<Problem> {
  const { options } = context;
  let draft = read.streets ? read : await asNetwork(await withLengths(read, file, context), file, context);
  if (draft.streets || (draft.measured?.kind === "paths" && asksForSides(options))) {
    const { assembleOnStreets, streetsOfNetwork } = await import("./on-streets.js");
    // One table on streets is both sides.
    const sides: [Table[], Table[]] =
      draft.streets && tables.vertices.length > 0 ? [tables.vertices, tables.vertices] : [tables.sites, tables.places];
    const streets = draft.streets ?? (await streetsOfNetwork(draft, sides, context));
    if (streets) return assembleOnStreets(file, draft, streets, sides, context);
  }
  // --demand may name a column of the edges' table, which the vertices' tables then need not have.
  const own = draft.demands && options.demand !== undefined ? context.with({ demand: "none" }) : context;
  let problem: Problem;
  let nodeOf: Int32Array | undefined;
  if (countSides(draft, file, context) === 1) {
    draft = withDirectionOfTable(draft, file, context);
    problem = await assemble(file, draft, tables.vertices, own);
  } else {
    if (tables.vertices.length > 0) {
      const advice = "Give their tables with --sites and --places, in place of --vertices; or give --sides 1.";
      throw new InputError(`joins sites to places. ${advice}`, { file });
    }
    draft = withListedEnds(draft, [tables.sites, tables.places], context);
    ({ problem, nodeOf } = await assembleSides(file, draft, [tables.sites, tables.places], own));
  }
  if (draft.demands && nodeOf) {
    throw new InputError("is a network, whose edges have no demand. Give it in the table of places.", { file });
  }
  if (draft.demands && !problem.demand && !problem.demandFault) {
    const given = problem;
    problem = { ...given, ...(await demandOrFault(() => demandOfRows(draft, given.targets, given, context), context)) };
  }
  const { lengths, measured } = draft;
  if (!lengths || !measured) return problem;
  const { sources, targets, directed } = nodeOf ? draft : problem;
  const distances = withoutEndless({ kind: measured.kind, sources, targets, lengths, directed, unit: measured.unit });
  const links = nodeOf
    ? { distances: { ...distances, nodeOf, nodeCount: draft.vertexCount } }
    : { distances, sources: distances.sources, targets: distances.targets };
  return withDirection({ ...problem, ...links }, options);
}
