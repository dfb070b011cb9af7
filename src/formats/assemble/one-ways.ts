// A network from a table: its one-way streets, its speeds, and the way that trips run.

import type { Context } from "../base/context.js";
import type { Draft } from "../draft/draft.js";
import { isToSite, metresPerUnit, speedsOf } from "../streets/measure.js";
import { oneWaysOf } from "../streets/one-ways.js";

const MOST_COMPARED = 200_000;

export async function asNetwork(given: Draft, file: string, context: Context): Promise<Draft> {
  if (given.measured?.kind !== "paths" || !given.lengths) return given;
  const draft = await withOneWays(withSpeeds(given, context), file, context);
  return isToSite(context) ? { ...draft, sources: draft.targets, targets: draft.sources } : draft;
}

function withSpeeds(draft: Draft, context: Context): Draft {
  const { measured, lengths, tags } = draft;
  if (context.options.speed === undefined || !measured || !lengths) return draft;
  const metres = metresPerUnit(measured.unit, measured.table);
  const speedOf = speedsOf(measured.table, context);
  return {
    ...draft,
    lengths: lengths.map((length, edge) => (length * metres) / speedOf(tags?.[edge] ?? edge)),
    measured: { ...measured, unit: "s" },
  };
}

async function withOneWays(draft: Draft, file: string, context: Context): Promise<Draft> {
  const { measured, lengths, sources, targets, tags, directed } = draft;
  const { options } = context;
  if (!measured || !lengths || directed || tags || draft.sideOf || draft.pairs) return draft;
  const { table, column } = measured;
  // dodgr lists each direction of a street apart.
  if (["from_id", "to_id", "d"].every((name) => table.names.includes(name))) return { ...draft, directed: true };
  const ways = await oneWaysOf(table, options.speed === undefined ? column : -1, lengths, context);
  if (ways) {
    const joined = <T extends Int32Array | Float64Array>(first: T, second: T) => {
      const both = new (first.constructor as new (length: number) => T)(2 * first.length);
      both.set(first);
      both.set(second, first.length);
      return both;
    };
    return {
      ...draft,
      directed: true,
      sources: joined(sources, targets),
      targets: joined(targets, sources),
      lengths: joined(ways.forward, ways.backward),
    };
  }
  if (options.directed || options.undirected || sources.length > MOST_COMPARED) return draft;
  const arcs = new Set(Array.from(sources, (source, edge) => source * draft.vertexCount + targets[edge]));
  const returned = sources.filter(
    (source, edge) => source !== targets[edge] && arcs.has(targets[edge] * draft.vertexCount + source),
  ).length;
  if (2 * returned >= sources.length && returned < sources.length) {
    context.warn(
      "lists most links both ways and some only once, and all were read as two-way. If those are one-way, give --directed; if not, --undirected.",
      { file },
    );
  }
  return draft;
}
