import { expect, test } from "vitest";
import { readProblem } from "../../src/formats/index.js";

const fileOf = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });

test("a map in grads that has only its code is refused, with the way out", async () => {
  const features = [{ type: "Feature", properties: {}, geometry: { type: "Point", coordinates: [6.89, 52.63] } }];
  const map = { type: "FeatureCollection", crs: { type: "name", properties: { name: "EPSG:4807" } }, features };
  await expect(readProblem(fileOf("a.geojson", JSON.stringify(map)), { within: "5km" })).rejects.toThrow(
    /cannot be converted.*WGS 84/,
  );
});

test("whole numbers with no coordinate system are degrees only with a warning", async () => {
  const { warnings } = await readProblem(fileOf("a.csv", "id,WKT\na,POINT(1 2)\nb,POINT(3 4)\n"), { within: "3km" });
  expect(JSON.stringify(warnings)).toMatch(/read as degrees/);
});
