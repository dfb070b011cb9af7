// Reads cases and judges sets. It shares no code with the product, so the two can't share a mistake.
// A case is a command line: `{ name, command, input, values?, flags }`.
import { readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { gunzipSync } from "node:zlib";
import Papa from "papaparse";
import { closedNeighbourhoods, withinHops, withinKm } from "./graphs.mjs";

const VALUED_FLAGS = ["budget", "size", "within", "hops", "times", "serve", "cover", "cost", "profit", "demand"];
/** All that the judge and the peers' model know. A case with any other flag is refused. */
const FLAGS = {
  ...Object.fromEntries(VALUED_FLAGS.map((name) => [name, { type: "string" }])),
  minimal: { type: "boolean" },
  total: { type: "boolean" },
};

function textOf(file) {
  const bytes = readFileSync(file);
  return (file.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}

const tableOf = (file) => Papa.parse(textOf(file), { header: true, skipEmptyLines: true, delimiter: "," }).data;
const optionalNumber = (text) => (text ? Number(text) : undefined);

/** Every question is compared as the greatest profit: the demand served, or the cost negated. */
export const asProfit = (command, value) => (command === "cheapest" ? 0 - value : value);

export function solveFlags({ budget, size, minimal }) {
  return ["--budget", budget, ...(size ? ["--size", size] : []), ...(minimal ? ["--minimal"] : [])].map(String);
}

/**
 * A table, or a folder that holds it as cases.csv. Its columns are name, and either command, input and flags, or graph
 * and budget with perhaps size and minimal. It may also have group, values and best.
 */
export function listedCases(path) {
  const file = statSync(path).isDirectory() ? join(path, "cases.csv") : path;
  const beside = (name) => (name ? resolve(dirname(file), name) : undefined);
  return tableOf(file).map((row, index) => {
    const { name, command = "solve", input, graph, best } = row;
    if (!name || !["solve", "cheapest", "coverage"].includes(command) || !(input || (graph && row.budget))) {
      const wanted = "a name, and either an input and solve, cheapest or coverage, or a graph and a budget";
      throw new Error(`${file}, line ${index + 2}: give ${wanted}.`);
    }
    const minimal = /^(yes|true|1)$/i.test(row.minimal);
    const flags = input ? (row.flags?.match(/\S+/g) ?? []) : solveFlags({ ...row, minimal });
    return {
      name,
      group: row.group || "cases",
      best: best ? asProfit(command, Number(best)) : undefined,
      traced: Boolean(input),
      prepare: () => ({ name, command, input: beside(input || graph), values: beside(row.values), flags }),
    };
  });
}

/** A case with the `servers` of each need, its amounts and its rules. Ids count from 1, in the order of the rows. */
export function loadCase(given) {
  const { values: rules } = parseArgs({ args: given.flags, options: FLAGS });
  const { servers, count, rows = given.values ? tableOf(given.values) : [] } = readInput(given.input, rules);
  const column = (role, length) => {
    const amounts = Array(length).fill(1);
    for (const row of rows) if (row.id <= length) amounts[row.id - 1] = Number(row[rules[role] ?? role] ?? 1);
    return amounts;
  };
  const demand = column("demand", servers.length);
  return {
    ...given,
    servers: rules.total ? servers.map((around, need) => around.filter((vertex) => vertex !== need)) : servers,
    cost: column("cost", count),
    profit: column("profit", count),
    demand,
    budget: optionalNumber(rules.budget),
    size: optionalNumber(rules.size),
    times: optionalNumber(rules.times),
    minimal: rules.minimal,
    leastServed: rules.serve && (numberIn(rules.serve, "%") * totalOf(demand)) / 100,
  };
}

function numberIn(text, unit) {
  if (!text?.endsWith(unit)) throw new Error(`The benchmark needs an amount in ${unit}, and found ${text ?? "none"}.`);
  return Number(text.slice(0, -unit.length));
}

/** A table of points, an OR-Library set cover file, or a PACE graph or hitting set file. */
function readInput(file, { within, hops = 1, cover }) {
  if (/\.csv(\.gz)?$/.test(file)) {
    const rows = tableOf(file);
    return { servers: withinKm(rows, numberIn(within, "km")), count: rows.length, rows };
  }
  if (/\.scp(\.gz)?$/.test(file)) return readSetCover(file);
  const lines = textOf(file).split("\n");
  const [, kind, vertices] = lines.find((line) => line.startsWith("p")).split(/\s+/);
  const count = Number(vertices);
  const lists = lines.filter((line) => /^\d/.test(line)).map((line) => line.match(/\d+/g).map((id) => id - 1));
  if (kind === "hs" || cover === "edges") return { servers: lists, count };
  return { servers: withinHops(closedNeighbourhoods({ count, ends: lists.flat() }), Number(hops)), count };
}

function readSetCover(file) {
  const [needCount, count, ...numbers] = textOf(file).match(/\S+/g).map(Number);
  let at = count;
  const servers = Array.from({ length: needCount }, () => {
    const first = at + 1;
    at = first + numbers[at];
    return numbers.slice(first, at).map((id) => id - 1);
  });
  return { servers, count, rows: numbers.slice(0, count).map((cost, index) => ({ id: index + 1, cost })) };
}

/** Adds decimals as integers, so that equal totals compare equal. */
function totalOf(amounts) {
  const places = amounts.reduce((most, amount) => Math.max(most, String(amount).split(".")[1]?.length ?? 0), 0);
  return amounts.reduce((total, amount) => total + Math.round(amount * 10 ** places), 0) / 10 ** places;
}

export const isPartial = ({ command, leastServed }) => command === "coverage" || leastServed !== undefined;

/** The `profit` of a valid set of vertices numbered from 0, or else the `fault` in it. */
export function judge(loaded, vertices) {
  const { command, servers, cost, profit, demand, budget, size, minimal, times = 1, leastServed } = loaded;
  const chosen = new Set(vertices);
  if (chosen.size < vertices.length) return { fault: "repeated vertex" };
  if (vertices.some((vertex) => cost[vertex] === undefined)) return { fault: "unknown vertex" };
  const serving = servers.map((around) => around.filter((vertex) => chosen.has(vertex)));
  const served = isPartial(loaded) ? totalOf(demand.filter((_, need) => serving[need].length >= times)) : undefined;
  if (served === undefined && serving.some((around) => around.length < times)) return { fault: "not dominating" };
  if (served < leastServed) return { fault: "too little served" };
  const spent = totalOf(vertices.map((vertex) => cost[vertex]));
  if (spent > budget) return { fault: "over budget" };
  if (size !== undefined && vertices.length !== size) return { fault: "wrong size" };
  if (minimal && new Set(serving.filter((around) => around.length === times).flat()).size < chosen.size) {
    return { fault: "not minimal" };
  }
  return { profit: command === "cheapest" ? 0 - spent : (served ?? totalOf(vertices.map((vertex) => profit[vertex]))) };
}
