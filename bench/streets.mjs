// Time and peak memory on streets, at two sizes. The invented extracts are made with `osmium`.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { benchmark, start } from "./harness/command.mjs";
import { writeLines } from "./harness/lines.mjs";
import { jsonOf, MACHINE, markdownTable, measureDomsack } from "./harness/measure.mjs";

/** About 100 m. */
const BLOCK = { lon: 0.0014, lat: 0.0009 };
const at = (across, up) => [(8 + BLOCK.lon * across).toFixed(7), (50 + BLOCK.lat * up).toFixed(7)];

/** A grid of streets, every tenth a main road. As in a real extract, most nodes may be those of buildings. */
function extract(path, side, buildings) {
  const junctions = side * side;
  const nodes = junctions + 4 * buildings;
  const line = (i) => {
    if (i < nodes) {
      const cell = i < junctions ? i : Math.floor((((i - junctions) >> 2) * junctions) / buildings);
      const [x, y] = at((cell % side) + 0.5 * Math.random(), Math.floor(cell / side) + 0.5 * Math.random());
      return `n${i + 1} x${x} y${y}`;
    }
    const way = i - nodes;
    if (way < buildings)
      return `w${way + 1} Tbuilding=yes,addr:housenumber=${way % 200} N${[1, 2, 3, 4, 1].map((corner) => `n${junctions + 4 * way + corner}`)}`;
    const [street, stretch] = [Math.floor((way - buildings) / (side / 10)), (way - buildings) % (side / 10)];
    const steps = Array.from({ length: 11 }, (_, step) => Math.min(side - 1, 10 * stretch + step));
    const ids = [...new Set(steps)].map(
      (step) => (street < side ? street * side + step : step * side + street - side) + 1,
    );
    return `w${way + 1} Thighway=${street % 10 ? "residential" : "secondary"} N${ids.map((id) => `n${id}`)}`;
  };
  writeLines(`${path}.opl`, "", nodes + buildings + (side * side) / 5, line);
  execFileSync("osmium", ["cat", `${path}.opl`, "-o", path, "--output-header=sorting=Type_then_ID"]);
  rmSync(`${path}.opl`);
}

async function main({ out }) {
  const folder = join(out, "streets");
  mkdirSync(folder, { recursive: true });
  const made = (name, make) => {
    if (!existsSync(join(folder, name))) make(join(folder, name));
    return join(folder, name);
  };
  const points = (side, count) =>
    made(`${side}-${count}.csv`, (path) =>
      writeLines(path, "id,lon,lat", count, (i) => `${i + 1},${at(side * Math.random(), side * Math.random())}`),
    );
  const rows = [];
  for (const [side, buildings, sites, places] of [
    [310, 0, 100, 1e5],
    [1000, 0, 1000, 1e6],
    [1000, 4e6, 2, 10],
  ]) {
    const map = made(`${side}-${buildings}.osm.pbf`, (path) => extract(path, side, buildings));
    const plan = made("plan.txt", (path) => writeLines(path, "id", 1, () => "1"));
    const words = [
      "verify",
      map,
      "--sites",
      points(side, sites),
      "--places",
      points(side, places),
      "--within",
      "10min",
      "--goal",
      "coverage",
      "--solution",
      plan,
      "--json",
    ];
    const output = await measureDomsack(words, { killAfter: 300 });
    if (!jsonOf(output).valid) throw new Error(`No answer on ${map}.`);
    const began = performance.now();
    execFileSync("osmium", ["tags-filter", map, "w/highway", "-O", "-o", join(folder, "filtered.osm.pbf")]);
    rows.push(
      [
        statSync(map).size / 1e6,
        side * side,
        sites,
        places,
        output.wall,
        output.megabytes,
        (performance.now() - began) / 1000,
      ].map((value) => value.toLocaleString("en", { maximumFractionDigits: 1 })),
    );
  }
  console.log(
    `${MACHINE}\n\n${markdownTable(["PBF, MB", "Junctions", "Sites", "Places", "Seconds", "Peak MB", "osmium, s"], rows)}`,
  );
}

await start(
  benchmark(
    "node bench/streets.mjs",
    "Reads invented extracts, and joins sites to places within 10 minutes by car.",
  ).action(main),
);
