import { readFileSync } from "node:fs";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { joinShapefiles, readProblem } from "../../src/formats/index.js";
import { toProblem } from "../../src/input/problem.js";
import { graphOf } from "../../src/model/reach/join.js";
import { workspace } from "../cli/support.js";
import { generator } from "../support/generate.js";
import { file, plain, read, readPlain, refusal } from "./helpers.js";

const fixture = (name) => file(name, readFileSync(new URL(`../fixtures/maps/${name}`, import.meta.url)));
const PARTS = unzipSync(fixture("town.zip").bytes);
const NAMES = ["Älder", "Birch", "Cedar"];
const near = (values) => values.map((value) => expect.closeTo(value, 6));
const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
const collection = (features, rest) => JSON.stringify({ type: "FeatureCollection", features, ...rest });
const box = (x0, y0, x1, y1) =>
  feature("Polygon", [
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
      [x0, y0],
    ],
  ]);

describe.each(["town.zip", "town.gpkg.gz"])("%s", (name) => {
  const town = async (options) => plain((await readProblem(fixture(name), options)).problem);

  it("gives points their attributes, and degrees beside their own coordinates", async () => {
    const expected = { ids: NAMES, cost: [1200.1, 4, 5], lat: near([48, 48.01, 48.02]), lon: near([11.5, 11.5, 11.5]) };
    for (const within of ["1.2km", 1200]) {
      const problem = await town({ layer: "nodes", within });
      expect(problem).toMatchObject(expected);
      expect(problem.edges).toHaveLength(2);
    }
  });

  it("joins points by lines, with lengths from an attribute or from the map", async () => {
    const edgesAlong = async (along) => {
      const { problem } = await readProblem(fixture(name), { layer: "nodes,roads", along, within: "1.2km" });
      return [...problem.sources].map((source, edge) => [source, problem.targets[edge]].sort().join());
    };
    expect(new Set(await edgesAlong("metres"))).toEqual(new Set(["0,1"]));
    expect(new Set(await edgesAlong("geometry"))).toEqual(new Set(["1,2"]));
  });

  it("joins areas by their borders, and stands each inside itself", async () => {
    const { ids, edges, lon, outlines } = await town({ layer: "wards" });
    expect([ids, edges.sort()]).toEqual([
      ["Ring", "Core", "East"],
      ["Ring-Core", "Ring-East"],
    ]);
    expect([Math.abs(lon[0] - 12), lon[1], lon[2]]).toEqual([0.75, 12, 13.5]);
    expect(outlines.map((rings) => rings.length)).toEqual([2, 1, 2]);
  });

  it("gives sites and places, and asks which layer is meant", async () => {
    const options = { sites: fixture(name), places: fixture(name), within: "30km" };
    const { problem } = await readProblem(undefined, { ...options, layer: "nodes,wards" });
    expect([problem.siteCount, problem.outlines.map(Boolean)]).toEqual([3, [false, false, false, true, true, true]]);
    expect(await refusal(town())).toMatch(/has the layers "nodes", "roads", "wards". Choose with --layer/);
    expect(await refusal(town({ layer: "ward" }))).toMatch(/nearest match is "wards"/);
  });
});

describe("a loose shapefile", () => {
  const loose = async (stem, parts = PARTS) =>
    (await joinShapefiles(Object.entries(parts).map(([name, bytes]) => file(name, bytes)))).find(
      ({ name }) => name === `${stem}.shp`,
    );

  it("is read by the command with the files beside it", async () => {
    const { json, write } = workspace();
    for (const [name, bytes] of Object.entries(PARTS)) write(name, bytes);
    expect(await json("cheapest", "roads.shp", "--vertices", "nodes.shp")).toMatchObject({
      cost: 4,
      vertices: ["Birch"],
    });
  });

  it("leaves out deleted rows, and tells of missing and damaged parts", async () => {
    const dbf = Buffer.from(PARTS["nodes.dbf"]);
    dbf.write("*", dbf.readUInt16LE(8));
    expect((await readProblem(await loose("nodes", { ...PARTS, "nodes.dbf": dbf }))).problem.ids).toEqual(
      NAMES.slice(1),
    );
    expect((await read("n.shp", PARTS["nodes.shp"])).warnings.join()).toMatch(/no \.dbf.*no \.prj/);
    expect(await refusal(read("n.shp", PARTS["nodes.shp"].subarray(0, 150)))).toMatch(/damaged/);
    expect(await refusal(readProblem(await loose("nodes", { ...PARTS, "nodes.dbf": PARTS["roads.dbf"] })))).toMatch(
      /3 shapes, but its .dbf has 2/,
    );
  });

  it("is a network on which sites and places stand on the nearest street", async () => {
    const [sites, places] = [await loose("nodes"), file("homes.csv", "id,lat,lon\n3,48.0001,11.5\n1,48.02,11.5\n")];
    const { problem, notes } = await readProblem(await loose("roads"), {
      sites,
      places,
      along: "metres",
      within: "1km",
    });
    expect(plain({ ...graphOf(toProblem(problem)), distances: [], siteCount: [], streets: [] }).edges.sort()).toEqual([
      "Birch>3",
      "Cedar>1",
      "Älder>3",
    ]);
    expect(notes.join()).toMatch(/homes.csv: .* nearest street.* 9 m at most/);
  });
});

describe("areas", () => {
  it("are neighbours exactly where two rectangles of a turned tiling share a stretch", async () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = generator(seed);
      const tiles = [[0, 0, 12, 12]];
      for (let cut = 0; cut < 25; cut++) {
        const [tile, axis] = [random.pick(tiles), random.int(0, 1)];
        if (tile[axis + 2] - tile[axis] < 2) continue;
        const at = random.int(tile[axis] + 1, tile[axis + 2] - 1);
        tiles.push(tile.with(axis, at));
        tile[axis + 2] = at;
      }
      const common = (a, b, axis) => Math.min(a[axis + 2], b[axis + 2]) - Math.max(a[axis], b[axis]);
      const touch = (a, b) => Math.min(common(a, b, 0), common(a, b, 1)) === 0 && common(a, b, 0) + common(a, b, 1) > 0;
      const expected = tiles.flatMap((a, i) =>
        tiles.flatMap((b, j) => (i < j && touch(a, b) ? [`${i + 1}-${j + 1}`] : [])),
      );
      const [sine, cosine] = [Math.sin(seed) / 100, Math.cos(seed) / 100];
      const turned = ([x, y]) =>
        [11 + x * cosine - y * sine, 48 + x * sine + y * cosine].map((value) => +value.toFixed(7));
      const features = tiles.map((tile) => feature("Polygon", [box(...tile).geometry.coordinates[0].map(turned)]));
      expect((await readPlain("a.geojson", collection(features))).edges.sort(), `seed ${seed}`).toEqual(
        expected.sort(),
      );
    }
  });

  it("meet across the date line and where they overlap, and an island is told of", async () => {
    const areas = [box(179, 0, 180, 1), box(-180, 0, -179, 1), box(178, 0.2, 179.01, 0.8), box(5, 5, 6, 6)];
    const { problem, warnings } = await read("a.geojson", collection(areas));
    expect(plain(problem).edges.sort()).toEqual(["1-2", "1-3"]);
    expect(warnings.join()).toMatch(/1 feature shares no border: 4/);
  });

  it("may be WKT in a table, whose numbers are read as in any other", async () => {
    const table = 'name;cost;geom\na;1,5;POLYGON((0 0,2 0,2 2,0 2,0 0))\nb;2;"MULTIPOLYGON (((2 0, 4 0, 4 2, 2 2)))"\n';
    expect(await readPlain("a.csv", table)).toMatchObject({ cost: [1.5, 2], x: [1, 3], edges: ["a-b"] });
    expect(await refusal(read("a.csv", `${table}c;1;POLYGON ((0 0, 1 1`))).toMatch(/line 4: .* is no WKT/);
  });
});

describe("lines", () => {
  const line = (x0, x1, properties) =>
    feature(
      "LineString",
      [
        [x0, 50],
        [x1, 50],
      ],
      properties,
    );

  it("go by the names of their ends, whichever way they were drawn", async () => {
    const pipes = [
      line(2, 1, { from_node: "a", to_node: "b" }),
      line(2, 3, { from_node: "b", to_node: "c" }),
      line(3, 4, { from_node: "d", to_node: "e" }),
    ];
    expect(await readPlain("p.geojson", collection(pipes))).toMatchObject({
      edges: ["a-b", "b-c", "d-e"],
      lon: [1, 2, 3, 3, 4],
    });
  });

  it("go by position where the names are something else", async () => {
    const roads = [1, 2, 3].map((x) => line(x, x + 1, { from: 1990, to: 2020 }));
    const { problem, warnings } = await read("r.geojson", collection(roads));
    expect(plain(problem).edges).toEqual(["1-2", "2-3", "3-4"]);
    expect(warnings.join()).toMatch(/"from", "to" do not fit/);
  });

  it("are whole across the date line, in any geographic system and version", async () => {
    const cut = feature("MultiLineString", [
      [
        [179, 0],
        [180, 0],
      ],
      [
        [-180, 0],
        [-179, 0],
      ],
    ]);
    const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::7844" } };
    const { problem } = await read("r.geojson", collection([cut], { crs, version: 7 }), {
      along: "length",
      within: "1km",
    });
    expect([[...problem.lon], Math.round(problem.distances.lengths[0] / 1000)]).toEqual([[179, -179], 222]);
  });
});

describe("other kinds of map", () => {
  const zipOf = (parts) => zipSync(Object.fromEntries(parts.map(([name, text]) => [name, Buffer.from(text)])));

  it("reads the layer that GDAL's KMZ links to", async () => {
    const point = "<kml><Placemark><name>a</name><Point><coordinates>3,54</coordinates></Point></Placemark></kml>";
    const kmz = zipOf([
      ["doc.kml", "<kml><NetworkLink/></kml>"],
      ["layers/stops.kml", point],
    ]);
    expect(await readPlain("m.kmz", kmz)).toMatchObject({ ids: ["a"], lat: [54] });
  });

  it.each([
    ["TopoJSON", "m.json", '{"type": "Topology", "objects": {}, "arcs": []}'],
    ["Esri JSON", "m.json", '{"geometryType": "esriGeometryPoint", "features": []}'],
    ["a feature on each line", "m.geojsonl", '{"type": "Feature"}\n{"type": "Feature"}\n'],
    ["GPX", "m.gpx", '<?xml version="1.0"?>\n<gpx version="1.1"></gpx>'],
    ["Geography Markup", "m.gml", '<ogr:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2"/>'],
    ["file geodatabase", "m.zip", zipOf([["m.gdb/a00000001.gdbtable", ""]])],
  ])("names %s, and the way out", async (format, name, content) => {
    expect(await refusal(read(name, content))).toMatch(new RegExp(`${format}\\. Save .* as GeoPackage`));
  });

  it("tells of attributes that are only in a description", async () => {
    const text = "<kml><Placemark><description><![CDATA[<table></table>]]></description></Placemark></kml>";
    expect((await read("m.kml", text)).warnings[0]).toMatch(/only as tables in the descriptions/);
  });

  it("does not offer a row's number as a cost", async () => {
    const { warnings } = await read("p.csv", "fid,name,lat,lon\n1,a,50,8\n2,b,51,8", { within: "200km" });
    expect(warnings).toEqual([]);
  });
});
