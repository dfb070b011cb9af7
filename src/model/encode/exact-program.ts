// The textbook 0-1 program of a question in whole numbers of any size, with nothing rounded and nothing presolved.

import { add, type Decimal, decimalOf, multiply, wholeSteps } from "../decimal.js";
import { InputError } from "../errors.js";
import { hasCapacities } from "../flow/loads.js";
import { groupsOf } from "../groups.js";
import { demandOf, type Joined, type Problem } from "../problem.js";
import { shareOf } from "../spec/checks.js";
import { isAboutTrips, QUESTIONS, type Question } from "../spec/questions.js";
import { partialRule } from "../spec/rules.js";
import { forListingNeeds } from "./encode.js";
import { EXCLUDED, needsOf } from "./needs.js";
import { siteRowsOf } from "./site-rows.js";

/** No column comes twice, and no value is 0. */
export interface Terms {
  readonly columns: readonly number[];
  readonly values: readonly bigint[];
}

export interface ExactRow extends Terms {
  readonly name: string;
  /** The sum is at least the limit with 1, and at most with -1. */
  readonly sense: 1 | -1;
  readonly limit: bigint;
}

export interface ExactProgram {
  /** Of the columns. The first `siteCount` are the vertices that can be chosen. */
  readonly names: readonly string[];
  readonly siteCount: number;
  /** To be minimised. */
  readonly objective: Terms;
  /** What 1 of the objective is in the question's own field: negative where that is to be great. */
  readonly unit: Decimal;
  /** Row i decides the column `siteCount + i`, if there is one: that is best set to 1 wherever the row allows. */
  readonly rows: readonly ExactRow[];
}

/** What writing or checking a certificate takes for each site and need, and for each pair of the two. */
const BYTES = { each: 1500, pair: 80 };
const ZERO: Decimal = { digits: 0n, exponent: 0 };

/** Refuses what needs more than 0-1 columns. `product` names what was asked for. */
export function checkZeroOne(problem: Problem, question: Question, product: string): void {
  if (isAboutTrips(question))
    throw new InputError(`${product} is only for solve, cheapest and coverage, and not for ${question}.`);
  if (hasCapacities(problem)) throw new InputError(`${product} cannot hold capacities. Leave out one of them.`);
}

/** The problem's rules must be those of the question: see `posed`. `megabytes` is the room for a certificate of it. */
export function exactProgram(problem: Joined, question: Question, megabytes = Infinity): ExactProgram {
  const { vertexCount, siteCount = vertexCount, rules = {} } = problem;
  const { field, sense } = QUESTIONS[question];
  const candidateOf = new Int32Array(vertexCount).map((_, vertex) => (vertex < siteCount ? vertex : EXCLUDED));
  const { needs, servers, times, vertexOfNeed, unservable } = needsOf(forListingNeeds(problem), candidateOf, siteCount);
  const needed = Math.ceil(
    (BYTES.each * (siteCount + vertexOfNeed.length) + BYTES.pair * servers.items.length) / 2 ** 20,
  );
  if (needed > megabytes)
    throw new InputError(`a certificate of this problem needs about ${needed} MB. Give a higher memory limit.`);
  const sites = Array.from(candidateOf.subarray(0, siteCount));
  const amounts = (of: Float64Array | undefined) => sites.map((site) => decimalOf(of ? of[site] : 1));
  const isPartial = partialRule(rules) !== undefined;
  const numbers = Array.from(vertexOfNeed, (vertex, need) => 1 + (rules.cover === "edges" ? need : vertex));
  const rows: ExactRow[] = [];
  const count = (name: string, ones: ArrayLike<number>, sense: 1 | -1, limit: number, last?: number, value = 0) => {
    const columns = Array.from(ones);
    const values = new Array<bigint>(columns.length).fill(1n);
    if (last !== undefined && value !== 0) {
      columns.push(last);
      values.push(BigInt(value));
    }
    rows.push({ name, columns, values, sense, limit: BigInt(limit) });
  };
  const serversOf = (need: number) => servers.items.subarray(servers.start[need], servers.start[need + 1]);

  for (const [need, number] of rules.minimal ? numbers.entries() : []) {
    const own = serversOf(need);
    count(`private${number}`, own, -1, own.length, siteCount + need, own.length - (times?.[need] ?? 1));
  }
  for (const [need, number] of numbers.entries()) {
    const wanted = times?.[need] ?? 1;
    if (isPartial) count(`serve${number}`, serversOf(need), 1, 0, siteCount + need, -wanted);
    else count(`serve${number}`, serversOf(need), 1, wanted);
  }
  if (!isPartial && unservable.includes(1)) count(`unservable${unservable.indexOf(1) + 1}`, [], 1, 1);
  if (rules.budget !== undefined) rows.push(wholeRow("budget", amounts(problem.cost), 0, -1, decimalOf(rules.budget)));
  if (rules.size !== undefined) count("minSize", sites, 1, rules.size);
  const most = Math.min(rules.size ?? Infinity, rules.maxSize ?? Infinity);
  if (most < Infinity) count("maxSize", sites, -1, most);
  for (const [i, { vertices, weights, least = -Infinity, most = Infinity }] of siteRowsOf(problem).entries()) {
    const terms: Decimal[] = [];
    for (let k = 0; k < vertices.length; k++)
      if (vertices[k] < siteCount) terms[vertices[k]] = add(terms[vertices[k]] ?? ZERO, decimalOf(weights?.[k] ?? 1));
    if (least > -Infinity) rows.push(wholeRow(`least${i + 1}`, terms, 0, 1, decimalOf(least)));
    if (most < Infinity) rows.push(wholeRow(`most${i + 1}`, terms, 0, -1, decimalOf(most)));
  }
  const staying = (rules.close ?? rules.move) === undefined ? problem.existing : undefined;
  for (const site of sites) {
    if (problem.forbidden?.[site]) count(`forbidden${site + 1}`, [site], -1, 0);
    if (problem.required?.[site]) count(`required${site + 1}`, [site], 1, 1);
    else if (rules.minimal && !staying?.[site]) {
      const own = needs.items.subarray(needs.start[site], needs.start[site + 1]).map((need) => siteCount + need);
      count(`minimal${site + 1}`, own, 1, 0, site, -1);
    }
  }

  const needOf = new Int32Array(vertexCount).fill(-1);
  for (const [need, vertex] of vertexOfNeed.entries()) needOf[vertex] = need;
  const demandAmong = (vertices: Iterable<number>) => {
    const byNeed: Decimal[] = [];
    let total = ZERO;
    for (const vertex of vertices) {
      if (problem.exempt?.[vertex]) continue;
      const [demand, need] = [decimalOf(demandOf(problem, vertex)), needOf[problem.pairs.standIn?.[vertex] ?? vertex]];
      total = add(total, demand);
      if (need >= 0) byNeed[need] = add(byNeed[need] ?? ZERO, demand);
    }
    return { byNeed, total };
  };
  const share = (name: string, wanted: string | number, vertices: Iterable<number>) => {
    const { byNeed, total } = demandAmong(vertices);
    rows.push(wholeRow(name, byNeed, siteCount, 1, multiply(total, decimalOf(shareOf(wanted)))));
  };
  if (rules.serve !== undefined) share("share", rules.serve, needOf.keys());
  if (rules.serveEach !== undefined)
    for (const [i, { vertices }] of groupsOf(problem, "group").entries())
      share(`share${i + 1}`, rules.serveEach, vertices);

  const { columns, values, exponent } =
    field === "served"
      ? wholeTerms(demandAmong(needOf.keys()).byNeed, siteCount)
      : wholeTerms(amounts(field === "cost" ? problem.cost : problem.profit), 0);
  const digits = BigInt(-sense) * (values.reduce(gcd, 0n) || 1n);
  const others = isPartial || rules.minimal ? numbers.map((number) => `${isPartial ? "y" : "p"}${number}`) : [];
  return {
    names: [...sites.map((site) => `x${site + 1}`), ...others],
    siteCount,
    objective: { columns, values: values.map((value) => value / digits) },
    unit: { digits, exponent },
    rows,
  };
}

/** `amounts` may have holes, and begins at the column `first`. All are multiplied by the power of ten that makes them whole. */
function wholeTerms(amounts: readonly Decimal[], first: number, greatestExponent = 0) {
  const exponent = amounts.reduce((least, amount) => Math.min(least, amount.exponent), Math.min(greatestExponent, 0));
  const terms = { columns: [] as number[], values: [] as bigint[], exponent };
  amounts.forEach((amount, i) => {
    if (amount.digits === 0n) return;
    terms.columns.push(first + i);
    terms.values.push(wholeSteps(amount, exponent));
  });
  return terms;
}

function wholeRow(name: string, amounts: readonly Decimal[], first: number, sense: 1 | -1, limit: Decimal): ExactRow {
  const { columns, values, exponent } = wholeTerms(amounts, first, limit.exponent);
  return { name, columns, values, sense, limit: wholeSteps(limit, exponent) };
}

/** The rows `0 <= x` and `x <= 1` of column c are numbers 2c and 2c + 1. */
export function boundRows({ names }: ExactProgram): ExactRow[] {
  const values = [1n];
  return names.flatMap((name, column): ExactRow[] => [
    { name: `${name}min`, columns: [column], values, sense: 1, limit: 0n },
    { name: `${name}max`, columns: [column], values, sense: -1, limit: 1n },
  ]);
}

/** What the names of the columns mean. */
export function legendOf({ names }: ExactProgram): string[] {
  const meaning = {
    p: "pN may be 1 only where row serveN has no chosen vertex to spare.",
    y: "yN may be 1 only where the Nth vertex is served, with all that have the same servers.",
  }[names.at(-1)?.[0] ?? ""];
  return ["xN is 1 where the Nth vertex is chosen.", ...(meaning ? [meaning] : [])];
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** For a divisor above 0. */
export function divideUp(value: bigint, divisor: bigint): bigint {
  return value > 0n ? (value + divisor - 1n) / divisor : value / divisor;
}
