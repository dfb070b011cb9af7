// Phrases that the messages of the readers, the command and the page share.
import { quote } from "../model/errors.js";
import { shareOf } from "../model/spec/checks.js";

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** The first few of a user's values. */
export function listed(values: readonly unknown[], shown = 5): string {
  const rest = values.length > shown ? ` and ${values.length - shown} more` : "";
  return values.slice(0, shown).map(quote).join(", ") + rest;
}

/** With commas between the thousands. `Intl` would take milliseconds to start. */
export function grouped(value: number): string {
  return String(value).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** A gap to this many digits, rounded up so that "within" stays true. */
export function percent(gap: number, digits = 2): string {
  if (gap === 0) return "0%";
  const value = Math.max(gap * 100, 0.1 ** (digits + 1));
  const step = 10 ** (Math.floor(Math.log10(value) + 1e-12) + 1 - digits);
  return `${Number((Math.ceil(value / step - 1e-9) * step).toPrecision(digits))}%`;
}

/** The share that `serve` asks for. */
export function shareText(serve: string | number): string {
  return `${Number((100 * shareOf(serve)).toPrecision(15))}%`;
}

/** A part of a total, rounded down so that only all of it is 100%. */
export function partText(part: number, total: number): string {
  return `${part >= total ? 100 : Math.min(999, Math.floor((1000 * part) / total + 1e-9)) / 10}%`;
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
