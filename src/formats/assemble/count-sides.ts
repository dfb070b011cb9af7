import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { sidesGiven } from "../base/options.js";
import { type Draft, PLACE, SITE, sidesOfEnds } from "../draft/draft.js";

/** Whether the ends of the edges name one set of vertices, or sites and places. A plain list of edges is a graph. */
export function countSides(draft: Draft, file: string, context: Context): 1 | 2 {
  const { options } = context;
  const given = sidesGiven(options);
  if (draft.sides || draft.sideTables) {
    if (given === 1) throw new InputError("holds sites and places, so --sides 1 does not fit it.", { file });
    return 2;
  }
  if (given) return given;
  const isInUse = draft.measured !== undefined || draft.pairs === "joined";
  // A bare list of whole ways is a table of pairs, in whatever format.
  if (
    !draft.pairs &&
    draft.edgesOnly &&
    !options.vertices &&
    !draft.vertexTable &&
    draft.measured?.kind === "table" &&
    evidentSides(draft) === 2
  )
    context.warn(
      "the two ends share no id, and were read as one set of vertices. For sites and places, give --sides 2.",
      { file },
    );
  if (!draft.pairs || draft.isOneSet || draft.measured?.kind === "paths" || (options.vertices && !isInUse)) return 1;
  const evident = evidentSides(draft);
  if (evident === 2) {
    const advice = "If not, give --sides 1; or, if the places come first, list the sites with --sites.";
    context.note(`the two ends share no id, so they were read as sites and places. ${advice}`, { file });
  }
  if (evident) return evident;
  const doubt = "the two ends share some ids, but may be different things, such as site 3 and place 3.";
  const advice = "Give --sides 2 for sites and places, or --sides 1 for one set of vertices.";
  if (draft.measured) throw new InputError(`${doubt} ${advice}`, { file });
  context.warn(`${doubt} They were read as one set. ${advice}`, { file });
  return 1;
}

export function evidentSides(draft: Draft): 1 | 2 | undefined {
  const { vertexCount, ids, sources, targets, lengths } = draft;
  const sideOf = sidesOfEnds(draft);
  const [onlyFirst, onlySecond, shared] = [SITE, PLACE, SITE | PLACE].map((side) =>
    sideOf.reduce((count, found) => count + Number(found === side), 0),
  );
  if (sources.length === 0) return 1;
  if (shared === 0) return 2;
  // A matrix of one set has each name on both of its edges.
  if (draft.sideOf && shared < vertexCount) return undefined;
  // Sites that are some of the places, or the reverse.
  if ((onlyFirst === 0) !== (onlySecond === 0) && ids?.some((id) => typeof id === "string")) return undefined;
  if (ids?.some((id) => typeof id === "string"))
    return 2 * shared >= Math.min(onlyFirst, onlySecond) + shared ? 1 : undefined;

  // Numbers name the same things where each is no distance from itself, or where all pairs but those are listed.
  let [loops, zeros] = [0, 0];
  for (let edge = 0; edge < sources.length; edge++) {
    if (sources[edge] !== targets[edge]) continue;
    loops++;
    if (!lengths || lengths[edge] === 0) zeros++;
  }
  const pairCount = vertexCount * (vertexCount - 1);
  if (shared === vertexCount && lengths && zeros === vertexCount && loops === zeros) return 1;
  const isComplete =
    sources.length === (shared === vertexCount ? pairCount : shared === vertexCount - 2 ? pairCount / 2 : -1);
  return loops === 0 && (isComplete || !lengths) ? 1 : undefined;
}
