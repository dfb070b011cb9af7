import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readProblem } from "../../../src/formats/index.js";

test("sites and places each have a preview, with the roles of their own columns", async () => {
  const [sites, places] = ["sites.csv", "places.csv"].map((name) => ({
    name,
    bytes: readFileSync(`examples/clinics/${name}`),
  }));
  const { columns } = await readProblem(undefined, { sites, places, within: "2km" });
  expect(columns.vertices).toMatchObject({ file: "sites.csv", taken: { cost: "cost", lat: "lat" } });
  expect(columns.places).toMatchObject({ file: "places.csv", taken: { demand: "population", lat: "lat" } });
  expect(columns.vertices.taken.demand).toBeUndefined();
});
