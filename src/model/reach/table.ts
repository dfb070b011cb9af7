// Checks on a table of distances, as objects and files both need them.
import type { Distances } from "../problem.js";
import { groupedBy } from "./links.js";

type Pairs = Pick<Distances, "sources" | "targets" | "lengths">;

/** Two links that give one pair different lengths, if there are any. Without direction, a pair's way back is the pair. */
export function conflictIn(table: Pairs & { directed: boolean }, vertexCount: number): [number, number] | undefined {
  const { sources, targets, lengths, directed } = table;
  const tails = directed ? sources : sources.map((source, link) => Math.min(source, targets[link]));
  const { items } = groupedBy(tails, vertexCount);
  const lastTo = new Int32Array(vertexCount).fill(-1);
  for (let i = 0; i < items.length; i++) {
    const link = items[i];
    const head = sources[link] + targets[link] - tails[link];
    const earlier = lastTo[head];
    if (earlier >= 0 && tails[earlier] === tails[link] && lengths[earlier] !== lengths[link]) return [earlier, link];
    lastTo[head] = link;
  }
  return undefined;
}

/** Without the links of infinite length, which say only that a pair is out of reach. */
export function withoutEndless<T extends Pairs>(table: T): T {
  const { lengths } = table;
  if (!lengths.includes(Infinity)) return table;
  const count = lengths.reduce((sum, length) => sum + Number(length < Infinity), 0);
  const kept = { sources: new Int32Array(count), targets: new Int32Array(count), lengths: new Float64Array(count) };
  for (let link = 0, size = 0; link < lengths.length; link++) {
    if (lengths[link] === Infinity) continue;
    kept.sources[size] = table.sources[link];
    kept.targets[size] = table.targets[link];
    kept.lengths[size++] = lengths[link];
  }
  return { ...table, ...kept };
}
