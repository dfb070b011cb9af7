// Cases for least travel and reach, for today's sites, groups and capacities, and for further plans. Each has a `name`, a
// `group`, and `prepare`, which writes its files and gives its command line.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { generatedCase } from "./generate.mjs";
import { below, randomFrom } from "./graphs.mjs";
import { commandLine } from "./solvers.mjs";
import { townsOf } from "./towns.mjs";

/** `points` are invented, on a plane. A country's towns are real, and their costs, capacities and today's sites invented. */
const LINES = {
  travel: [
    "nearest points100 --size 5",
    "nearest points200 --size 10",
    "nearest points400 --size 20",
    "nearest points800 --size 10",
    "reach points100 --max-size 5",
    "reach points200 --max-size 10",
    "reach points400 --max-size 20",
  ],
  rules: [
    "coverage pl --within 30km --existing today --add 20",
    "coverage pl --within 30km --existing today --move 10",
    "coverage pl --within 30km --existing today --close 10",
    "cheapest pl --within 30km --group region --serve-each 80%",
    "coverage pl --within 30km --max-size 40 --group region --serve-each 30%",
    "coverage pl --within 30km --max-size 40 --site-group region --max-each 3",
    "cheapest pl --within 30km --serve 70% --site-group region --min-each 3",
    "coverage pl --within 30km --max-size 40 --times 2",
  ],
  capacity: [
    "coverage pl --within 30km --capacity beds --budget 5000",
    "cheapest pl --within 30km --capacity beds --serve 60%",
    "coverage dk --within 20km --capacity beds --budget 2000",
    "cheapest dk --within 30km --capacity beds --serve 80%",
    "nearest dk --capacity beds --budget 5000",
  ],
  large: ["nearest places1000000 --size 10"],
  firmness: [
    "solve road.unrelated.medium --plans 10",
    "solve grid.unrelated.medium --plans 10",
    "coverage nl --within 15km --max-size 15 --plans 10",
    "cheapest se --within 40km --plans 10",
    "nearest dk --size 10 --plans 10",
    "coverage nl --within 8km --max-size 50 --replacement",
    "nearest dk --size 50 --replacement",
  ],
};

export function planningCases({ seed, folder }) {
  mkdirSync(folder, { recursive: true });
  return Object.entries(LINES).flatMap(([group, lines]) =>
    lines.map((name) => {
      const [question, source, ...flags] = name.split(" ");
      return { name, group, prepare: () => [question, ...inputOf(source, seed, folder), ...flags] };
    }),
  );
}

/** The lines `command => expected` of a list, under their `[group]`. Files are named from the list's folder. */
export function listedLines(file) {
  let group;
  return readFileSync(file, "utf8")
    .split("\n")
    .flatMap((line) => {
      group = /^\[(.*)\]/.exec(line)?.[1] ?? group;
      if (line.startsWith("#") || !line.includes(" => ")) return [];
      const words = line
        .split(" => ")[0]
        .replace(/ -t \d+/, "")
        .split(" ");
      const isFile = (word) => /\.(csv|json|gz)$/.test(word);
      const name = words.filter((word, i) => !isFile(word) && !isFile(words[i + 1] ?? "")).join(" ");
      return { name, group, prepare: () => words.map((word) => (isFile(word) ? resolve(dirname(file), word) : word)) };
    });
}

function inputOf(source, seed, folder) {
  if (source.includes(".")) return commandLine(generatedCase(source, 2000, seed, folder).prepare()).slice(1);
  const random = randomFrom(`${source}-s${seed}`);
  const write = (name, header, rows) => {
    const file = join(folder, `planning-${name}-s${seed}.csv`);
    writeFileSync(file, `id,${header}\n${rows.map((row, i) => `${name[0]}${i + 1},${row}\n`).join("")}`);
    return file;
  };
  const [, kind, count] = /^([a-z]+)(\d*)$/.exec(source);
  const points = (length, more = () => []) =>
    Array.from({ length }, () => [below(random, 1e5), below(random, 1e5), ...more()]);
  if (count) {
    const places = write(
      source,
      "x,y,demand",
      points(Number(count), () => [1 + below(random, 100)]),
    );
    return kind === "points" ? [places] : ["--sites", write("sites", "x,y", points(100)), "--places", places];
  }
  const towns = townsOf(source, random);
  const people = towns.reduce((sum, { population }) => sum + population, 0);
  const rows = towns.map(({ lat, lon, cost, population, region }) => {
    const beds = Math.round((people * (1 + below(random, 4))) / 100_000) * 1000;
    return [lat, lon, cost, population, `r${region}`, beds, random() < 0.01 ? "yes" : "no"];
  });
  return [write(source, "lat,lon,cost,population,region,beds,today", rows)];
}
