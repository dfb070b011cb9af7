// Coordinate systems against GDAL, which is the judge: each is converted to within 10 m, or said not to be.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { systemOf } from "../../src/formats/geo/crs.js";
import { joinShapefiles, readProblem } from "../../src/formats/index.js";
import { workspace } from "../cli/support.js";
import { gdal, hasGdal } from "../support/gdal.js";

const SYSTEMS = readFileSync(new URL("../fixtures/systems.txt", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split(" ").map(Number));
const metresApart = ([lon, lat], [east, north]) =>
  111_200 * Math.hypot(north - lat, (((east - lon + 540) % 360) - 180) * Math.cos((lat * Math.PI) / 180));

/** Debian's GDAL brings its Python. One process for all systems takes a tenth of the time of `gdaltransform` for each. */
const JUDGE = `
import json, sys
from osgeo import gdal, osr
gdal.PushErrorHandler("CPLQuietErrorHandler")
def system(code):
    made = osr.SpatialReference()
    made.ImportFromEPSG(code)
    made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return made
def judged(code, lon, lat):
    own = system(code)
    texts = [own.ExportToWkt(["FORMAT=" + form]) for form in ["WKT1_ESRI", "WKT1", "WKT2_2018"]]
    return [osr.CoordinateTransformation(system(4326), own).TransformPoint(lon, lat), [text for text in texts if text]]
print(json.dumps([judged(*row) for row in json.loads(sys.argv[1])]))`;

test.runIf(hasGdal)("the texts of a .prj and of a GeoPackage", async () => {
  const { stdout } = await promisify(execFile)("/usr/bin/python3", ["-c", JUDGE, JSON.stringify(SYSTEMS)], {
    maxBuffer: 1e8,
  });
  const outcomes = { near: 0, said: 0 };
  const wrong = [];
  for (const [i, [[x, y], texts]] of JSON.parse(stdout).entries()) {
    const [code, ...point] = SYSTEMS[i];
    for (const text of texts) {
      const system = await systemOf(text);
      const found = system?.toDegrees?.(x, y) ?? [x, y];
      if (system && metresApart(point, found) <= 10) outcomes.near++;
      else if (!system || (system.errorAt(...found) > 10 && metresApart(point, found) < 2000)) outcomes.said++;
      else wrong.push(`${code}: ${metresApart(point, found)} m`);
    }
  }
  expect(wrong).toEqual([]);
  expect(outcomes.near).toBeGreaterThan(10 * outcomes.said);
});

test.runIf(hasGdal).each([2100, 2053, 27200, 3413, 5514, 27572, 4301])(
  "EPSG:%i in the files that GDAL writes",
  async (code) => {
    const [, ...point] = SYSTEMS.find(([own]) => own === code);
    const space = workspace({
      "a.geojson": JSON.stringify({
        type: "Feature",
        properties: { name: "a" },
        geometry: { type: "Point", coordinates: point },
      }),
    });
    for (const names of [["m.gpkg"], ["m.shp", "m.dbf", "m.prj"]]) {
      gdal("ogr2ogr", ["-t_srs", `EPSG:${code}`, names[0], "a.geojson"], { cwd: space.folder });
      const [file] = await joinShapefiles(names.map((name) => ({ name, bytes: readFileSync(space.path(name)) })));
      const { problem } = await readProblem(file);
      expect(metresApart(point, [problem.lon[0], problem.lat[0]]), names[0]).toBeLessThan(10);
    }
  },
);
