import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import loadHighs from "highs";
import { describe, expect, it } from "vitest";
import {
  readDecomposition,
  readSolution,
  servedBy,
  writeDecomposition,
  writeProblem,
  writeSolution,
} from "../../../src/formats/index.js";
import { cheapest, solve } from "../../../src/index.js";
import { file, plain, read, refusal, textOf } from "../helpers.js";

const AWKWARD = [
  "=1+1",
  "'=x",
  "-a",
  "@b",
  "a,b",
  'say "hi"',
  "a\nb",
  "<&>",
  "007",
  "Zoë",
  "東京",
  "a;b",
  "x",
  "id",
  "1.50",
  "#1",
  "Total",
  "chosen",
];

function problems(id, amount) {
  return fc.uniqueArray(id, { maxLength: 6 }).chain((ids) => {
    const each = (value, Type) =>
      fc.option(
        fc.array(value, { minLength: ids.length, maxLength: ids.length }).map((values) => Type.from(values)),
        {
          nil: undefined,
          freq: 4,
        },
      );
    const end = fc.nat(Math.max(0, ids.length - 1));
    return fc
      .record({
        directed: fc.boolean(),
        edges: fc.array(fc.tuple(end, end), { maxLength: 2 * ids.length }),
        cost: each(amount, Float64Array),
        profit: each(amount, Float64Array),
        roles: each(fc.nat(7), Array),
        lat: each(
          fc.integer({ min: -9000, max: 9000 }).map((value) => value / 100),
          Float64Array,
        ),
      })
      .map(({ edges, roles, lat, cost, profit, directed }) => {
        const flags = (role) => Uint8Array.from(roles, (value) => value === role);
        return {
          vertexCount: ids.length,
          ids,
          directed,
          sources: Int32Array.from(edges, ([source]) => source),
          targets: Int32Array.from(edges, ([, target]) => target),
          ...(ids.length > 0 && {
            ...(cost && { cost }),
            ...(profit && { profit }),
            ...(roles && { required: flags(1), forbidden: flags(2), exempt: flags(3) }),
            ...(lat && { lat, lon: lat.map((value) => 2 * value) }),
          }),
        };
      });
  });
}

const anyAmount = fc.oneof(fc.nat(), fc.constantFrom(0.1, 1.234, 1 / 3, 1e-7, 1e21, 2 ** 53));
const textIds = fc.oneof(fc.constantFrom(...AWKWARD), fc.stringMatching(/^[a-z]{1,4}\d$/));
const anyIds = fc.oneof(textIds, fc.constantFrom(0, 7, "7", -1, 2.5, "", " a", "\x01", "e\u0301", "é"));
const resultOf = (vertices) => ({ status: "feasible", profit: 1, cost: 1, bound: 2, gap: 0.5, vertices });
const someOf = (problem, mask) => problem.ids.filter((_, vertex) => (mask >> vertex) & 1);

describe("what is written reads back", () => {
  it("as the same problem from a problem file", () =>
    fc.assert(
      fc.asyncProperty(problems(anyIds, anyAmount), async (given) => {
        const rules = { budget: 0.3, maxSize: 2, minimal: true, hops: 2 };
        const bytes = await writeProblem({ ...given, rules }, "json");
        const { problem } = await read("p.json", bytes);
        expect(plain(problem)).toEqual(plain(given));
        expect([problem.rules, problem.directed]).toEqual([rules, given.directed]);
        expect(JSON.parse(textOf(bytes)).version).toBe(1);
      }),
      { seed: 1, numRuns: 150 },
    ));

  it("as the same graph from .gr", () =>
    fc.assert(
      fc.asyncProperty(problems(anyIds, anyAmount), async (given) => {
        const pairs = ({ sources, targets }) => new Set([...sources].map((s, i) => [s, targets[i]].sort().join()));
        const { problem } = await read("p.gr", await writeProblem({ ...given, rules: { cover: "edges" } }, "gr"));
        expect([problem.vertexCount, pairs(problem)]).toEqual([given.vertexCount, pairs(given)]);
      }),
      { seed: 2, numRuns: 50 },
    ));

  it.each(["graphml", "xlsx", "csv", "geojson"])("as the same problem from an answer in %s", (format) =>
    fc.assert(
      fc.asyncProperty(problems(textIds, anyAmount), fc.nat(63), async (given, mask) => {
        const bytes = await writeSolution(given, resultOf(someOf(given, mask)), format);
        const { problem } = await read(`answer.${format}`, bytes, { totals: "keep" });
        const hasEdges = format === "graphml" || format === "xlsx";
        expect(plain(problem)).toEqual({ ...plain(given), ...(!hasEdges && { edges: [] }) });
      }),
      { seed: 3, numRuns: format === "xlsx" ? 40 : 150 },
    ),
  );

  it.each(["csv", "xlsx", "geojson", "graphml", "json", "sol"])("as the same set from %s", (format) =>
    fc.assert(
      fc.asyncProperty(problems(anyIds, anyAmount), fc.nat(63), async (problem, mask) => {
        const bytes = await writeSolution(problem, resultOf(someOf(problem, mask)), format);
        expect(await readSolution(file("standard input", bytes), problem)).toEqual(someOf(problem, mask));
      }),
      { seed: 4, numRuns: format === "xlsx" ? 40 : 150 },
    ),
  );
});

describe("answers", () => {
  it("says who serves whom, and keeps a formula as text", async () => {
    const { problem } = await read("l.csv", "from,to\n=SUM(A1),b\nb,c\n");
    const result = resultOf(["=SUM(A1)"]);
    expect(textOf(await writeSolution(problem, result, "csv"))).toBe(
      "id,chosen,servedBy,served,distance,assignedDemand,soleDemand\n" +
        "'=SUM(A1),yes,'=SUM(A1),yes,0,2,2\nb,no,'=SUM(A1),yes,1,,\nc,no,,no,,,\n",
    );
    const parts = unzipSync(await writeSolution(problem, result, "xlsx"));
    expect(strFromU8(parts["xl/worksheets/sheet1.xml"])).not.toMatch(/<f[ >]/);
    expect(strFromU8(parts["xl/sharedStrings.xml"])).toContain("=SUM(A1)");
  });

  it("serves along arcs, up to the hops, from the nearest", async () => {
    const { problem } = await read("g.gr", "p sp 5 4\na 1 2\na 2 3\na 3 4\na 5 4\n");
    expect([...servedBy(problem, [2])]).toEqual([-1, 1, 1, -1, -1]);
    expect([...servedBy({ ...problem, rules: { hops: 3 } }, [1, 5])]).toEqual([0, 0, 0, 4, 4]);
    const points = await read("p.csv", "id,x,y\na,0,0\nb,3,0\nc,4,0\n", { within: 3 });
    expect([...servedBy(points.problem, ["a", "c"])]).toEqual([0, 2, 2]);
  });

  it.each([
    ["s.sol", "c mine\n2\n1\n3\n", [1, 3]],
    ["s.txt", "1\n3\n", [3]],
    ["s.txt", "2\n3\n", [2, 3]],
    ["s.txt", "1 3", [1, 3]],
    ["s.txt", "1, 9", [1, 9]],
    ["s.vc", "s vc 3 1\n2\n", [2]],
    ["s.json", '["1", 3]', [1, 3]],
    ["s.csv", "ID;Chosen\n3;x\n2;\n", [3]],
    ["s.csv", "vertex\n2\n", [2]],
    ["s.txt", "", []],
  ])("reads %s: %j", async (name, text, ids) => {
    const { problem } = await read("g.gr", "p ds 3 0");
    expect(await readSolution(file(name, text), problem)).toEqual(ids);
  });

  it("reads names with blanks, and refuses what holds no whole set", async () => {
    const { problem } = await read("l.csv", "from,to\nOld Mill,c\n");
    expect(await readSolution(file("s.txt", "c\nOld Mill\nNew Inn\n"), problem)).toEqual(["c", "Old Mill", "New Inn"]);
    expect(await refusal(readSolution(file("s.sol", "2\n1\n"), problem))).toMatch(/says 2 vertices, but 1 follow/);
    expect(await refusal(readSolution(file("s.json", '{"status": "unknown"}'), problem))).toMatch(/holds no set/);
    expect(await refusal(readSolution(file("s.json", '{"version": 3}'), problem))).toMatch(/Update/);
  });
});

/** The optimum, or nothing where there is no solution. */
function solveWithHighs(highs, data, format) {
  const model = highs.createModel({ format, data });
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run();
    const { optimal, infeasible } = highs.constants.modelStatus;
    expect([optimal, infeasible]).toContain(model.getModelStatus());
    return model.getModelStatus() === optimal ? model.getObjectiveValue() : undefined;
  } finally {
    model.dispose();
  }
}

describe("LP and MPS", () => {
  const sometimes = (value) => fc.option(value, { nil: undefined, freq: 2 });
  const variants = fc.record({
    budget: fc.option(
      fc.nat(120).map((tenths) => tenths / 10),
      { nil: undefined },
    ),
    size: sometimes(fc.nat(4)),
    maxSize: sometimes(fc.nat(5)),
    minimal: fc.boolean(),
    hops: fc.constantFrom(0, 1, 1, 2, "edges"),
  });

  it("are solved by HiGHS to the optimum of brute force, in every variant", async () => {
    const highs = await loadHighs();
    await fc.assert(
      fc.asyncProperty(
        problems(
          anyIds,
          fc.nat(30).map((tenths) => tenths / 10),
        ),
        variants,
        async (graph, { hops, ...rules }) => {
          const problem = { ...graph, rules: { ...rules, ...(hops === "edges" ? { cover: hops } : { hops }) } };
          const seeksProfit = rules.budget !== undefined;
          const best = await (seeksProfit ? solve : cheapest)(problem, { engine: "brute-force" });
          for (const format of ["lp", "mps"]) {
            const found = solveWithHighs(highs, textOf(await writeProblem(problem, format)), format);
            if (best.status === "infeasible") expect(found).toBeUndefined();
            else expect(found).toBeCloseTo(seeksProfit ? best.profit * (format === "mps" ? -1 : 1) : best.cost, 6);
          }
        },
      ),
      { seed: 5, numRuns: 200 },
    );
  });
});

describe("tree decompositions", () => {
  const problem = { vertexCount: 3, directed: false, sources: Int32Array.of(0, 1), targets: Int32Array.of(1, 2) };

  it("read back as they were written", () => {
    const decomposition = {
      bags: [[0, 1], [1, 2], []],
      edges: [
        [0, 1],
        [1, 2],
      ],
    };
    const bytes = writeDecomposition(decomposition, 3);
    expect(textOf(bytes)).toBe("s td 3 2 3\nb 1 1 2\nb 2 2 3\nb 3\n1 2\n2 3\n");
    expect(readDecomposition(file("g.td", bytes), problem)).toEqual(decomposition);
  });

  it.each([
    ["p tw 3 2\n", /line 1: expected the header/],
    ["s td 1 3 4\n", /says 4 vertices, but the graph has 3/],
    ["s td 1000000000000 3 3\nb 1 1 2 3\n", /says 1000000000000 bags, but the file has 1/],
    ["s td 1 2 3\nb 1 1 2 3\n", /largest bag holds 2, but it holds 3/],
    ["s td 2 2 3\nb 1 1 2\nb 1 2 3\n", /line 3: bag 1 is listed twice/],
    ["s td 1 3 3\nb 1 1 2 3\n1 2\n", /line 3: there is no bag 2/],
    ["s td 2 2 3\nb 1 1 2\nb 2 3\n1 2\n", /^g.td: not a tree decomposition.*2 and 3 is in no bag/],
  ])("refuses %j", (text, message) => {
    expect(() => readDecomposition(file("g.td", text), problem)).toThrow(message);
  });
});
