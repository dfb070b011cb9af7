// Everything that is given is used, or the reading says why not. All data is invented.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readProblem } from "../../src/formats/index.js";
import { cheapest, coverage } from "../../src/index.js";
import { file, refusal } from "./helpers.js";

const SITES = "name,cost\nKiln,8\nWharf,3\n";
const PLACES = "name,population\nAspen,210\nBeech,480\nHazel,65\n";
const POINTS = "name,lat,lon,population\nAspen,48.2,16.3,210\nBeech,48.2,16.33,480\n";
/** Only Kiln reaches all within 10 minutes. */
const MINUTES = [
  [4, 7, 9],
  [3, 25, 5],
];
const NAMES = [
  ["Kiln", "Wharf"],
  ["Aspen", "Beech", "Hazel"],
];
const longTable = (header, row) =>
  [
    header,
    ...MINUTES.flatMap((times, s) => times.map((time, p) => row(NAMES[0][s], NAMES[1][p], time, 3 * s + p))),
  ].join("\n");

function open(graph, { sites, places, ...options }) {
  const files = (name, texts) => texts && [texts].flat().map((text, i) => file(`${name}${i || ""}.csv`, text));
  const name = typeof graph === "string" ? "g.csv" : "g.json";
  return readProblem(graph && file(name, typeof graph === "string" ? graph : JSON.stringify(graph)), {
    ...options,
    sites: files("s", sites),
    places: files("p", places),
  });
}
const withTables = (graph, options) => open(graph, { sites: SITES, places: PLACES, within: "10min", ...options });
const planOf = async (reading) => (await cheapest((await reading).problem)).vertices;
const warningsOf = async (reading) => (await reading).warnings.join("\n");

describe("the reading", () => {
  test("gives each column its role and why, and calls no used one unused", async () => {
    const { reading, notes } = await open("a,b,metres\n1,2,50\n2,3,70\n", {
      from: "a",
      to: "b",
      along: "metres",
      within: "1km",
      sites: "name,node,rent,note\nKiln,1,4,x\n",
      cost: "rent",
      profit: "none",
    });
    expect(
      reading.map(({ role, columns }) => [role, columns.map((column) => Object.values(column).join(" "))]),
    ).toEqual([
      ["edges", ["a from named", "b to named", "metres along named"]],
      ["sites", ["name id known", "node node known", "rent cost named", "note unused"]],
    ]);
    expect(notes.join()).toMatch(/did not use "note"\./);
  });

  test.each([[{ sheet: "A" }], [{ layer: "A" }], [{ unit: "km" }], [{ from: "A" }]])(
    "warns of the idle option %j",
    async (options) => {
      const given = { sites: POINTS, places: POINTS, within: "1km", cost: "none", profit: "none", ...options };
      expect(await warningsOf(open(undefined, given))).toMatch(/^--\w+ "\w+" went unused/);
      expect(await refusal(open(undefined, { ...given, strict: true }))).toMatch(/With strict/);
    },
  );

  test("warns of pairs that play no part", async () => {
    expect(await warningsOf(open("from,to\nAspen,Beech\n", { sites: POINTS, places: POINTS, within: "1km" }))).toMatch(
      /plays no part/,
    );
  });

  test("has no doubt about the examples", async () => {
    const example = (name) => file(name, readFileSync(new URL(`../../examples/${name}`, import.meta.url)));
    const clinics = {
      sites: example("clinics/sites.csv"),
      places: example("clinics/places.csv"),
      profit: "none",
      strict: true,
    };
    for (const [graph, options] of [
      ["town.json"],
      ["figure-1.json"],
      ["town/links.csv", { vertices: example("town/sites.csv") }],
      ["clinics/trips.csv", { ...clinics, within: "10min", radius: "none" }],
      [undefined, { ...clinics, radius: "reach" }],
    ])
      expect((await readProblem(graph && example(graph), options)).warnings).toEqual([]);
  });
});

describe("several files of one side", () => {
  const standing = "Name;Latitude;Longitude;Price;required\nWharf;48,2;16,33;2,5;yes\n";
  const proposed = "code,Y,X,cost\n7,48.2,16.3,8.25\n";
  const given = { sites: [standing, proposed], places: POINTS, within: "1km" };

  test("are joined, each by its own columns and marks", async () => {
    const { problem, reading } = await open(undefined, { ...given, for: "s1.csv:lat=Y;s1.csv:lon=X;s1.csv:id=code" });
    expect(await cheapest(problem)).toMatchObject({ cost: 10.75, vertices: ["Wharf", "7"] });
    expect(reading.map(({ file }) => file)).toEqual(["s.csv", "s1.csv", "p.csv"]);
  });

  test("a fault names its own file and line", async () => {
    expect(
      await refusal(open(undefined, { ...given, sites: [standing, "name,lat,lon,cost\nA,1,1,1\nB,1,1,tbc\n"] })),
    ).toMatch(/^s1.csv, line 3: the cost "tbc"/);
    expect(await refusal(open(undefined, { ...given, sites: standing, for: "sights:id=Name" }))).toMatch(
      /--for names "sights"/,
    );
  });

  test("a header is chosen for one alone", async () => {
    const sites = "name,lat,lon\nold,0,0\nname,lat,lon\nKiln,48.2,16.3\n";
    expect(
      (await open(undefined, { sites, places: POINTS, within: "1km", for: "sites:header=3" })).problem.ids,
    ).toEqual(["Kiln", "Aspen", "Beech"]);
  });
});

describe("the flag that a refusal names works", () => {
  const atPoints =
    (sites, places = POINTS) =>
    (options) =>
      open(undefined, { sites, places, within: "5km", demand: "population", ...options });
  test.each([
    ["--skip-unplaced", atPoints("name,lat,lon\nLost,,\nKiln,48.2,16.3\n"), { skipUnplaced: true }, ["Kiln"]],
    [
      "--default-demand",
      atPoints("name,lat,lon\nKiln,48.2,16.3\n", `${POINTS}Hazel,48.2,16.3,\n`),
      { defaultDemand: 0 },
      ["Kiln"],
    ],
    ["--id none", atPoints("name,lat,lon,cost\nA,48.2,16.3,2\nA,48.2,16.3,1\n"), { id: "none" }, [2]],
    [
      "--unit min",
      (options) =>
        withTables(
          longTable("Filiale,Kunde,Fahrzeit", (...row) => row.slice(0, 3)),
          options,
        ),
      { unit: "min" },
      ["Kiln"],
    ],
    [
      "--distance",
      (options) =>
        withTables(
          longTable("from,to,walk_min,car_min", (s, p, time) => [s, p, time, 1]),
          options,
        ),
      { distance: "walk_min" },
      ["Kiln"],
    ],
  ])("%s", async (flag, read, followed, plan) => {
    expect(await refusal(read({}))).toContain(flag);
    expect(await planOf(read(followed))).toEqual(plan);
  });
});

describe("pairs", () => {
  const seconds = MINUTES.map((row) => row.map((time) => (time > 20 ? null : 60 * time)));
  const cells = (cell) => seconds.map((row, s) => row.map((time, p) => cell(time, s, p)));
  test.each([
    ["row numbers first", longTable('"",demand_id,facility_id,minutes', (s, p, time, i) => [i + 1, p, s, time])],
    [
      "a code and a name for each end",
      longTable("from__name,from__x,to__name,to__x,time_m", (s, p, time) => [s, 1, p, 2, time]),
    ],
    ["-1 for no route", longTable("from,to,minutes", (s, p, time) => [s, p, time > 20 ? -1 : time])],
    [
      "clock times",
      longTable("from,to,duration", (s, p, time) => [s, p, `0 days 00:${String(time).padStart(2, "0")}:00`]),
    ],
    [
      "records in JSON",
      cells((time, s, p) => ({ origin: NAMES[0][s], destination: NAMES[1][p], seconds: time })).flat(),
    ],
    ["the places first", longTable("from,to,minutes", (s, p, time) => [p, s, time])],
    ["OSRM", { durations: seconds, distances: cells(() => 1) }],
    ["GraphHopper", { times: seconds, distances: cells(() => 1) }],
    ["Valhalla", { sources_to_targets: cells((time, s, p) => ({ time, distance: 1, from_index: s, to_index: p })) }],
    ["Valhalla, concise", { sources_to_targets: { durations: seconds, distances: cells(() => 1) } }],
    [
      "Google",
      {
        rows: cells((value) =>
          value ? { duration: { value }, distance: { value: 1 } } : { status: "ZERO_RESULTS" },
        ).map((elements) => ({ elements })),
      },
    ],
    [
      "Google Routes",
      cells((time, s, p) => ({
        originIndex: s || undefined,
        destinationIndex: p || undefined,
        ...(time ? { duration: `${time}s`, condition: "ROUTE_EXISTS" } : { condition: "ROUTE_NOT_FOUND" }),
      }))
        .flat()
        .reverse(),
    ],
    ["a row for each place", { durations: seconds[0].map((_, p) => seconds.map((row) => row[p])) }],
  ])("%s", async (_, graph) => expect(await planOf(withTables(graph))).toEqual(["Kiln"]));

  test("between all zones, of which some are sites", async () => {
    const matrix = "Town,A,B,C\nA,0,6,13\nB,6,0,7\nC,13,7,0\n";
    expect(await planOf(open(matrix, { within: 10 }))).toEqual(["B"]);
    expect(await planOf(open(matrix, { within: 10, sites: "id\nA\nC\n" }))).toEqual(["A", "C"]);
  });

  test("with numbers for ids, the tables tell which end is which, or the reading warns", async () => {
    const graph = "from,to,minutes\n1,1,4\n2,1,5\n3,1,6\n1,2,50\n";
    const places = "id\n1\n2\n3\n";
    expect(await planOf(open(graph, { within: 10, places, sites: "id\n1\n2\n" }))).toEqual([1]);
    expect(await warningsOf(open(graph, { within: 10, places }))).toMatch(/fit better the other way round/);
  });

  test("a site may be the area that it serves", async () => {
    const sites =
      'name,WKT\nRing,"POLYGON((16 48,17 48,17 49,16 49,16 48),(16.29 48.1,16.31 48.1,16.31 48.3,16.29 48.3,16.29 48.1))"\n';
    expect(await coverage((await open(undefined, { sites, places: POINTS })).problem, { maxSize: 1 })).toMatchObject({
      served: 480,
    });
  });

  test("with columns renamed, reordered and added, the answer is the same or the reading says why not", async () => {
    const headings = [
      ["origin", "site", "Von", "from_id", "a"],
      ["destination", "place", "Nach", "to_id", "b"],
      ["minutes", "time_min", "Fahrzeit", "t"],
      ["note", "rank", "walk_min", "tag"],
    ];
    const outcomes = { same: 0, said: 0 };
    await fc.assert(
      fc.asyncProperty(
        fc.tuple(...headings.map((names) => fc.constantFrom(...names))),
        fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
        fc.constantFrom(undefined, "x", 1),
        fc.constantFrom("cost", "Price", "rent"),
        async (names, order, extra, cost) => {
          const pick = (row) => order.filter((column) => column < 3 || extra).map((column) => row[column]);
          const graph = longTable(pick(names).join(), (s, p, time) => pick([s, p, time, extra]));
          const reading = await withTables(graph, {
            within: 10,
            profit: "none",
            sites: SITES.replace("cost", cost),
          }).catch((error) => {
            expect(error.name).toBe("InputError");
            return { warnings: [error.message] };
          });
          outcomes[reading.warnings.length > 0 ? "said" : "same"]++;
          if (reading.warnings.length === 0)
            expect(await cheapest(reading.problem)).toMatchObject({ cost: 8, vertices: ["Kiln"] });
        },
      ),
      { seed: 1, numRuns: 600 },
    );
    expect(Math.min(outcomes.same, outcomes.said)).toBeGreaterThan(60);
  });
});

test.each([
  [
    /swapped in one of the files/,
    undefined,
    { sites: "name,lat,lon\nKiln,16.3,48.2\n", places: POINTS, within: "1km" },
  ],
  [/"Hazel": far from all others/, undefined, { sites: POINTS, places: `${POINTS}Hazel,16.3,48.2,5\n`, within: "1km" }],
  [/every one is empty/, longTable("site,place,minutes", (s, p) => [s, p, ""]), { within: 10 }],
  [
    /all 3 ways of "Wharf" are 0/,
    longTable("site,place,minutes", (s, p, time) => [s, p, s === "Wharf" ? 0 : time]),
    { within: 10 },
  ],
  [/far more than the longest way/, longTable("site,place,minutes", (...row) => row.slice(0, 3)), { within: 600 }],
  [/in 3 pieces/, "from,to,length\na,b,1\nc,d,1\ne,f,1\n", { along: "length", within: 5 }],
  [/fractions, such as 1.2/, undefined, { sites: POINTS, places: POINTS.replace("210", "1.2"), within: "1km" }],
  [
    /moved the point of row 1 by 4,000 m/,
    { durations: [[1, 2]], sources: [{ location: [1, 1], distance: 4000 }] },
    { within: "1min" },
  ],
])("the problem itself is checked: %s", async (doubt, graph, options) => {
  expect(await warningsOf(open(graph, options))).toMatch(doubt);
});
