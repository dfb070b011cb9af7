// The checks of a problem must stay silent on sound ones: a warning that is always there is never read.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import Papa from "papaparse";
import { readProblem } from "../dist/formats.js";

const shared = process.argv[2] ?? fileURLToPath(new URL("../../shared", import.meta.url));
const open = (name) => name && { name, bytes: readFileSync(join(shared, name)) };
const NO_AMOUNTS = { cost: "none", profit: "none" };

const field = Papa.parse(readFileSync(join(shared, "field/cases.csv"), "utf8").trim(), { header: true }).data;
const cases = field.map(({ input, flags }) => [`field/${input}`, { within: /--within (\S+)/.exec(flags)?.[1] }]);
const sides = (sites, places) => ({ sites: open(sites), places: open(places) });
cases.push(
  [
    "plans/li-streets.csv",
    {
      ...sides("plans/li-stations.csv", "plans/li-homes.csv"),
      along: "seconds",
      directed: true,
      within: "8min",
      existing: "today",
    },
  ],
  ["plans/poa-walks.csv", { ...sides("plans/poa-clinics.csv", "plans/poa-people.csv"), within: "15min" }],
  [undefined, { ...sides("inputs/real/sf-stores.csv", "inputs/real/sf-tracts.csv"), within: "5km", demand: "POP2000" }],
  ["inputs/real/sf-distances.csv", { from: "name", to: "DestinationName", within: 5000 }],
  ["inputs/real/osmnx_walk.graphml", { along: "length", within: "200m" }],
  ["inputs/real/ky4-pipes.geojson.gz", { along: "length", within: 500, from: "start_node_name", to: "end_node_name" }],
  ...["gpkg", "zip", "kml.gz"].map((kind) => [`inputs/real/demand_point.${kind}`, { within: "5km" }]),
);

const seen = new Set();
for (const [graph, options] of cases) {
  const key = `${graph} ${options.within}`;
  if (seen.has(key)) continue;
  seen.add(key);
  const { warnings } = await readProblem(open(graph), { ...options, ...NO_AMOUNTS });
  for (const warning of warnings) console.error(warning);
  if (warnings.length > 0) process.exitCode = 1;
}
console.log(`${seen.size} sound problems were read`);
