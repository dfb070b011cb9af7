// Costs and profits that make comparisons land on their boundaries. Each family takes a generator and a count, and
// gives that many `[cost, profit]`.
import { beside } from "./exact.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const LIMIT = 2 ** 53;

/** Amounts that are a few units from a round share of `scale`, with profits a few units from one rate. */
function nearlyEqual({ int, pick }, count, scale, rate) {
  const shares = pick([[1], [0.5, 1], [0, 0.5, 1], [0, 0.5, 0.5, 1, 1]]);
  return times(count, () => {
    const cost = Math.max(1, scale * pick(shares) + int(-3, 3));
    return [cost, Math.max(0, cost * rate + int(-1, 6))];
  });
}

/** Small amounts, of which one or a few are raised until their total is about `total`. */
function towering(random, count, total, column) {
  const { int, pick } = random;
  const items = pick([AMOUNTS.wholeRatios, AMOUNTS.wholeRatios, AMOUNTS.correlated, AMOUNTS.tiny])(random, count);
  const towers = Math.min(count, pick([1, 1, 1, 2, count]));
  for (let i = 0; i < towers; i++) items[i][column] = Math.floor(total / towers) - int(0, 40);
  return items;
}

/** An item at a whole ratio, and a cheaper one that earns one less, whose gain on that ratio a division rounds off. */
function inexactPair({ int }) {
  for (;;) {
    const [dear, rate] = [int(20, 1000), int(1, 3)];
    const [cheap, profit] = [int(1, dear - 1), rate * dear];
    const gain = profit - 1 - rate * cheap;
    if (profit + gain - (gain / cheap) * cheap === profit) continue;
    return [
      [dear, profit],
      [cheap, profit - 1],
    ];
  }
}

export const AMOUNTS = {
  tiny: ({ int }, count) => times(count, () => [int(0, 3), int(0, 3)]),
  unit: (_, count) => times(count, () => [1, 1]),
  zeros: ({ int, chance }, count) => times(count, () => [0, 1].map(() => (chance(0.4) ? 0 : int(1, 20)))),
  ties({ int, pick }, count) {
    const kinds = times(int(1, 3), () => [int(1, 30), int(1, 30)]);
    return times(count, () => [...pick(kinds)]);
  },
  correlated({ int, pick }, count) {
    const [most, rate, spread] = [pick([9, 9, 30, 1000]), int(1, 3), pick([0, 2, 2, 10])];
    return times(count, () => int(1, most)).map((cost) => [cost, Math.max(0, rate * cost + int(-spread, spread))]);
  },
  /** Some items at one whole ratio, which gives a whole price, some one unit off it, and the rest a few. */
  wholeRatios({ int, pick }, count) {
    const [most, rate, far] = [pick([9, 9, 20]), int(2, 4), pick([2, 3, 3, 3, 7])];
    const offsets = [0, 0, 1, -1, -far, -far, -far, far, far];
    return times(count, () => int(2, most)).map((cost) => [cost, Math.max(0, rate * cost + pick(offsets))]);
  },
  /** One pair from `inexactPair`, among items that are mostly free, and so leave the choice to that pair. */
  inexactRatios(random, count) {
    const pair = inexactPair(random);
    return times(count, (i) => [...(pair[count - 1 - i] ?? (random.chance(0.9) ? [0, 0] : random.pick(pair)))]);
  },
  equalRatios({ int, chance }, count) {
    const [cost, profit] = [int(1, 13), int(1, 61)];
    return times(count, () => int(1, 9)).map((k) => [k * cost, k * profit + (chance(0.2) ? int(-1, 1) : 0)]);
  },
  millions(random, count) {
    const scale = random.pick([1e4, 1e4, 1e4, 1e2, 1e7]);
    return nearlyEqual(random, count, scale, Math.max(1, 1e7 / scale - 1));
  },
  trillions(random, count) {
    const scale = random.pick([1e3, 1e6, 1e12, 1e12]);
    return nearlyEqual(random, count, scale, Math.max(1, 1e12 / scale - 1));
  },
  nearLimit(random, count) {
    const total = random.pick([LIMIT / 2, 8e15, 8e15, LIMIT - 30 * count]);
    return towering(random, count, total, random.pick([0, 1, 1]));
  },
  /** One profit leaves the totals no bit for a fraction, while the prices stay whole. */
  noFractions(random, count) {
    const items = AMOUNTS.wholeRatios(random, count);
    if (count > 0) items[0] = [0, random.int(LIMIT / 2, LIMIT - 1e6)];
    return items;
  },
  pastLimit: (random, count) => towering(random, count, random.pick([LIMIT + 64, 3 * LIMIT, 1e30]), random.int(0, 1)),
  cents: ({ int }, count) => times(count, () => [int(0, 30) / 10, int(0, 300) / 100]),
  /** Fractions as a script prints them, some one double off: their sums miss a round budget by a hair. */
  fractions({ int, pick, chance }, count) {
    const fraction = () => beside(int(1, 3) / pick([2, 3, 3, 6, 7]), pick([0, 0, 0, 1, -1]));
    const wholeProfits = chance(0.6);
    return times(count, fraction).map((cost) => [cost, wholeProfits ? Math.round(300 * cost) + int(0, 1) : fraction()]);
  },
  longDecimals({ next, int, pick }, count) {
    const spread = pick([0, 3, 12]);
    return times(count, () => [0, 1].map(() => (next() / 3 + 0.01) * 10 ** int(-spread, spread)));
  },
};
