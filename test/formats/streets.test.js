// Streets of every source. All data is invented: a grid whose unit is 0.001 degrees at the equator, or 111.2 m.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readProblem, writeProblem } from "../../src/formats/index.js";
import { writeDistances } from "../../src/formats/write/distances.js";
import { coverage } from "../../src/index.js";
import { generator } from "../support/generate.js";
import { file, refusal } from "./helpers.js";

const UNIT = 111.195;
const degrees = (point) => point.map((value, axis) => value / 1000 + (axis === 0 ? 9 : 0));
const table = (name, points) =>
  file(name, ["id,lon,lat", ...points.map((point, i) => `${name[0]}${i},${degrees(point)}`)].join("\n"));

/** Each way is its tags and its points. A point's third item is its own tags. */
function osm(ways) {
  const tagged = (tags = {}) =>
    Object.entries(tags)
      .map(([k, v]) => `<tag k="${k}" v="${v}"/>`)
      .join("");
  const nodes = new Map(ways.flatMap(([, ...points]) => points.map((point) => [String(point.slice(0, 2)), point])));
  const idOf = (point) => [...nodes.keys()].indexOf(String(point.slice(0, 2))) + 1;
  const lines = [
    ...[...nodes.values()].map(
      (point) =>
        `<node id="${idOf(point)}" lon="${degrees(point)[0]}" lat="${degrees(point)[1]}">${tagged(point[2])}</node>`,
    ),
    ...ways.map(
      ([tags, ...points], i) =>
        `<way id="${i + 1}">${points.map((point) => `<nd ref="${idOf(point)}"/>`).join("")}<nd ref="999999"/>${tagged(tags)}</way>`,
    ),
  ];
  return file("t.osm", `<osm>${lines.join("\n")}</osm>`);
}
function geojson(ways) {
  const features = ways.map(([properties, ...points]) => ({
    type: "Feature",
    properties,
    geometry: { type: "LineString", coordinates: points.map((point) => degrees(point.slice(0, 2))) },
  }));
  return file("t.geojson", JSON.stringify({ type: "FeatureCollection", features }));
}
const open = (graph, sites, places, options) =>
  readProblem(graph, {
    along: "length",
    ...options,
    sites: table("sites.csv", sites),
    places: table("places.csv", places),
  });
async function ways(...args) {
  return [...writeDistances((await open(...args)).problem)].slice(1).map((line) => Number(line.split(",")[2]));
}
const units = async (...args) => (await ways(...args)).map((metres) => Number((metres / UNIT).toFixed(2)));

const ROAD = { highway: "residential" };
/** From 0,0 to 2,0 it is 2 by the street under test, and 4 around it. */
const block = (tags, middle) => [
  [tags, [0, 0], [1, 0, middle], [2, 0]],
  [ROAD, [2, 0], [2, 1], [0, 1], [0, 0]],
];

test.each([
  [ROAD, "car", 2],
  [{ ...ROAD, oneway: "-1" }, "car", 4],
  [{ ...ROAD, oneway: "-1" }, "foot", 2],
  [{ ...ROAD, oneway: "-1" }, "bike", 4],
  [{ ...ROAD, oneway: "-1", "oneway:bicycle": "no" }, "bike", 2],
  [{ highway: "footway" }, "car", 4],
  [{ highway: "footway" }, "bike", 4],
  [{ highway: "footway", bicycle: "yes" }, "bike", 2],
  [{ highway: "motorway" }, "foot", 4],
  [{ ...ROAD, access: "private" }, "car", 4],
  [{ ...ROAD, access: "no", foot: "yes" }, "foot", 2],
  [{ ...ROAD, "motor_vehicle:forward": "no" }, "car", 4],
  [{ highway: "footway", bicycle: "dismount" }, "bike", 2],
  [{ route: "ferry" }, "foot", 2],
  [{ route: "ferry" }, "car", 4],
  [{ route: "ferry", motorcar: "yes" }, "car", 2],
])("%j by %s", async (tags, by, expected) => {
  expect(await units(osm(block(tags)), [[0, 0]], [[2, 0]], { by })).toEqual([expected]);
  if (tags.highway) expect(await units(geojson(block(tags)), [[0, 0]], [[2, 0]], { by })).toEqual([expected]);
});

test("barriers, roundabouts, the way that trips run, and speeds", async () => {
  const there = (map, options) => units(osm(map), [[0, 0]], [[2, 0]], options);
  const bollard = block(ROAD, { barrier: "bollard" });
  expect([await there(bollard), await there(bollard, { by: "bike" })]).toEqual([[4], [2]]);
  const round = block({ ...ROAD, junction: "roundabout" });
  expect([await there(round), await there(round, { travel: "to-site" })]).toEqual([[2], [4]]);
  const kmAnHour = async (tags, options) => (3.6 * 2) / (await there(block(tags), { along: "time", ...options }))[0];
  expect(await kmAnHour(ROAD)).toBeCloseTo(25, 0);
  expect(await kmAnHour({ ...ROAD, maxspeed: "15 mph" })).toBeCloseTo(19.3, 0);
  expect(await kmAnHour(ROAD, { speed: "10km/h" })).toBeCloseTo(10, 0);
});

test("a ferry takes its stated time, and a locked gate stays shut", async () => {
  const ferry = [
    [{ route: "ferry", duration: "00:45" }, [0, 0], [1, 0], [2, 0]],
    [ROAD, [2, 0], [3, 0]],
  ];
  for (const map of [osm(ferry), geojson(ferry)])
    expect(await ways(map, [[0, 0]], [[2, 0]], { by: "foot", along: "time" })).toEqual([2700]);
  expect(await units(osm(block(ROAD, { barrier: "gate", locked: "yes" })), [[0, 0]], [[2, 0]])).toEqual([4]);
});

test.each([
  [{ highway: "primary", tunnel: "yes" }, 0.05, 2.95],
  [{ highway: "motorway" }, 0.25, 2.75],
  [{ highway: "motorway" }, 0.05, 1.05],
])("a point near %j, %d off, has a way of %d", async (tags, off, expected) => {
  for (const map of [osm, geojson])
    expect(await units(map(block(tags)), [[0, 0]], [[1, off]], { by: "car" })).toEqual([expected]);
});

test("positions on the ways are read, and what is missing is named", async () => {
  const nd = (ref, x) => `<nd ref="${ref}"${x === undefined ? "" : ` lon="${9 + x / 1000}" lat="0"`}/>`;
  const map = (...nodes) =>
    file("t.osm", `<osm><way id="1">${nodes.join("")}<tag k="highway" v="primary"/></way></osm>`);
  expect(await units(map(nd(1, 0), nd(2, 3)), [[0, 0]], [[2, 0]])).toEqual([2]);
  const { warnings } = await readProblem(map(nd(1, 0), nd(2, 3), nd(3), nd(4)), {
    siteTag: "highway=primary,secondary",
    placeTag: "highway",
    within: "1km",
  });
  expect(warnings.join()).toMatch(/left out 2 stretches of street.*nothing with the tag "secondary"/);
});

test("lines join inside and by a hair, but not under a bridge", async () => {
  const [across, up] = [
    [{}, [0, 0], [1, 0], [2, 0]],
    [
      [1, -1],
      [1, 0],
      [1, 1],
    ],
  ];
  const round = [{}, [2, 0], [2, 1], [1, 1]];
  const way = (...lines) => units(geojson([across, round, ...lines]), [[0, 0]], [[1, 1]]);
  expect([
    await way([{}, ...up]),
    await way([{ bridge: "yes" }, ...up]),
    await way([{}, [1, -1], [1, 1]]),
    await way([{}, [0.5, 0.001], [0.5, 1], [1, 1]]),
  ]).toEqual([[2], [4], [4], [2]]);
});

test("a point stands beside its street, passes a stub over, and keeps to its island", async () => {
  const map = osm([
    [ROAD, [0, 0], [9, 0]],
    [ROAD, [2, 0.6], [3, 0.6]],
    [ROAD, [0, 20], [4, 20]],
  ]);
  expect(
    await units(
      map,
      [
        [2.5, 0.5],
        [1, 20],
      ],
      [
        [4, 0.25],
        [3, 20],
      ],
    ),
  ).toEqual([2.25, 2]);
  expect(
    (
      await open(
        map,
        [[0, 0]],
        [
          [1, 0],
          [5, 8],
        ],
      )
    ).warnings.join(),
  ).toMatch(/1 row is over 250 m from any street: "p1"/);
});

test("on random one-way grids, routes are those of Floyd's method on the cut streets", async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const { int, pick } = generator(seed);
    const away = new Map();
    const lines = [0, 4, 8].flatMap((at) =>
      [
        [0, 1],
        [1, 0],
      ].map(([across, up]) => {
        const points = Array.from({ length: 9 }, (_, i) => [across * i + up * at, up * i + across * at]);
        const oneway = at === 4 ? pick(["yes", "-1", "no"]) : "no";
        for (let i = 1; i < 9; i++) {
          if (oneway !== "-1") away.set(`${points[i - 1]} ${points[i]}`, 1);
          if (oneway !== "yes") away.set(`${points[i]} ${points[i - 1]}`, 1);
        }
        return { points, way: [{ ...ROAD, oneway }, points[0], points[4], points[8]] };
      }),
    );
    const all = lines.flatMap(({ points }) => points);
    const between = (a, b) => (String(a) === String(b) ? 0 : (away.get(`${a} ${b}`) ?? Infinity));
    for (const via of all)
      for (const a of all)
        for (const b of all) away.set(`${a} ${b}`, Math.min(between(a, b), between(a, via) + between(via, b)));
    const [sites, places] = [6, 12].map((length) => Array.from({ length }, () => all[int(0, all.length - 1)]));
    expect(await units(osm(lines.map(({ way }) => way)), sites, places), `seed ${seed}`).toEqual(
      sites.flatMap((site) => places.map((place) => between(site, place))),
    );
  }
});

test.each([
  [
    "source,target,cost,reverse_cost\n1,2,5,-1\n2,3,5,7\n3,1,-1,30\n",
    { along: "cost" },
    [
      [1, 3, 10],
      [3, 2, 7],
    ],
  ],
  [
    "from,to,length_m,oneway\n1,2,100,yes\n2,3,100,no\n",
    { along: "length_m", speed: "36km/h" },
    [
      [1, 3, 20],
      [3, 2, 10],
    ],
  ],
  [
    "from_id,to_id,d\n1,2,5\n2,3,5\n3,2,7\n",
    { along: "d" },
    [
      [1, 3, 10],
      [3, 2, 7],
    ],
  ],
])("a table of streets follows its one-way streets: %j", async (text, options, expected) => {
  const given = { ...options, sites: file("s.csv", "id\n1\n3\n"), places: file("p.csv", "id\n1\n2\n3\n") };
  const rows = [...writeDistances((await readProblem(file("g.csv", text), given)).problem)];
  expect(rows).toEqual(expect.arrayContaining(expected.map(String)));
  expect(rows.join(" ")).not.toContain("3,1,");
});

const RIVERTON = { siteTag: "amenity=fire_station", placeTag: "building", within: "3min" };
const stored = (path) => file(path, readFileSync(new URL(`../../${path}`, import.meta.url)));
const PBF = stored("test/fixtures/maps/riverton.osm.pbf");

test("PBF, XML and a problem file give one answer, and it credits the map", async () => {
  const { problem } = await readProblem(PBF, RIVERTON);
  const others = [
    await readProblem(stored("examples/riverton.osm.gz"), RIVERTON),
    await readProblem(file("p.json", await writeProblem(problem, "json"))),
  ];
  const { served, credit } = await coverage(problem, { maxSize: 2 });
  expect([served > 100, credit]).toEqual([true, expect.stringContaining("OpenStreetMap contributors")]);
  for (const other of others) expect((await coverage(other.problem, { maxSize: 2 })).served).toBe(served);
});

test.each([
  [/damaged or incomplete/, file("t.pbf", PBF.bytes.subarray(0, 3000)), RIVERTON],
  [
    /damaged or incomplete/,
    file(
      "t.pbf",
      PBF.bytes.map((byte, at) => (at === 2000 ? ~byte : byte)),
    ),
    RIVERTON,
  ],
  [
    /history file/,
    file("t.osm", '<osm><node id="1" version="1" lat="0" lon="0"/><node id="1" version="2" lat="0" lon="0"/></osm>'),
    RIVERTON,
  ],
  [/no streets for car/, osm([[{ highway: "path" }, [0, 0], [1, 0]]]), RIVERTON],
  [/no node or way with the tag "amenity=firestation"/, PBF, { ...RIVERTON, siteTag: "amenity=firestation" }],
  [/needs sites and places/, PBF, {}],
  [/its points lie outside/, PBF, { ...RIVERTON, siteTag: undefined, sites: table("s.csv", [[0, 0]]) }],
  [/Give car, bike or foot/, PBF, { ...RIVERTON, by: "bus" }],
])("is refused: %s", async (message, graph, options) => {
  expect(await refusal(readProblem(graph, options))).toMatch(message);
});
