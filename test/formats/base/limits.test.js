import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readDecomposition, readSolution, writeSolution } from "../../../src/formats/index.js";
import { InputError } from "../../../src/model/errors.js";
import { file, read, refusal } from "../helpers.js";
import { SAMPLES } from "../samples.js";
import { xlsx } from "../workbooks.js";

const TRILLION = 10 ** 12;

describe("limits", () => {
  it.each([
    ["g.gr", `p ds ${TRILLION} 1\n1 2\n`, /1,000,000,000,000 vertices are over the limit of 20,000,000/],
    ["g.gr", `p ds 2 ${TRILLION}\n1 2\n`, /edges are over the limit/],
    ["g.graph", `${TRILLION} 1\n2\n1\n`, /vertices are over the limit/],
    ["g.mtx", `%%MatrixMarket matrix coordinate pattern general\n${TRILLION} ${TRILLION} 0\n`, /vertices are over/],
    ["g.net", `*Vertices ${TRILLION}\n`, /vertices are over/],
    ["g.s6", ":~~~~~~~~\n", /vertices are over/],
    ["g.json", "[".repeat(100_000), /levels of nesting/],
    ["g.gml", "graph [ ".repeat(100_000), /levels of nesting/],
    ["g.dot", `graph ${"{".repeat(100_000)}`, /levels of nesting/],
    ["g.graphml", `<graphml>${"<a>".repeat(100_000)}`, /levels of nesting/],
    ["g.graphml", '<!DOCTYPE g [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><graphml>&b;</graphml>', /XML entities/],
    ["g.csv", `from,to${",".repeat(20_000)}\na,b\n`, /columns are over the limit/],
  ])("refuses %s, case %#", async (name, text, message) => {
    expect(await refusal(read(name, text))).toMatch(message);
  });

  it("refuses a product of two sets that is too many edges", async () => {
    const set = `{${Array.from({ length: 10_001 }, (_, i) => i).join(" ")}}`;
    expect(await refusal(read("g.dot", `graph { ${set} -- ${set} }`))).toMatch(/edges are over the limit/);
  });

  it("refuses compression bombs", async () => {
    const bomb = gzipSync(Buffer.alloc(70_000_000, " "));
    const gunzip = (bytes, maxOutputLength) => gunzipSync(bytes, { maxOutputLength });
    for (const options of [{}, { gunzip }]) {
      expect(await refusal(read("g.gz", bomb, options))).toMatch(/unpacks to more than 64 MB/);
    }
    expect(await refusal(read("g.gz", gzipSync(gzipSync(gzipSync("1 2")))))).toMatch(/packed again and again/);
  });

  it("refuses workbooks that would fill the memory", async () => {
    expect(await refusal(read("b.xlsx", xlsx('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>')))).toMatch(
      /cells are over the limit/,
    );
    const lying = Buffer.from(xlsx(Array.from({ length: 50_000 }, (_, i) => i).join()));
    lying.writeUInt32LE(65e6, lying.lastIndexOf("PK\x01\x02") + 24);
    expect(await refusal(read("b.xlsx", lying))).toMatch(/unpacks to more than/);
  });

  it("stops at a signal in the middle of a long file", async () => {
    const controller = new AbortController();
    let checks = 0;
    const signal = {
      throwIfAborted() {
        if (++checks === 3) controller.abort(new Error("enough"));
        controller.signal.throwIfAborted();
      },
    };
    await expect(read("g.gr", `p ds 2 200000\n${"1 2\n".repeat(200_000)}`, { signal })).rejects.toThrow("enough");
  });
});

describe("a mutated file gives a result or an InputError", () => {
  const PIECES = [
    "\n",
    " ",
    "\t",
    "-",
    '"',
    ",",
    ";",
    "[",
    "]",
    "{",
    "}",
    "<",
    "*",
    "0",
    "9",
    "1e999",
    "null",
    "\xff",
    "\0",
    "__proto__",
    "id",
    "cost",
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), fc.constantFrom("", "", ...PIECES)), {
    minLength: 1,
    maxLength: 3,
  });
  const mutated = (content, changes) =>
    changes.reduce((bytes, [place, cut, piece]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), Buffer.from(piece, "latin1"), bytes.subarray(at + cut)]);
    }, Buffer.from(content));
  const survives = (contents, numRuns, attempt) =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...contents), edits, async ([name, content], changes) => {
        try {
          await attempt(name, mutated(content, changes));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
      { seed: 6, numRuns },
    );
  const expectSound = ({ problem }) => {
    const { vertexCount, sources, targets, ids, cost, profit } = problem;
    expect([...sources, ...targets].every((end) => end >= 0 && end < vertexCount)).toBe(true);
    for (const column of [ids, cost, profit]) expect(column?.length ?? vertexCount).toBe(vertexCount);
    expect([...(cost ?? []), ...(profit ?? [])].every((amount) => amount >= 0 && amount < Infinity)).toBe(true);
    expect(new Set(ids).size).toBe(ids?.length ?? 0);
  };

  it("as a graph", () =>
    survives(SAMPLES, 3000, async (format, bytes) => expectSound(await read(`g.${format}`, bytes))));

  it("as a table of vertices", () => {
    const tables = [
      ["p ds 2 1\n1 2", "id,cost,profit\n1,2.5,3\n2,4,5\n"],
      ["from,to\na,b", 'Title\nname;price;required;lat;lon\na;"1.200,5 €";x;51,5;0,1\nb;2;;52;0\n'],
    ];
    return survives(tables, 1000, async (graph, vertices) => expectSound(await read("g", graph, { vertices })));
  });

  it("as an answer, read as a solution and as a graph", async () => {
    const { problem } = await read("g.csv", "from,to\na,b\nb,c\n");
    const result = { status: "optimal", profit: 1, cost: 1, bound: 1, gap: 0, vertices: ["b"] };
    const formats = ["csv", "xlsx", "geojson", "graphml", "json", "sol"];
    const written = await Promise.all(formats.map(async (name) => [name, await writeSolution(problem, result, name)]));
    await survives(written, 400, (format, bytes) => readSolution(file(`s.${format}`, bytes), problem));
    await survives(written, 200, async (format, bytes) => expectSound(await read(`s.${format}`, bytes)));
  });

  it("as a decomposition", async () => {
    const { problem } = await read("g.gr", "p tw 3 2\n1 2\n2 3\n");
    const samples = [["g.td", "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n"]];
    await survives(samples, 300, (name, bytes) => readDecomposition(file(name, bytes), problem));
  });
});
