import { describe, expect, it } from "vitest";
import { plain, read, readPlain, refusal } from "../helpers.js";
import { ods, row, xlsx } from "../workbooks.js";

const HEAD = row(["id", "cost", "forbidden", "remark"]);
const ERROR = '<c t="e"><f>A9</f><v>#REF!</v></c>';
const UNSAVED = "<c><f>B2>7</f><v/></c>";
const book = (rows, options) => read("b.xlsx", xlsx(HEAD + rows, options));

describe("a workbook", () => {
  it.each([
    [["a", 1, ERROR], /line 2: "forbidden" holds the error #REF!/],
    [["a", ERROR], /line 2: the cost is the error #REF!/],
    [[ERROR, 1], /line 2: "id" holds the error #REF!/],
    [["a", 1, UNSAVED], /"forbidden" holds a formula with no saved value/],
    [["a", UNSAVED], /the cost is a formula with no saved value/],
    [["a", '<c s="2"><v>45000</v></c>'], /the cost "2023-03-15" is not a number/],
  ])("is refused for %j", async (cells, message) => {
    expect(await refusal(book(row(cells)))).toMatch(message);
  });

  it("may have errors in a column that is not used, and formulas that give empty text", async () => {
    const { problem } = await book(row(["a", 1, '<c t="str"><f>""</f><v/></c>', ERROR]));
    expect(plain(problem)).toMatchObject({ ids: ["a"], forbidden: [0] });
  });

  it("does not take the zeros of a writer that calculates nothing for values", async () => {
    const rows = row(["a", "<c><f>2*3</f><v>0</v></c>"]);
    expect(await refusal(book(rows, { book: '<calcPr fullCalcOnLoad="1"/>' }))).toMatch(/no saved value/);
    expect([...(await book(rows)).problem.cost]).toEqual([0]);
  });

  it("gives a merged cell to each of its rows, and tells of that and of hidden rows", async () => {
    const rows = row(["a", 1, "yes"]) + row(["b", 2]) + row(["c", 3], 'hidden="1"');
    const { problem, warnings } = await book(rows, { after: '<mergeCells><mergeCell ref="C2:C3"/></mergeCells>' });
    expect([...problem.forbidden]).toEqual([1, 1, 0]);
    expect(warnings.join()).toMatch(/line 4: read 1 hidden or filtered row.*line 2: gave the value of 1 merged cell/);
  });

  it("tells of a row with no height, and of a heading that is an error", async () => {
    const rows = row(["id", "cost", "profit", "#REF!"]) + row(["a", 1, 1, "yes"], 'ht="0"');
    const { warnings } = await read("b.xlsx", xlsx(rows));
    expect(warnings.join()).toMatch(/1 hidden or filtered row.*its heading is the error #REF!/);
  });

  it("keeps the zeros that only a format shows, and skips a title and a footnote", async () => {
    const rows = [
      row(["Sites 2026"]),
      HEAD,
      row(['<c s="1"><v>501</v></c>', 1]),
      row(["b", 2]),
      row(["By the council"], 'r="9"'),
    ];
    const { problem, warnings } = await read("b.xlsx", xlsx(rows.join("")));
    expect(problem.ids).toEqual(["00501", "b"]);
    expect(warnings.join()).toMatch(/line 9: skipped 1 line of text below the table/);
  });

  it("is refused where a byte has changed", async () => {
    const bytes = Buffer.from(xlsx(HEAD + row(["a", 777]), { level: 0 }));
    bytes.write("1", bytes.indexOf("777"));
    expect(await refusal(read("b.xlsx", bytes))).toMatch(/damaged/);
  });

  it("may be LibreOffice's, with repeated cells", async () => {
    const text = (content) => `<table:table-cell><text:p>${content}</text:p></table:table-cell>`;
    const twice =
      '<table:table-cell office:value="1.5" table:number-columns-repeated="2"><text:p>1,50</text:p></table:table-cell>';
    const rows = [["id", "cost", "profit"].map(text).join(""), text("Old <text:span>Mill</text:span>") + twice];
    expect(await readPlain("b.ods", ods(rows))).toEqual({ ids: ["Old Mill"], cost: [1.5], profit: [1.5], edges: [] });
  });
});
