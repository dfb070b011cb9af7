import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { read, refusal } from "../helpers.js";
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

describe("a layer past its limit is refused before it is read", () => {
  const COUNT = 2_000_001;
  const shapefile = () => {
    const bytes = Buffer.alloc(100 + 8 * COUNT);
    bytes.writeUInt32BE(9994, 0);
    bytes.writeUInt32BE(bytes.length / 2, 24);
    bytes.writeUInt32LE(1000, 28);
    return bytes;
  };
  it.each([
    ["g.kml", () => `<kml>${"</Placemark>".repeat(COUNT)}`],
    ["g.shp", shapefile],
    ["g.inp", () => `[JUNCTIONS]\n${"a\n".repeat(COUNT)}`],
  ])("%s", async (name, content) => {
    expect(await refusal(read(name, content()))).toMatch(/over 2,000,000/);
  });
});
