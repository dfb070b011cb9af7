// Writes examples/riverton.osm.gz: an invented town in OpenStreetMap's XML, out in the North Sea where it is no real one.
import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

const [COLUMNS, ROWS, RIVER] = [22, 16, 10];
const BRIDGES = [3, 12];
const STATIONS = {
  Quay: [2, 2],
  Mill: [7, 12],
  Market: [8, 4],
  "West End": [3, 11],
  Abbey: [13, 11],
  Harbour: [14, 3],
  Orchard: [19, 7],
  Heath: [18, 13],
};
let state = 7;
function random() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

const [nodes, ways] = [[], []];
const tagged = (tags) =>
  Object.entries(tags)
    .map(([key, value]) => `<tag k="${key}" v="${value}"/>`)
    .join("");
function node(column, row, tags = {}) {
  const [lon, lat] = [
    3 + 0.0028 * (column + 0.8 * Math.sin(row / 3)),
    54 + 0.0017 * (row + 0.5 * Math.cos(column / 4)),
  ];
  return nodes.push(
    `<node id="${nodes.length + 1}" lat="${lat.toFixed(6)}" lon="${lon.toFixed(6)}">${tagged(tags)}</node>`,
  );
}
const way = (ends, tags) =>
  ways.push(`<way id="${ways.length + 1}">${ends.map((end) => `<nd ref="${end}"/>`).join("")}${tagged(tags)}</way>`);

const junctions = Array.from({ length: COLUMNS }, (_, column) =>
  Array.from({ length: ROWS }, (_, row) => node(column + 0.3 * random(), row + 0.3 * random())),
);
for (const [column, line] of junctions.entries()) {
  for (const [row, junction] of line.entries()) {
    const isMain = BRIDGES.includes(row);
    if (column + 1 < COLUMNS && (isMain || (column !== RIVER && random() < 0.75))) {
      way([junction, junctions[column + 1][row]], {
        highway: isMain ? "secondary" : "residential",
        ...(row === 7 && { oneway: "yes" }),
      });
    }
    if (row + 1 < ROWS && (column % 5 === 2 || random() < 0.8))
      way([junction, line[row + 1]], { highway: column % 5 === 2 ? "tertiary" : "residential" });
    if (column !== RIVER && random() < 0.85)
      node(column + 0.35, row + 0.4, { building: "house", name: `House ${column + 1}-${row + 1}` });
  }
}
for (const [name, [column, row]] of Object.entries(STATIONS))
  node(column + 0.2, row + 0.2, { amenity: "fire_station", name });

const lines = [
  '<?xml version="1.0" encoding="UTF-8"?>',
  '<osm version="0.6" copyright="an invented town">',
  ...nodes,
  ...ways,
  "</osm>",
  "",
];
writeFileSync("examples/riverton.osm.gz", gzipSync(lines.join("\n"), { level: 9 }));
