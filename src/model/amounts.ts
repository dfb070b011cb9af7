import { type Decimal, decimalOf, numberOf, tidied, wholeSteps } from "./decimal.js";
import { hot, type Real } from "./hot.js";

export type Rounding = "down" | "up";

/** Decimal amounts as integers: amount = units × factor × 10^exponent. The total of all units is below 2^53. */
export interface Scaled {
  readonly units: Float64Array;
  /** The amounts' greatest common divisor, taken out because bounds round down to whole units. */
  readonly factor: bigint;
  readonly exponent: number;
  /** Whether any amount had to be rounded to a step of 10^exponent. */
  readonly rounded: boolean;
}

/** A decimal of up to 15 digits is the only such decimal that its double stands for. */
const SURE_DIGITS: Real = 1e15;
/** The powers of ten that are exact in a double. */
const POWERS = Array.from({ length: 23 }, (_, places) => Number(`1e${places}`));

/** The amounts that are marked in `reversed` are rounded the other way. */
export function scale(amounts: Float64Array, rounding: Rounding, reversed?: Uint8Array): Scaled {
  const plain = plainUnits(amounts);
  if (plain.places >= 0)
    return { units: plain.units, factor: BigInt(plain.factor), exponent: -plain.places, rounded: false };
  const { places, total } = survey(amounts);
  const fitting = Math.floor(Math.log10(Number.MAX_SAFE_INTEGER) - Math.log10(total) + 0.01);
  for (let kept = Math.min(places, fitting); ; kept--) {
    const { units, rounded, sum } = toUnits(amounts, kept, rounding, reversed);
    if (sum > Number.MAX_SAFE_INTEGER) continue;
    const factor = takeOutDivisor(units);
    return (rounded && asMultiples(amounts)) || { units, factor: BigInt(factor), exponent: -kept, rounded };
  }
}

interface PlainUnits {
  readonly units: Float64Array;
  readonly factor: Real;
  /** -1 where the amounts are not that plain. */
  readonly places: number;
}

const MAX_PLAIN_PLACES = 9;

/** The usual case: few decimals, and a total that needs no rounding. */
const plainUnits = hot("plainUnitsPass", plainUnitsPass);

function plainUnitsPass(amounts: Float64Array): PlainUnits {
  const units = new Float64Array(amounts.length);
  let power: Real = 1;
  for (let places = 0; places <= MAX_PLAIN_PLACES; places++, power *= 10) {
    let sum: Real = 0;
    let i = 0;
    for (; i < amounts.length; i++) {
      units[i] = Math.floor(amounts[i] * power + 0.5);
      if (units[i] >= SURE_DIGITS || units[i] / power !== amounts[i]) break;
      sum += units[i];
    }
    if (sum > Number.MAX_SAFE_INTEGER) break;
    if (i === amounts.length) return { units, factor: takeOutDivisor(units), places };
  }
  return { units, factor: 1, places: -1 };
}

/** An amount in the units of `scaled`. Huge amounts come out inexact, but still above every total. */
export function unitsOf(amount: Decimal, { factor, exponent }: Scaled, rounding: Rounding): number {
  const steps = wholeSteps(amount, exponent, rounding);
  return Number((rounding === "up" ? steps + factor - 1n : steps) / factor);
}

export function amountOf(units: number, { factor, exponent }: Scaled): number {
  // Only an assignment that a user states has parts of a unit.
  if (!Number.isInteger(units)) return tidied(units * numberOf({ digits: factor, exponent }));
  return numberOf({ digits: BigInt(units) * factor, exponent });
}

/** Amounts of many digits need no rounding where they are small multiples of one, as thirds are. */
function asMultiples(amounts: Float64Array): Scaled | undefined {
  const greatest = decimalOf(amounts.reduce((most, amount) => Math.max(most, amount), 0));
  let common = greatest;
  for (const amount of amounts) {
    const other = decimalOf(amount);
    const exponent = amount === 0 ? common.exponent : Math.min(common.exponent, other.exponent);
    let [digits, rest] = [wholeSteps(common, exponent), wholeSteps(other, exponent)];
    while (rest > 0n) [digits, rest] = [rest, digits % rest];
    common = { digits, exponent };
    if ((wholeSteps(greatest, exponent) / digits) * BigInt(amounts.length) > Number.MAX_SAFE_INTEGER) return undefined;
  }
  const { digits: factor, exponent } = common;
  const units = amounts.map((amount) => Number(wholeSteps(decimalOf(amount), exponent) / factor));
  return { units, factor, exponent, rounded: false };
}

/** The most decimal places of any amount, and the approximate total. */
function survey(amounts: Float64Array): { places: number; total: number } {
  let places = 0;
  let total = 0;
  for (let i = 0; i < amounts.length; i++) {
    const amount = amounts[i];
    total += amount;
    if (Number.isInteger(amount) || total * POWERS[places] > 1e17 || fitsPlaces(amount, places)) continue;
    places = Math.max(places, -decimalOf(amount).exponent);
  }
  return { places, total };
}

function fitsPlaces(amount: number, places: number): boolean {
  const units = Math.round(amount * POWERS[places]);
  return units < SURE_DIGITS && units / POWERS[places] === amount;
}

function toUnits(amounts: Float64Array, places: number, usual: Rounding, reversed?: Uint8Array) {
  const units = new Float64Array(amounts.length);
  let rounded = false;
  let sum = 0;
  for (let i = 0; i < amounts.length; i++) {
    const rounding = (usual === "up") !== (reversed?.[i] === 1) ? "up" : "down";
    const shifted = amounts[i] * POWERS[places];
    if (fitsPlaces(amounts[i], places)) {
      units[i] = Math.round(shifted);
    } else if (Math.abs(shifted - Math.round(shifted)) > shifted / SURE_DIGITS) {
      // Far enough from a whole number that the product's own rounding cannot matter.
      units[i] = rounding === "up" ? Math.ceil(shifted) : Math.floor(shifted);
      rounded = true;
    } else {
      const decimal = decimalOf(amounts[i]);
      units[i] = Number(wholeSteps(decimal, -places, rounding));
      rounded ||= decimal.digits > 0n && decimal.exponent < -places;
    }
    sum += units[i];
  }
  return { units, rounded, sum };
}

/** Divides whole numbers by their greatest common divisor, and returns it. */
function takeOutDivisor(units: Float64Array): Real {
  let divisor: Real = 0;
  for (let i = 0; i < units.length && divisor !== 1; i++) {
    for (let other = units[i]; other > 0; ) {
      const rest = divisor % other;
      divisor = other;
      other = rest;
    }
  }
  if (divisor <= 1) return 1;
  for (let i = 0; i < units.length; i++) units[i] /= divisor;
  return divisor;
}
