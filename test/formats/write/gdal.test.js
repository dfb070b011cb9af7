// What we write opens elsewhere.
import { expect, test } from "vitest";
import { workspace } from "../../cli/support.js";
import { gdal, hasGdal } from "../../support/gdal.js";

const FILES = {
  "s.csv": "id,fid,lat,lon\n1,1,50,10\n2,2,50,10.1\n",
  "p.csv": "id,fid,lat,lon\n1,1,50.001,10\n2,2,50.001,10.1\n",
};
const SIDES = ["--sites", "s.csv", "--places", "p.csv", "--within", "1km"];

test.runIf(hasGdal).each(["geojson", "csv", "xlsx"])(
  "GDAL converts a plan in .%s whose sites and places share ids",
  async (kind) => {
    const space = workspace(FILES);
    await space.run("cheapest", ...SIDES, "-o", `plan.${kind}`);
    gdal("ogr2ogr", [kind === "geojson" ? "out.gpkg" : "out.ods", `plan.${kind}`], { cwd: space.folder });
    expect(
      gdal("ogrinfo", ["-al", `plan.${kind}`], { cwd: space.folder }).match(/ = (site|place)$|= 50(\.001)?$/gm).length,
    ).toBeGreaterThanOrEqual(4);
    expect((await space.json("verify", ...SIDES, "--solution", `plan.${kind}`)).valid).toBe(true);
  },
);

test.runIf(hasGdal)("a plan keeps a coordinate system that we cannot convert", async () => {
  const features = [
    { type: "Feature", properties: { name: "S" }, geometry: { type: "Point", coordinates: [433653.3, 344858.9] } },
  ];
  const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::27700" } };
  const space = workspace({ "m.geojson": JSON.stringify({ type: "FeatureCollection", crs, features }) });
  await space.run("cheapest", "m.geojson", "-o", "plan.geojson");
  expect(gdal("ogrinfo", ["-so", "-al", "plan.geojson"], { cwd: space.folder })).toMatch(/British National Grid/);
});

test("a workbook keeps an id that looks like Excel's escape", async () => {
  const space = workspace({ "g.csv": "from,to\nDepot_x0020_1,b\nDepot_x0020_1,c\n" });
  await space.run("cheapest", "g.csv", "-o", "plan.xlsx");
  expect(await space.json("verify", "g.csv", "--solution", "plan.xlsx")).toMatchObject({ valid: true, cost: 1 });
});
