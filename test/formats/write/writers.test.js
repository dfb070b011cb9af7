import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import loadHighs from "highs";
import readWorkbook from "read-excel-file/node";
import { describe, expect, it } from "vitest";
import {
  readDecomposition,
  readRows,
  readSolution,
  servedBy,
  writeDecomposition,
  writeProblem,
  writeSolution,
} from "../../../src/formats/index.js";
import { encoded } from "../../../src/formats/write/pieces.js";
import { workbookOf } from "../../../src/formats/write/workbook.js";
import { solutionOutput } from "../../../src/formats/write.js";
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

describe("a workbook", () => {
  const sheetOf = (name, rows) => ({ name, header: rows[0], rowCount: rows.length - 1, rowAt: (row) => rows[row + 1] });
  const bytesOf = (...sheets) => Buffer.concat([...workbookOf(sheets)]);

  it("keeps texts as they are, also once the shared table is full, and in many columns", async () => {
    const texts = ["constructor", "__proto__", " a\tb ", '<&">', "=1+1", "Łódź 🏠", "007"];
    const filler = Array.from({ length: 30 }, (_, i) => [`${i}`.padEnd(20_000, "x"), i / 4]);
    const rows = [
      ["text", "number"],
      ...texts.map((text) => [text, 1e21]),
      ...filler,
      ...texts.map((text) => [`${text}!`, -1]),
    ];
    const wide = [0, 1].map((row) => Array.from({ length: 710 }, (_, column) => (row ? column : `c${column}`)));
    const bytes = bytesOf(sheetOf("A & B", rows), sheetOf("Wide", wide));
    expect(strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"])).toContain("<is><t>007!</t></is>");
    expect(await readWorkbook(bytes, { trim: false })).toEqual([
      { sheet: "A & B", data: rows },
      { sheet: "Wide", data: wide },
    ]);
  });

  it("escapes what a spreadsheet would take for an escape", async () => {
    const rows = [["id"], ["_x0041_"], ["_x0041_x00e9_"], ["_x005F_"], ["a_x_b"]];
    const bytes = bytesOf(sheetOf("S", rows));
    expect(strFromU8(unzipSync(bytes)["xl/sharedStrings.xml"])).toContain("<t>_x005F_x0041_x005F_x00e9_</t>");
    expect((await readRows(file("b.xlsx", bytes))).rows).toEqual(rows);
  });

  it("is refused where a sheet would be too long", () => {
    expect(() => bytesOf({ ...sheetOf("Places", [["id"]]), rowCount: 2 ** 20 })).toThrow(
      /Places needs 1,048,577 rows.*CSV/,
    );
  });
});

describe("a large plan", () => {
  const count = 40_000;
  const row = (i) =>
    `${count - i},${1 + (i % 7)},"Ward ${i % 50}, north",0${i},${i === count - 1 ? "Åre" : ""},${i}.5\n`;
  const text = `id,cost,ward,zip,note,area\n${Array.from({ length: count }, (_, i) => row(i)).join("")}`;
  const problemOf = async (options) =>
    (await read("g.gr", `p ds ${count} 1\n1 2\n`, { vertices: file("v.csv", text), ...options })).problem;

  it.each(["csv", "geojson"])(
    "in %s has the columns that were left unread, as if they had been read",
    async (format) => {
      const [lazy, whole] = [await problemOf(), await problemOf({ header: 1 })];
      expect(Object.getOwnPropertyDescriptor(lazy.tables[0].columns, 5).get).toBeDefined();
      const [found, expected] = await Promise.all(
        [lazy, whole].map((each) => writeSolution(each, resultOf([1]), format)),
      );
      expect(Buffer.from(found).equals(expected)).toBe(true);
      expect(textOf(found)).toContain("Ward 49, north");
      expect(found[0] === 0xef).toBe(format === "csv");
    },
  );

  it.each(["csv", "xlsx", "geojson", "graphml", "json"])("in %s comes in small pieces", async (format) => {
    const sizes = Array.from(
      encoded(await solutionOutput(await problemOf(), resultOf([1]), format)),
      (piece) => piece.length,
    );
    expect(sizes.filter(Boolean).length).toBeGreaterThan(10);
    expect(Math.max(...sizes)).toBeLessThan(1 << 17);
  });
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
    expect(await refusal(readSolution(file("s.json", '{"version": 99}'), problem))).toMatch(/Update/);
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
    ["s td 1000000000000 3 3\nb 1 1 2 3\n", /says 1,000,000,000,000 bags, but the file has 1/],
    ["s td 1 2 3\nb 1 1 2 3\n", /largest bag holds 2, but it holds 3/],
    ["s td 2 2 3\nb 1 1 2\nb 1 2 3\n", /line 3: bag 1 is listed twice/],
    ["s td 1 3 3\nb 1 1 2 3\n1 2\n", /line 3: there is no bag 2/],
    ["s td 2 2 3\nb 1 1 2\nb 2 3\n1 2\n", /^g.td: not a tree decomposition.*2 and 3 is in no bag/],
  ])("refuses %j", (text, message) => {
    expect(() => readDecomposition(file("g.td", text), problem)).toThrow(message);
  });
});
