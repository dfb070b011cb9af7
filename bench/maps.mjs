// Time and peak memory of reading maps and water networks, on invented grids. GDAL's ogr2ogr writes the maps.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { benchmark, start, wholes } from "./harness/command.mjs";
import { MACHINE, markdownTable, measureDomsack } from "./harness/measure.mjs";

const WIDTH = 500;
const corner = (i, east = 0, north = 0) =>
  `${400_000 + 100 * ((i % WIDTH) + east)} ${5_300_000 + 100 * (Math.floor(i / WIDTH) + north)}`;
const RING = [0, 0.5, 1, 1, 1, 0.5, 0, 0, 0].map((east, at) => [east, [0, 0, 0, 0.5, 1, 1, 1, 0.5, 0][at]]);

/** The geometry of the ith feature, in UTM zone 32. */
const SHAPES = {
  points: (i) => `POINT (${corner(i)})`,
  lines: (i) => `LINESTRING (${corner(i >> 1)},${corner(i >> 1, i & 1, 1 - (i & 1))})`,
  polygons: (i) => `POLYGON ((${RING.map((step) => corner(i, ...step)).join()}))`,
};
const DRIVERS = { shp: "ESRI Shapefile", gpkg: "GPKG", kml: "KML", geojson: "GeoJSON" };

const lines = (count, lineAt) => Array.from({ length: count }, (_, i) => `${lineAt(i)}\n`).join("");

function mapFile(folder, shape, size, extension) {
  const [table, file] = ["csv", extension].map((ending) => join(folder, `${shape}-${size}.${ending}`));
  if (existsSync(file)) return file;
  writeFileSync(table, `WKT,name,cost\n${lines(size, (i) => `"${SHAPES[shape](i)}",F${i},${1 + (i % 97)}`)}`);
  const flags = "-a_srs EPSG:25832 -oo KEEP_GEOM_COLUMNS=NO -oo AUTODETECT_TYPE=YES".split(" ");
  if (file !== table) execFileSync("ogr2ogr", ["-f", DRIVERS[extension], ...flags, file, table], { stdio: "pipe" });
  return file;
}

function waterFile(folder, size) {
  const file = join(folder, `water-${size}.inp`);
  const pipe = (i) => `P${i} J${i + 1} J${i + 1 - ((i + 1) % WIDTH === 0 ? WIDTH : 1)} 100 12 100`;
  const junctions = `[JUNCTIONS]\n${lines(size, (i) => `J${i} 10 ${i % 9}`)}`;
  writeFileSync(
    file,
    `${junctions}[PIPES]\n${lines(size - 1, pipe)}[COORDINATES]\n${lines(size, (i) => `J${i} ${corner(i)}`)}`,
  );
  return file;
}

async function main({ sizes, out }) {
  const folder = join(out, "maps");
  mkdirSync(folder, { recursive: true });
  const cases = Object.keys(SHAPES).flatMap((shape) =>
    [...Object.keys(DRIVERS), "csv"].map((type) => [
      `${shape}, .${type}`,
      (size) => mapFile(folder, shape, size, type),
    ]),
  );
  const rows = [];
  for (const [title, fileOf] of [...cases, ["junctions, .inp", (size) => waterFile(folder, size)]]) {
    const cells = [title];
    for (const size of sizes) {
      const { code, stderr, wall, megabytes } = await measureDomsack([
        "export",
        fileOf(size),
        "--output",
        join(folder, "read.gr"),
      ]);
      if (code !== 0) throw new Error(stderr);
      cells.push(`${wall.toFixed(2)} s, ${megabytes?.toFixed(0)} MB`);
    }
    rows.push(cells);
  }
  console.log(`${MACHINE}\n\n${markdownTable(["Features", ...sizes.map((size) => size.toLocaleString("en"))], rows)}`);
}

await start(
  benchmark("node bench/maps.mjs", "Times a whole command that reads a map and writes its graph. Needs ogr2ogr.")
    .option("--sizes <list>", "numbers of features", wholes, [10_000, 100_000])
    .action(main),
);
