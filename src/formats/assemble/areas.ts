// Sites that are given as the areas which they serve, such as isochrones: each is joined to the places inside it.

import KDBush from "kdbush";
import { InputError, quote } from "../../model/errors.js";
import { idOf, type Outline, type Problem } from "../../model/problem.js";
import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { EdgeList } from "../draft/draft.js";
import { simplified } from "../table/roles.js";

/** What routers call the reach of each ring. */
const RING = /^(contour|value|tobreak|time|range|aamins|aameters|bucket)$/;

export async function joinedByAreas(problem: Problem, file: string, context: Context): Promise<Problem> {
  const { vertexCount, siteCount = 0, outlines = [], lat, lon, x, y } = problem;
  const [across, up] = lat && lon && Number.isFinite(lat[0]) ? [lon, lat] : [x, y];
  const refuse = (vertex: number, what: string) => new InputError(`${quote(idOf(problem, vertex))} ${what}`, { file });
  const index = new KDBush(vertexCount - siteCount);
  for (let place = siteCount; place < vertexCount; place++) {
    if (!across || !up || !Number.isFinite(across[place] + up[place]))
      throw refuse(place, "has no position of the areas' kind. Add one, or leave out such rows with --skip-unplaced.");
    index.add(across[place], up[place]);
  }
  index.finish();
  const edges = new EdgeList(file);
  for (let site = 0; site < siteCount && across && up; site++) {
    const outline = outlines[site];
    if (!outline) throw refuse(site, "is no area, as the other sites are. Give it one, or give --within.");
    const near = index.range(...boundsOf(outline)).map((i) => siteCount + i);
    await context.each(
      near.length,
      (i) => holds(outline, across[near[i]], up[near[i]]) && edges.add(site, near[i]),
      outline[0].length,
    );
  }
  context.note(
    `each site serves the places inside its area: ${counted(edges.count, "pair")}. With --within it would serve from the area's middle.`,
    { file },
  );
  const [table] = problem.tables ?? [];
  const ring = table?.names.find(
    (name, column) =>
      RING.test(simplified(name)) && ![1, table.rowCount].includes(new Set(Array.from(table.columns[column])).size),
  );
  if (ring)
    context.warn(
      `${quote(ring)} differs among the areas, and each was read as a site. If they are rings of several reaches, keep one reach.`,
      { file },
    );
  const start = table?.names.findIndex((name) => simplified(name) === "frombreak") ?? -1;
  if (start >= 0 && Array.from(table.columns[start]).some((cell) => Number(cell) > 0))
    context.warn("some areas are rings, which leave out the places nearest to their site. Export them as disks.", {
      file,
    });
  return { ...problem, ...edges.ends() };
}

function boundsOf(outline: Outline): [number, number, number, number] {
  const bounds: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of outline) {
    for (let at = 0; at < ring.length; at++) {
      bounds[at & 1] = Math.min(bounds[at & 1], ring[at]);
      bounds[2 + (at & 1)] = Math.max(bounds[2 + (at & 1)], ring[at]);
    }
  }
  return bounds;
}

/** A point on the border is inside. */
function holds(outline: Outline, x: number, y: number): boolean {
  let isInside = false;
  for (const ring of outline) {
    for (let at = 2; at < ring.length; at += 2) {
      const [x0, y0, x1, y1] = [ring[at - 2] - x, ring[at - 1] - y, ring[at] - x, ring[at + 1] - y];
      const cross = x0 * y1 - x1 * y0;
      if (cross === 0 && x0 * x1 <= 0 && y0 * y1 <= 0) return true;
      if (y0 > 0 !== y1 > 0 && cross > 0 === y1 > 0) isInside = !isInside;
    }
  }
  return isInside;
}
