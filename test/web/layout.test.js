import fc from "fast-check";
import { expect, test } from "vitest";
import { finished } from "../../src/model/reach/join.js";
import { place as placeInSteps } from "../../src/web/layout/place.js";

const place = (problem) => finished(placeInSteps(problem));

function graph(vertexCount, edges, columns = {}) {
  const ends = (side) => Int32Array.from(edges, (edge) => edge[side]);
  const positions = Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)]);
  return { vertexCount, directed: false, sources: ends(0), targets: ends(1), ...Object.fromEntries(positions) };
}

const apart = ({ x, y }, a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);

test("every vertex of any graph gets a place of its own in the unit box", () => {
  const edgeLists = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 60 });
  const property = fc.property(fc.nat(30), edgeLists, (count, pairs) => {
    const { x, y } = place(graph(count, count ? pairs.map((pair) => pair.map((end) => end % count)) : []));
    expect([...x, ...y].every((value) => value >= 0 && value <= 1)).toBe(true);
    expect(new Set(Array.from(x, (value, vertex) => `${value} ${y[vertex]}`)).size).toBe(count);
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

test("a grid comes out flat, with edges of about one length", () => {
  const side = 30;
  const cells = [...Array(side * side).keys()];
  const edges = [
    ...cells.filter((cell) => cell % side > 0).map((cell) => [cell - 1, cell]),
    ...cells.slice(side).map((cell) => [cell - side, cell]),
  ];
  const placement = place(graph(cells.length, edges));
  const lengths = edges.map(([a, b]) => apart(placement, a, b));
  expect(Math.max(...lengths) / Math.min(...lengths)).toBeLessThan(3);
  expect(apart(placement, 0, cells.length - 1)).toBeGreaterThan(0.9);
});

test("north is up, and a network across the date line stays together", () => {
  const { x, y, located } = place(graph(3, [], { lat: [-17, -18, -16], lon: [178, 179.5, -179] }));
  expect(located).toBe(3);
  expect([...x].map((value) => value.toFixed(2))).toEqual(["0.00", "0.50", "1.00"]);
  expect(y[2] < y[0] && y[0] < y[1]).toBe(true);
});

test("a vertex without coordinates stands by its neighbour, or apart if it has none", () => {
  const placement = place(graph(5, [[1, 3]], { x: [0, 9, 0, NaN, NaN], y: [0, 0, 9, NaN, NaN] }));
  expect(placement.located).toBe(3);
  expect(apart(placement, 3, 1)).toBeLessThan(apart(placement, 3, 0) / 3);
  expect(placement.y[4]).toBe(placement.height);
});
