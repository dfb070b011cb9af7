// Which areas share a border. Their corners need not match, as where one long side runs along two short ones.
import Flatbush from "flatbush";
import { InputError } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import type { EdgeList } from "../draft/draft.js";
import type { Path } from "./layer.js";

/** About 10 cm, which is also what rounding to six decimals moves a corner by. */
const DEGREES_APART = 1e-6;
const SHARE_OF_EXTENT_APART = 1e-7;
/** Sides of a map meet a few others each. Thousands of areas piled on each other would take hours. */
const MOST_MEETINGS = { each: 100, more: 20_000_000 };

/** Its ends, its area and its box in the index. */
const BYTES_PER_SIDE = 80;

/** Joins the areas whose borders run together or cross. A common corner is not enough. */
export async function joinNeighbours(
  areas: readonly (readonly Path[] | undefined)[],
  isDegrees: boolean,
  edges: EdgeList,
  file: string,
  context: Context,
): Promise<void> {
  const { sides, areaOf } = sidesOf(areas, isDegrees, context);
  const count = areaOf.length;
  if (count === 0) return;
  const index = new Flatbush(count);
  const box = (at: number, margin: number): [number, number, number, number] => [
    Math.min(sides[at], sides[at + 2]) - margin,
    Math.min(sides[at + 1], sides[at + 3]) - margin,
    Math.max(sides[at], sides[at + 2]) + margin,
    Math.max(sides[at + 1], sides[at + 3]) + margin,
  ];
  await context.each(count, (side) => index.add(...box(4 * side, 0)));
  index.finish();
  const extent = Math.max(index.maxX - index.minX, index.maxY - index.minY);
  const slack = isDegrees ? Math.min(DEGREES_APART, extent / 1e4) : extent * SHARE_OF_EXTENT_APART;
  const lastJoined = new Int32Array(areas.length).fill(-1);
  let meetingsLeft = MOST_MEETINGS.each * count + MOST_MEETINGS.more;
  let side = 0;
  const meet = (other: number) => {
    meetingsLeft--;
    const [area, neighbour] = [areaOf[side], areaOf[other]];
    if (neighbour > area && lastJoined[neighbour] !== area && isBorder(sides, 4 * side, 4 * other, slack)) {
      lastJoined[neighbour] = area;
      edges.add(area, neighbour);
    }
    return false;
  };
  await context.each(count, (next) => {
    side = next;
    index.search(...box(4 * side, slack), meet);
    if (meetingsLeft < 0) throw new InputError("has too many areas on top of each other. Give --within.", { file });
  });
}

/** Four numbers for each side, in the order of the areas. */
function sidesOf(areas: readonly (readonly Path[] | undefined)[], isDegrees: boolean, context: Context) {
  let count = 0;
  for (const rings of areas) for (const ring of rings ?? []) count += ring.length / 2 - 1;
  context.reserve(BYTES_PER_SIDE * count);
  const [sides, areaOf] = [new Float64Array(4 * count), new Int32Array(count)];
  let side = 0;
  areas.forEach((rings, area) => {
    for (const ring of rings ?? []) {
      for (let at = 0; at + 2 < ring.length; at += 2, side++) {
        for (let i = 0; i < 4; i++) sides[4 * side + i] = ring[at + i];
        if (isDegrees && ring[at] === 180 && ring[at + 2] === 180) sides[4 * side] = sides[4 * side + 2] = -180;
        areaOf[side] = area;
      }
    }
  });
  return { sides, areaOf };
}

function isBorder(sides: Float64Array, one: number, other: number, slack: number): boolean {
  const lengthOf = (at: number) => Math.hypot(sides[at + 2] - sides[at], sides[at + 3] - sides[at + 1]);
  // The shorter side is measured along the longer, and across it.
  const [long, short] = lengthOf(one) >= lengthOf(other) ? [one, other] : [other, one];
  const length = lengthOf(long);
  const [east, north] = [(sides[long + 2] - sides[long]) / length, (sides[long + 3] - sides[long + 1]) / length];
  const along = (at: number) => (sides[at] - sides[long]) * east + (sides[at + 1] - sides[long + 1]) * north;
  const across = (at: number) => (sides[at + 1] - sides[long + 1]) * east - (sides[at] - sides[long]) * north;
  const [start, end, left, right] = [along(short), along(short + 2), across(short), across(short + 2)];
  const clamp = (place: number) => Math.max(0, Math.min(length, place));
  const offset = (place: number) => Math.abs(left + ((right - left) * (place - start)) / (end - start));
  const [first, last] = [clamp(start), clamp(end)];
  if (Math.abs(last - first) > 4 * slack && offset(first) <= slack && offset(last) <= slack) return true;
  const crossing = start + ((end - start) * left) / (left - right);
  return (
    Math.min(left, right) < -slack && Math.max(left, right) > slack && crossing > slack && crossing < length - slack
  );
}
