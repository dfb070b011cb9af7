// Seeded problems whose reach is by distance, each with the same problem as a plain graph. Lengths are whole tenths.
import { generator } from "./generate.js";

/** `kind` is points, table or paths. `apart` gives tenths, between vertices numbered from 0 with the sites first. */
export function reachCase(seed, kind, sides) {
  const { int, chance } = generator(seed);
  const siteCount = int(1, sides === 2 ? 4 : 8);
  const count = siteCount + (sides === 2 ? int(1, 7) : 0);
  const firstPlace = sides === 2 ? siteCount : 0;
  const within = int(0, 9);
  const hasRadii = chance(0.3);
  const directed = (sides === 2 && kind === "table") || chance(0.5);
  const isNetwork = sides === 2 && kind === "paths";
  const nodeCount = isNetwork ? 6 : count;
  const vertices = Array.from({ length: count }, (_, vertex) => ({
    id: vertex < firstPlace ? vertex : vertex - firstPlace,
    ...(vertex < siteCount && { cost: int(0, 5), profit: int(0, 5), forbidden: chance(0.1) }),
    ...(vertex < siteCount && hasRadii && (vertex === 0 || chance(0.7)) && { radius: int(0, 9) / 10 }),
    ...(vertex >= firstPlace && { exempt: chance(0.2), demand: int(0, 50) / 10 }),
    ...(kind === "points" && { x: int(100, 108) / 10, y: int(0, 5) / 10 }),
    ...(isNetwork && { node: int(0, nodeCount - 1) }),
  }));

  const nodes = [...Array(nodeCount).keys()];
  const tenths = nodes.map((from) => nodes.map((to) => (from === to ? 0 : Infinity)));
  const edges = isNetwork ? nodes.map((node) => ({ source: node, target: node, length: 1 })) : [];
  for (const from of kind === "points" ? [] : nodes) {
    for (const to of nodes) {
      const fits =
        sides === 1 || isNetwork ? from < to || (directed && from > to) : from < siteCount && to >= siteCount;
      if (!fits || chance(kind === "paths" ? 0.6 : 0.2)) continue;
      tenths[from][to] = int(0, kind === "paths" ? 5 : 12);
      if (!directed) tenths[to][from] = tenths[from][to];
      edges.push({ source: from, target: isNetwork ? to : vertices[to].id, length: tenths[from][to] / 10 });
    }
  }
  for (const via of kind === "paths" ? nodes : []) {
    for (const row of tenths) for (const to of nodes) row[to] = Math.min(row[to], row[via] + tenths[via][to]);
  }
  const apart = (from, to) => {
    const [a, b] = [vertices[from], vertices[to]];
    if (kind !== "points") return tenths[a.node ?? from][b.node ?? to];
    return Math.sqrt(Math.round(10 * (a.x - b.x)) ** 2 + Math.round(10 * (a.y - b.y)) ** 2);
  };
  const reaches = (from, to) => apart(from, to) <= Math.round(10 * (vertices[from].radius ?? within / 10));

  const graph = {
    ...(sides === 2 ? { sites: vertices.slice(0, siteCount), places: vertices.slice(siteCount) } : { nodes: vertices }),
    ...(kind !== "points" && { directed, edges, [kind === "paths" ? "along" : "distance"]: "length" }),
    ...(hasRadii && { radius: "radius" }),
    within: within / 10,
  };
  const all = [...vertices.keys()];
  const plain = {
    directed: true,
    nodes: vertices.map(({ cost = 0, profit = 0, forbidden = true, exempt = true, demand = 0 }, id) => {
      return { id, cost, profit, forbidden, exempt, demand };
    }),
    edges: all
      .slice(0, siteCount)
      .flatMap((source) =>
        all
          .filter((to) => to >= firstPlace && to !== source && reaches(source, to))
          .map((target) => ({ source, target })),
      ),
  };
  return { graph, plain, siteCount, apart, reaches };
}
