// Valid readings, from which the fuzzer starts. A file's content is a string of its bytes, or for a zip one for each part.
import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { SAMPLES } from "../../formats/samples.js";
import { ods, row, xlsx } from "../../formats/workbooks.js";

const asString = (content) => Buffer.from(content).toString("latin1");
const bytesAt = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url));
const file = (name, content) => ({ name, content: asString(content) });
const stored = (path) => file(path.replace(/.*\//, ""), bytesAt(path));
const fixture = (path) => stored(`test/fixtures/${path}`);

/** Its parts are changed one by one, since a change to the whole gets no further than the checksums. */
function opened({ name, content }) {
  const parts = Object.entries(unzipSync(Buffer.from(content, "latin1")));
  const kept = parts.filter(([part]) => !/theme|docProps|\.shx$/.test(part));
  return { name, content: Object.fromEntries(kept.map(([part, bytes]) => [part, asString(bytes)])) };
}

const graph = (graph, options = {}, tables = {}) => ({ reader: "problem", files: { graph, ...tables }, options });
const text = (name, content, options, tables) => graph(file(name, content), options, tables);
const readBy = (reader) => (graph) => ({ reader, files: { graph }, options: {} });

const [sites, places, trips] = ["sites", "places", "trips"].map((name) => stored(`examples/clinics/${name}.csv`));
const shapefiles = opened(fixture("maps/town.zip"));
const geopackage = file("town.gpkg", gunzipSync(bytesAt("test/fixtures/maps/town.gpkg.gz")));
const workbook = file(
  "b.xlsx",
  xlsx(
    row(["id", "cost", "forbidden"]) + row(['<c s="1"><v>7</v></c>', "<c><f>1+1</f><v>2</v></c>", "no"], 'hidden="1"'),
  ),
);
const odsRow = (...cells) =>
  cells.map((cell) => `<table:table-cell><text:p>${cell}</text:p></table:table-cell>`).join("");
const SQUARES = 'name,WKT\na,"POLYGON ((0 0,9 0,9 9,0 0))"\nb,"MULTIPOLYGON (((0 0,9 9,0 9,0 0)))"\n';
const ROADS = 'WKT,length\n"SRID=4326;LINESTRING (3 54, 3.1 54)",5\n"SRID=4326;LINESTRING Z (3.1 54 1, 3 54.1 2)",7\n';
const PRICES = 'Title\n\nname;price;required;lat;lon\na;"1.200,5 €";x;51,5;0,1\nb;2;;52;0\n\nSource: invented\n';
const STREETS = `<osm><node id="1" lat="54" lon="3"><tag k="amenity" v="school"/></node><node id="2" lat="54.01" lon="3"/>
<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/><tag k="maxspeed" v="50"/></way></osm>`;
const BY_ROAD = file("p.csv", "name,lat,lon\na,54.001,3.01\nb,54,3.05\n");
const SOLUTIONS = ["printed-result.json", ...["csv", "geojson", "graphml", "json"].map((type) => `solution.${type}`)];

/** The problem that answers and decompositions are read against. */
export const PROBLEM = bytesAt("test/fixtures/version-1/problem.json");

export const SEEDS = {
  graphs: [
    ...SAMPLES.map(([format, content]) => text(`g.${format}`, content)),
    text("g.scp", "2 3\n4 5 6\n2 1 2\n1 3\n"),
    text("g.hgr", "p hs 3 2\n1 2\n3\n"),
    text("g.sif", "a pp b c\nd\n"),
    graph(fixture("formats/grid-pandapower.json")),
    graph(fixture("formats/streets.graphml"), { within: "400m", along: "length" }),
    graph(fixture("version-1/problem.json")),
    graph(fixture("version-2/problem.json")),
  ],
  tables: [
    text("g.gr", "p ds 2 1\n1 2", {}, { vertices: file("v.csv", "id,cost,profit\n1,2.5,3\n2,4,5\n") }),
    text("g.csv", "from,to\na,b", {}, { vertices: file("v.csv", PRICES) }),
    text("p.csv", Buffer.from(`\ufeff${PRICES}`, "utf16le"), { within: "90km" }),
    graph(undefined, { radius: "reach", within: "2km" }, { sites, places }),
    graph(trips, { within: "10min" }, { sites, places }),
    text("m.csv", "site,Zone1,Zone2,Zone3\na,4,9,NA\nb,12,3,1\n", { within: 5 }),
    text("m.txt", "0 2 7 9\n2 0 3 9\n7 3 0 4\n9 9 4 0\n", { within: 5 }),
    text("t.json", '{"durations": [[0, 9], [9, null]], "sources": [{"location": [1, 50]}, {}]}', { within: "1min" }),
    graph(opened(workbook)),
    graph(opened(fixture("formats/vmerge.xlsx")), { within: "1km" }),
    graph(opened(fixture("version-1/solution.xlsx"))),
    graph(opened(file("b.ods", ods([odsRow("from", "to"), odsRow("a", "b")])))),
    ...[file("r.csv", PRICES), opened(workbook)].map(readBy("rows")),
  ],
  maps: [
    graph(fixture("maps/riverton.osm.pbf"), { siteTag: "amenity", placeTag: "building", within: "3min" }),
    text("t.osm", STREETS, { siteTag: "amenity", placeTag: "highway", within: "3min" }),
    text(
      "r.csv",
      ROADS,
      { along: "length", speed: "30", unit: "km", within: "9min" },
      { sites: BY_ROAD, places: BY_ROAD },
    ),
    ...[shapefiles, geopackage].flatMap((map) => [
      graph(map, { layer: "wards" }),
      graph(map, { layer: "nodes,roads", within: "1km", along: "geometry" }),
      graph(undefined, { layer: "nodes,wards", within: "5km" }, { sites: map, places: map }),
    ]),
    graph(fixture("formats/districts.geojson")),
    graph(
      fixture("formats/pipes.geojson"),
      { from: "start_node_name", to: "end_node_name" },
      { vertices: fixture("formats/junctions.geojson") },
    ),
    text("w.csv", SQUARES),
    text("w.csv", ROADS, { within: "9km", along: "geometry" }, { sites, places }),
    ...SAMPLES.filter(([format]) => ["kml", "geojson"].includes(format)).map(([format, content]) =>
      text(`g.${format}`, content, { within: "200km" }),
    ),
  ],
  archives: [
    graph(fixture("formats/path.gr.xz")),
    graph(fixture("formats/sha256.gr.xz")),
    text("g.gr.gz", Buffer.concat([gzipSync("p ds 3 2\n1 2\n"), gzipSync("2 3\n")])),
    graph(fixture("maps/town.zip"), { layer: "wards" }),
    graph(workbook),
  ],
  answers: [
    ...SOLUTIONS.map((name) => fixture(`version-1/${name}`)).map(readBy("solution")),
    ...[opened(fixture("version-1/solution.xlsx")), file("s.sol", "c one\n1\n2\n")].map(readBy("solution")),
  ],
  decompositions: [readBy("decomposition")(file("g.td", "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n"))],
};
