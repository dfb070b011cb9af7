// The model that HiGHS gets, and how far its answers are believed.
import type { ModelData } from "highs";
import type { Cover } from "../../../model/cover.js";
import { linearModel } from "../../../model/encode/linear-model.js";
import { wholeUnitsUp } from "../../base/rounding.js";

// HiGHS reasons with tolerances of about 10^-6 of a row's largest number. With large costs it admits sets over the
// budget and, worse, rules out sets just within it: against brute force, that begins at costs near 10^5.
const LARGEST_COST = 1e4;
const LARGEST_PROFIT = 1e7;
const LARGEST_TOTAL_PROFIT = 1e9;
/**
 * How far HiGHS' bound is taken to be off, as a share of the largest profit: ten times its tolerance. Against brute
 * force, it was one short at profits of 10^7. Up to 25,000 the quarter of a unit covers that, and costs no proof.
 */
const BLUR = 1e-5;
const LEAST_BLUR = 0.25;
/** A scaled cost below this counts as nothing, which can only let more sets in. */
const SMALLEST_COST = 1e-4;

/** A cover's textbook model in numbers that HiGHS resolves. Its optimum is never worse than the cover's. */
export interface ScaledModel {
  /** Profits are counted in this unit and rounded up. The model minimises their negated total, the loss. */
  readonly profitUnit: number;
  /** What HiGHS says of the loss is believed only to within this. */
  readonly blur: number;
  /**
   * What the budget row needs added so that every valid set lies clear of the tolerances; 0 where costs are small
   * enough to be exact. Without all of it, HiGHS' bounds and proofs are worth nothing.
   */
  readonly margin: number;
  /** The model, with `extra` added to its budget. */
  withBudget(extra: number): ModelData;
}

export function scaledModel(cover: Cover): ScaledModel {
  // Candidates that can't be afforded are fixed at 0, so their amounts need not set the scale.
  const affordable = (amounts: Float64Array) => amounts.map((amount, i) => (cover.cost[i] > cover.budget ? 0 : amount));
  const { cost, budget, margin } = scaledCosts(affordable(cover.cost), cover.budget);
  const profit = affordable(cover.profit);
  const profitUnit = unitOf(profit);
  const { columnCount, rowCount, rows, blocks, ...model } = linearModel({ ...cover, cost, profit, budget });
  const budgetRow = blocks.find(({ kind }) => kind === "budget")?.first;
  const shape = { numCols: columnCount, numRows: rowCount };
  const data = {
    ...shape,
    colCost: model.objective.map((value) => -wholeUnitsUp(value, profitUnit)),
    colLower: new Float64Array(columnCount),
    colUpper: model.objective.map((_, column) => (cover.cost[column] > cover.budget ? 0 : 1)),
    integrality: new Int32Array(columnCount).fill(1),
    rowLower: model.lower,
    matrix: { ...shape, format: "csr" as const, starts: rows.start, indices: rows.items, values: model.coefficients },
  };
  const rowUpper = (extra: number) => model.upper.map((limit, row) => (row === budgetRow ? limit + extra : limit));
  const blur = Math.max(LEAST_BLUR, (BLUR * largestOf(profit)) / profitUnit);
  return { profitUnit, blur, margin, withBudget: (extra) => ({ ...data, rowUpper: rowUpper(extra) }) };
}

function scaledCosts(costs: Float64Array, budget: number): { cost: Float64Array; budget: number; margin: number } {
  const unit = largestOf(costs) / LARGEST_COST;
  if (unit <= 1) return { cost: costs, budget, margin: 0 };
  return {
    cost: costs.map((cost) => (cost < SMALLEST_COST * unit ? 0 : cost / unit)),
    budget: budget / unit,
    margin: 1,
  };
}

/** The least power of ten in which profits can be counted so that HiGHS tells any two totals apart. */
function unitOf(profit: Float64Array): number {
  const largest = largestOf(profit);
  const total = profit.reduce((sum, value) => sum + Math.abs(value), 0);
  let unit = 1;
  while (largest > unit * LARGEST_PROFIT || total > unit * LARGEST_TOTAL_PROFIT) unit *= 10;
  return unit;
}

function largestOf(values: Float64Array): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}
