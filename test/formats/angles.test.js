import { expect, test } from "vitest";
import { hasOtherAngles } from "../../src/formats/geo/crs.js";
import { readProblem } from "../../src/formats/index.js";

const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

test.each([
  ['GEOGCS["NTF",PRIMEM["Paris",2.33722917],UNIT["Grad",0.0157079632679489]]', true],
  ["urn:ogc:def:crs:EPSG::4807", true],
  ["EPSG:4805", true],
  ["+proj=longlat +pm=paris", true],
  ["+proj=longlat +datum=WGS84", false],
  ["EPSG:4269", false],
])("%s has other angles than degrees from Greenwich: %s", (crs, expected) => {
  expect(hasOtherAngles(crs)).toBe(expected);
});

test("a map in grads is refused, with the way out", async () => {
  const features = [{ type: "Feature", properties: {}, geometry: { type: "Point", coordinates: [6.89, 52.63] } }];
  const map = { type: "FeatureCollection", crs: { type: "name", properties: { name: "EPSG:4807" } }, features };
  await expect(readProblem(fileOf("a.geojson", JSON.stringify(map)), { within: "5km" })).rejects.toThrow(
    /grads.*WGS 84/,
  );
});

test("whole numbers with no coordinate system are degrees only with a warning", async () => {
  const { warnings } = await readProblem(fileOf("a.csv", "id,WKT\na,POINT(1 2)\nb,POINT(3 4)\n"), { within: "3km" });
  expect(JSON.stringify(warnings)).toMatch(/read as degrees/);
});
