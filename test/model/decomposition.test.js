import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkDecomposition, leavingOrder, toNice } from "../../src/model/check/decomposition.js";
import { InputError } from "../../src/model/errors.js";

function graphOf(vertexCount, edges) {
  const [sources, targets] = [0, 1].map((end) => Int32Array.from(edges, (edge) => edge[end]));
  return { vertexCount, directed: false, sources, targets };
}

/** "0 1, 1 2" as [[0, 1], [1, 2]]. */
const lists = (text) => text.split(",").map((list) => (list.match(/\S+/g) ?? []).map(Number));
const path = graphOf(5, lists("0 1, 1 2, 2 3, 3 4"));
const largestBag = ({ bags }) => Math.max(0, ...bags.map((bag) => bag.length));

function isValid(graph, decomposition) {
  try {
    checkDecomposition(graph, decomposition);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The definition, for bags known to form a tree: there, a part is connected if it has one edge fewer than bags. */
function meetsDefinition({ vertexCount, sources, targets }, { bags, edges }) {
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const holders = bags.filter((bag) => bag.includes(vertex));
    const links = edges.filter((edge) => edge.every((bag) => bags[bag].includes(vertex)));
    if (links.length !== holders.length - 1) return false;
  }
  return sources.every((source, edge) => bags.some((bag) => bag.includes(source) && bag.includes(targets[edge])));
}

const vertex = fc.nat(3);
const attempts = fc
  .tuple(
    fc.array(fc.tuple(vertex, vertex), { maxLength: 5 }),
    fc.array(fc.tuple(fc.shuffledSubarray([0, 1, 2, 3]), fc.nat()), { minLength: 1, maxLength: 6 }),
  )
  .map(([edges, bags]) => [
    graphOf(4, edges),
    { bags: bags.map(([bag]) => bag), edges: bags.slice(1).map(([, pick], i) => [i + 1, pick % (i + 1)]) },
  ]);
const valid = attempts.filter(([graph, decomposition]) => meetsDefinition(graph, decomposition));

describe("checkDecomposition", () => {
  it("agrees with the definition", () => {
    const agrees = ([graph, decomposition]) => isValid(graph, decomposition) === meetsDefinition(graph, decomposition);
    fc.assert(fc.property(attempts, agrees), { seed: 1, numRuns: 3000 });
  });

  it("accepts an empty bag, and no bags for no vertices", () => {
    expect(isValid(path, { bags: lists("0 1 2, 1 2 3, 2 3 4, "), edges: lists("0 1, 1 2, 1 3") })).toBe(true);
    expect(isValid(graphOf(0, []), { bags: [], edges: [] })).toBe(true);
  });

  it.each([
    ["0 1 2, 1 2 3", "0 1", /vertex 5 is in no bag/],
    ["0, 1 2 3, 3 4", "0 1, 1 2", /edge between 1 and 2 is in no bag/],
    ["0 1 2, 2 3, 3 4 0", "0 1, 1 2", /bags that hold vertex 1 are not connected.*the 1st and the 3rd/],
    ["0 1 2, 2 3, 3 4", "0 1, 1 0", /no path leads from the 1st bag to the 3rd/],
    ["0 1 2, 2 3, 3 4", "0 1, 1 2, 2 0", /cycle/],
    ["0 1 2, 2 3 4", "0 1, 1 1", /cycle/],
    ["0 1 2, 2 3 5", "0 1", /2nd bag holds 5/],
    ["0 1 2, 2 3 3 4", "0 1", /2nd bag holds vertex 4 twice/],
    ["0 1 2, 2 3 4", "0 2", /1st edge does not join two bags/],
  ])("names what is wrong with the bags %s and the edges %s", (bags, edges, message) => {
    expect(() => checkDecomposition(path, { bags: lists(bags), edges: lists(edges) })).toThrow(message);
  });

  it.each([null, "a.td", {}, { bags: [3], edges: [] }, { bags: [["0"]], edges: [] }, { bags: [[]], edges: [null] }])(
    "refuses the shape %j",
    (decomposition) => expect(() => checkDecomposition(path, decomposition)).toThrow(InputError),
  );

  it("names the file", () => {
    expect(() => checkDecomposition(path, { bags: [], edges: [] }, { file: "a.td" })).toThrow(/^a\.td: /);
  });

  it("copes with one huge bag that has many children", () => {
    const all = Array.from({ length: 100_000 }, (_, index) => index);
    const star = all.map((index) => [0, index]);
    const decomposition = { bags: [all, ...all.map((index) => [index])], edges: all.map((index) => [0, index + 1]) };
    expect(isValid(graphOf(all.length, star), decomposition)).toBe(true);
  });
});

describe("toNice", () => {
  it("keeps the width and uses only the four kinds of node", () => {
    const property = fc.property(valid, ([graph, decomposition]) => {
      const nice = toNice(decomposition);
      checkDecomposition(graph, nice);
      expect(largestBag(nice)).toBe(largestBag(decomposition));
      expect(nice.bags.at(-1)).toEqual([]);
      nice.nodes.forEach(({ kind, vertex, children }, node) => {
        const bag = nice.bags[node];
        const expected = {
          leaf: [],
          introduce: [bag.filter((other) => other !== vertex)],
          forget: [[...bag, vertex].sort()],
          join: [bag, bag],
        };
        expect(children.map((child) => nice.bags[child])).toEqual(expected[kind]);
        expect(children.every((child) => child < node)).toBe(true);
        if (kind === "leaf") expect(bag).toEqual([]);
        if (kind === "introduce") expect(bag).toContain(vertex);
      });
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it("gives one leaf for no bags", () => {
    expect(toNice({ bags: [], edges: [] })).toEqual({ bags: [[]], edges: [], nodes: [{ kind: "leaf", children: [] }] });
  });
});

describe("leavingOrder", () => {
  it("eliminates within the decomposition's width", () => {
    const property = fc.property(valid, ([{ sources, targets }, decomposition]) => {
      const order = [...leavingOrder(decomposition, 4)];
      expect(order.toSorted()).toEqual([0, 1, 2, 3]);
      let cliques = Array.from(sources, (source, edge) => [source, targets[edge]]);
      for (const vertex of order) {
        const bag = new Set(cliques.filter((clique) => clique.includes(vertex)).flat());
        expect(bag.size).toBeLessThanOrEqual(largestBag(decomposition));
        bag.delete(vertex);
        cliques = [...cliques.filter((clique) => !clique.includes(vertex)), [...bag]];
      }
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });
});
