import type { Problem, VertexId } from "./problem.js";

type Finder = (id: VertexId) => number;

/**
 * Finds a vertex by its id, or gives -1. The number 7 finds "7" and the reverse, unless both exist. A site goes before
 * a place of the same id.
 */
export function vertexFinder({
  ids,
  vertexCount,
  siteCount,
}: Pick<Problem, "ids" | "vertexCount" | "siteCount">): Finder {
  if (ids && siteCount !== undefined) {
    const findSite = vertexFinder({ ids: ids.slice(0, siteCount), vertexCount: siteCount });
    // There may be millions of places, and a valid set names none.
    let findAny: Finder | undefined;
    return (id) => {
      if (findSite(id) >= 0) return findSite(id);
      findAny ??= vertexFinder({ ids, vertexCount });
      return findAny(id);
    };
  }
  if (!ids) {
    return (id) => {
      const number = typeof id === "number" ? id : numberSpelled(id);
      return Number.isInteger(number) && number >= 1 && number <= vertexCount ? number - 1 : -1;
    };
  }
  const vertexOf = new Map<VertexId, number>();
  for (let vertex = ids.length - 1; vertex >= 0; vertex--) vertexOf.set(ids[vertex], vertex);
  return (id) => vertexOf.get(id) ?? vertexOf.get(typeof id === "number" ? String(id) : numberSpelled(id)) ?? -1;
}

/** The number that prints as this text, so "007" is not 7. */
function numberSpelled(text: string): number {
  return String(Number(text)) === text ? Number(text) : Number.NaN;
}
