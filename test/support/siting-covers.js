// Covers with further rules, each beside the reference's word on it, for tests of single stages.
import { toProblem } from "../../src/input/problem.js";
import { posed } from "../../src/input/rules.js";
import { decode, encode } from "../../src/model/encode/encode.js";
import { generator } from "./generate.js";
import { Siting } from "./siting.js";
import { RULES } from "./siting-problems.js";

export function rowsOf(lists) {
  const start = new Int32Array(lists.length + 1);
  for (const [row, { length }] of lists.entries()) start[row + 1] = start[row] + length;
  return { start, items: Int32Array.from(lists.flat()) };
}

/** A table whose lengths follow no geometry, so that relaxations leave a gap. All amounts are whole. */
export function tangledProblem(seed, { siteCount = 9, placeCount = 20, density = 1, rules = [], ...given }) {
  const random = generator(seed);
  const { int, chance } = random;
  const sites = Array.from({ length: siteCount }, (_, i) => ({ id: `s${i}`, cost: int(5, 15), profit: int(1, 20) }));
  const places = Array.from({ length: placeCount }, (_, i) => ({ id: `p${i}`, demand: int(1, 9) }));
  const edges = sites.flatMap((site) =>
    places.filter(() => chance(density)).map((place) => ({ source: site.id, target: place.id, length: int(0, 99) })),
  );
  const problem = { version: 3, sites, places, edges, directed: true, distance: "length", ...given };
  const draft = { problem, sites, places, random, scale: { demand: () => int(1, 9) } };
  for (const rule of rules) RULES[rule].put(draft);
  return problem;
}

/** `planOf` gives the reference's plan for a set of candidates, and `ranked` holds all valid plans. */
export function encoded(question, graph) {
  const problem = posed(toProblem(graph), question, {});
  const encoding = encode(problem, question);
  const siting = new Siting(question, graph);
  const planOf = (chosen) => {
    const marked = decode(problem, encoding, chosen);
    return siting.plan([...graph.sites.keys()].filter((site) => marked[site]));
  };
  return { encoding, siting, ranked: siting.ranked(), planOf };
}
