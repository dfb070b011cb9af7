import fc from "fast-check";
import { describe, expect, it } from "vitest";
import writeXlsxFile from "write-excel-file/universal";
import { ColumnError } from "../../../src/formats/index.js";
import { file, read, readPlain, refusal } from "../helpers.js";

const LINKS = "from,to\nCafé,007\n007,Mill\n";
const SITES = "id,cost,profit,required\nCafé,1200.5,30,yes\n007,40,2500,no\nMill,7,0.25,\n";
const CLEAN = {
  ids: ["Café", "007", "Mill"],
  cost: [1200.5, 40, 7],
  profit: [30, 2500, 0.25],
  required: [1, 0, 0],
  edges: ["Café-007", "007-Mill"],
};

const withSites = (vertices, options) => read("links.csv", LINKS, { vertices, ...options });
const costsOf = async (cells, options) => {
  const rows = cells.map((cell, i) => `v${i};${cell}`);
  return (await readPlain("sites.csv", ["id;cost", ...rows].join("\n"), options)).cost;
};

async function workbook(sheets) {
  const blob = await writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

describe("a table saved in any ordinary way", () => {
  it.each([
    ["as it is", SITES],
    ["with a byte-order mark", `\ufeff${SITES}`],
    ["in UTF-16 with tabs", Buffer.from(`\ufeff${SITES.replaceAll(",", "\t")}`, "utf16le")],
    ["in big-endian UTF-16 without a mark", Buffer.from(SITES, "utf16le").swap16()],
    ["in windows-1252", Buffer.from(SITES.replace("40", "\x8040"), "latin1")],
    ["with old Mac line ends", SITES.replaceAll("\n", "\r")],
    ["with semicolons and decimal commas", SITES.replaceAll(",", ";").replaceAll(".", ",")],
    ["with a sep line", `sep=:\n${SITES.replaceAll(",", ":")}`],
    ["with padding", SITES.replaceAll(",", " , ")],
    ["with every cell in quotes", SITES.replace(/[^,\n]+/g, '"$&"')],
    ["with accents apart from their letters", SITES.normalize("NFD")],
    ["with titles and empty rows", `Lockers, draft 2,,\n,,,\nName:,Town plan\n\n${SITES.replaceAll("\n", "\n,,,\n")}`],
    ["with a separator at the end of each line", SITES.replaceAll("\n", ",\n")],
    [
      "with other names, currency and thousands",
      'Name, PRICE ($) ,Revenue,Required\nCafé,"$1,200.50",30,x\n007,$40.00,"2,500",FALSE\nMill,7 USD,.25,0\n',
    ],
    ["in German", "node;weight;value;required\nCafé;1.200,50 €;30;WAHR\n007;40,- €;2.500;nein\nMill;7 €;0,25;\n"],
    ["with an id column of any name", SITES.replace("id", "Locker")],
  ])("gives the clean result %s", async (_, table) => {
    expect(await readPlain("links.csv", LINKS, { vertices: table })).toEqual(CLEAN);
  });

  it("reads other code pages, and says which it took", async () => {
    const bytes = Buffer.from("id\n\xcc\xee\xf1\xea\xe2\xe0\n", "latin1");
    expect((await readPlain("s.csv", bytes, { encoding: "windows-1251" })).ids).toEqual(["Москва"]);
    expect((await read("s.csv", bytes)).warnings[0]).toMatch(/is not UTF-8.*--encoding/);
  });

  it("reads both sheets of a workbook, and asks where there is a choice", async () => {
    const sites = [
      ["Lockers"],
      [],
      ["Name", "Cost", "Profit", "Required"],
      ["Café", 1200.5, 30, true],
      ["007", 40, "2,500.00", false],
      ["Mill", 7.000000000000001, 0.25],
    ];
    const links = LINKS.trim()
      .split("\n")
      .map((line) => line.split(","));
    const book = await workbook({ About: [["Invented"]], A: links, B: sites });
    expect(await readPlain("town.xlsx", book)).toEqual(CLEAN);
    expect(await readPlain("links.csv", LINKS, { vertices: file("town.xlsx", book) })).toEqual(CLEAN);
    const twice = await workbook({ Old: sites.slice(0, 4), New: sites, Links: links });
    expect(await refusal(read("town.xlsx", twice))).toMatch(/"Old", "New". Choose with --sheet/);
    expect(await readPlain("town.xlsx", twice, { sheet: "new" })).toEqual(CLEAN);
    expect(await refusal(read("town.xlsx", await workbook({ S: [...sites, ["Ford", "?", 1]] })))).toMatch(
      /^town.xlsx, sheet "S", line 7: the cost "\?" is not a number/,
    );
  });
});

describe("numbers", () => {
  it.each([
    [
      ["1,234", "2,5"],
      [1.234, 2.5],
    ],
    [
      ["1,234", "2.5"],
      [1234, 2.5],
    ],
    [
      ["1.234", "1.234.567"],
      [1234, 1234567],
    ],
    [
      ["1\u202f234,5", "1'000", "1e3", "+2"],
      [1234.5, 1000, 1000, 2],
    ],
    [
      ["12,34,567.5", "0.125"],
      [1234567.5, 0.125],
    ],
  ])("reads %j", async (cells, costs) => {
    expect(await costsOf(cells)).toEqual(costs);
  });

  it.each([
    [["1,234", "5"], /line 2: the cost "1,234" is 1234 with --decimal point, and 1.234 with --decimal comma/],
    [["1.234", "5"], /--decimal point/],
    [["1,5", "2.5"], /line 3: .*another decimal mark than "1,5" on line 2/],
    [["$5", "5 €"], /line 3: .*another currency/],
    [["(5)"], /is negative/],
    [["5", "n/a"], /line 3: 1 vertex has no cost: "v1"/],
    ...["5k", "12%", "1 2", "0x10", "1,23,4", "3/4", "Infinity"].map((cell) => [[cell], /is not a number/]),
  ])("refuses %j", async (cells, message) => {
    expect(await refusal(costsOf(cells))).toMatch(message);
  });

  it("follows --decimal", async () => {
    expect(await costsOf(["1,234"], { decimal: "point" })).toEqual([1234]);
    expect(await costsOf(["1,234"], { decimal: "comma" })).toEqual([1.234]);
  });

  it("says so where digits are lost, and never lowers a cost", async () => {
    const { problem, warnings } = await read("g.gr", "p ds 2 0", {
      vertices: "id,cost,profit\n1,9007199254740993,0.30000000000000004\n2,0.1000000000000000000,1\n",
    });
    expect([...problem.cost, ...problem.profit]).toEqual([9007199254740994, 0.1, 0.1 + 0.2, 1]);
    expect(warnings).toEqual([expect.stringMatching(/line 2: rounded 1 cost/)]);
  });

  it("reads plain tables on the fast path as on the general one", async () => {
    const number = fc.stringMatching(/^(0|[1-9]\d{0,16})(\.\d{1,9})?$/);
    const rows = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(rows, fc.constantFrom("\n", "\r\n"), async (cells, lineEnd) => {
        const text = ["id,cost,profit", ...cells.map((row, i) => [cells.length - i, ...row].join())].join(lineEnd);
        const graph = `p ds ${cells.length} 0`;
        const general = await readPlain("g.gr", graph, { vertices: text.replace("id", '"id"') });
        expect(await readPlain("g.gr", graph, { vertices: text })).toEqual(general);
        expect(general.profit).toEqual(cells.map((row) => Number(row[1])).reverse());
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it("reads tables that are longer than one batch or piece", async () => {
    const count = 40_000;
    for (const cell of ["", ',"a note\nof two lines"']) {
      const rows = Array.from({ length: count }, (_, i) => `${i + 1},${i % 7}${cell}\n`).join("");
      const vertices = `id,cost${cell && ",note"}\n${rows}`;
      const { problem } = await read("g.gr", `p ds ${count} 0`, { vertices });
      expect(problem.cost.every((cost, i) => cost === i % 7)).toBe(true);
      const message = await refusal(read("g.gr", `p ds ${count + 1} 0`, { vertices: `${vertices}${count + 1},-1` }));
      expect(message).toContain(`line ${(cell ? 2 : 1) * count + 2}:`);
    }
  });
});

describe("columns", () => {
  it("says which were taken, and shows a preview", async () => {
    const { notes, columns } = await withSites(SITES.replace("cost", "Price"));
    expect(notes).toContain(
      'sites.csv: took id from "id", cost from "Price", profit from "profit", required from "required".',
    );
    expect(columns.edges.taken).toEqual({ from: "from", to: "to" });
    expect(columns.vertices).toMatchObject({ names: ["id", "Price", "profit", "required"], taken: { cost: "Price" } });
    expect(columns.vertices.sample[1]).toEqual(["007", "40", "2500", "no"]);
  });

  it("asks between two candidates, and offers the columns with the error", async () => {
    const table = SITES.replace("cost,profit", "price,weight");
    const error = await withSites(table).catch((reason) => reason);
    expect(error).toBeInstanceOf(ColumnError);
    expect(error.message).toMatch(/"weight", "price". Choose with --cost/);
    expect(error.columns.vertices.names).toContain("weight");
    expect(await readPlain("links.csv", LINKS, { vertices: table, profit: "WEIGHT" })).toEqual(CLEAN);
  });

  it("never falls back to unit values silently", async () => {
    const table = SITES.replace("cost", "rent");
    expect((await withSites(table)).warnings).toEqual([
      expect.stringMatching(/every cost is 1, and "rent" went unused/),
    ]);
    expect((await withSites(table, { cost: "none" })).warnings).toEqual([]);
    expect(await refusal(withSites(table, { cost: "rnt" }))).toMatch(
      /no column "rnt" for --cost. The nearest .* "rent"/,
    );
  });

  it("takes columns by number from a table without a header", async () => {
    const options = { vertices: SITES.replace(/.*\n/, ""), id: "1", cost: "2", profit: "3" };
    expect(await readPlain("links.csv", LINKS, options)).toEqual({ ...CLEAN, required: undefined });
  });

  it("tells an edge's weight from a cost", async () => {
    const links = "from,to,cost\na,b,5\n";
    expect((await read("links.csv", links)).warnings[0]).toMatch(/the edges' "cost" is not used/);
    expect(await refusal(read("links.csv", links, { cost: "cost" }))).toMatch(/belongs to the edges/);
  });

  it("asks for the ends of edges that it cannot find", async () => {
    const links = "load,depot,shop\n5,a,b\n";
    expect(await refusal(read("links.csv", links))).toMatch(/--from NAME --to NAME/);
    expect((await readPlain("links.csv", links, { from: "depot", to: "shop" })).edges).toEqual(["a-b"]);
  });
});

describe("rows", () => {
  it.each([
    ["a totals row", `${SITES}Total,1247.5,2530.25,\n`, /line 5: this row looks like totals.*--totals skip/],
    ["a totals row without a name", `${SITES},1247.5,2530.25,\n`, /line 5: this row looks like totals/],
    ["a repeated id", `${SITES}Mill,1,1,\n`, /line 5: the id "Mill" is repeated, first on line 4/],
    [
      "a mistyped id",
      SITES.replace("Mill", "Mil"),
      /^links.csv, line 3: .*"Mill".*sites.csv. The nearest match is "Mil"/,
    ],
    ["an id that lost its zeros", SITES.replace("007", "7"), /"007".*The nearest match is "7"/],
    ["a decimal comma without quotes", SITES.replace("0.25", "0,1"), /line 4: this row has 5 cells/],
    ["an open quote", SITES.replace("007", '"007'), /line 3: a quote is not closed/],
    ["an unclear flag", SITES.replace("yes", "maybe"), /line 2: "required" holds "maybe"/],
  ])("refuses %s", async (_, table, message) => {
    expect(await refusal(withSites(table))).toMatch(message);
  });

  it("skips or keeps totals as told", async () => {
    const vertices = `${SITES}Total,1247.5,2530.25,\n`;
    expect(await readPlain("links.csv", LINKS, { vertices, totals: "skip" })).toEqual(CLEAN);
    expect((await readPlain("links.csv", LINKS, { vertices, totals: "keep" })).ids).toContain("Total");
  });

  it("fills in defaults, and keeps the table's order and its isolated vertices", async () => {
    const options = { vertices: "id,cost\nFord,1\nMill,\n007,3\n", defaultCost: 9, defaultProfit: 2 };
    expect(await readPlain("links.csv", LINKS, options)).toEqual({
      ids: ["Ford", "Mill", "007", "Café"],
      cost: [1, 9, 3, 9],
      profit: [2, 2, 2, 2],
      edges: CLEAN.edges,
    });
  });

  it("matches rows to a graph that lists its vertices", async () => {
    const graph = (vertices) => read("g.gr", "p ds 2 1\n1 2", { vertices });
    expect(await refusal(graph("id,cost\n0,1\n1,1\n"))).toMatch(/line 2: 0 is not a vertex .* 1 to 2/);
    expect(await refusal(graph("id,cost\n2,1\n"))).toMatch(/1 vertex has no cost: 1/);
    expect((await graph("cost,profit\n5,1\n6,1\n")).warnings[0]).toMatch(/in the order of the graph's vertices/);
  });

  it("points out names that differ only in case", async () => {
    expect((await read("l.csv", "from,to\nMill,Ford\nMILL,Inn\n")).warnings[0]).toMatch(/"Mill", "MILL"/);
  });
});
