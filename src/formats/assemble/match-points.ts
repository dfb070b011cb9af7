import { InputError } from "../../model/errors.js";
import type { VertexId } from "../../model/problem.js";
import type { Context } from "../base/context.js";
import { type Draft, emptyDraft } from "../draft/draft.js";
import { placeOf, type Table } from "../table/table.js";
import { type MatchedTable, matchTable } from "./match.js";
import { nearestNodes, pointsOf } from "./snap.js";

/** In metres, or the map's own unit. More is no rounding, but a point that is off the network. */
const MOST_GAP = 1;

/** Ties a table of points to the bare ends of lines. Nothing where it has no positions. */
export async function matchPoints(
  draft: Draft,
  whole: Table,
  context: Context,
): Promise<[Draft, MatchedTable] | undefined> {
  const [own, layer] = await matchTable(emptyDraft(), whole, context);
  const { table } = layer;
  const found = await nearestNodes(draft, await pointsOf(table, {}, context), placeOf(table), context);
  if (!found) return undefined;
  const { nodeOf, furthest, gap, gapText } = found;
  if (gap > MOST_GAP) {
    const advice = "Snap it to one, name the lines' ends with --from and --to, or give it with --sites or --places.";
    throw new InputError(
      `point ${furthest + 1} is ${gapText} from the nearest end of a line. ${advice}`,
      placeOf(table, furthest),
    );
  }
  const names = new Map<number, VertexId>();
  for (const [row, node] of nodeOf.entries()) {
    if (names.set(node, own.ids?.[row] ?? row + 1).size > row) continue;
    const message = `point ${row + 1} is at the same end of a line as another. Name the lines' ends with --from and --to.`;
    throw new InputError(message, placeOf(table, row));
  }
  context.note("each point was matched to the end of a line by its position.", placeOf(table));
  const ids = Array.from({ length: draft.vertexCount }, (_, node) => names.get(node) ?? `end ${node + 1}`);
  return [
    { ...draft, ids },
    { ...layer, vertexOfRow: nodeOf },
  ];
}
