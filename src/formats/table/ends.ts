// Which two columns are the ends of a table of pairs, where their names are not the usual ones.

import { wordsOf } from "../../model/spec/units.js";
import { asksForReach, asksForSides, lengthName } from "../base/options.js";
import type { ReadOptions } from "../base/types.js";
import { secondsIn } from "./durations.js";
import { isRowNumber, isSerial } from "./id-columns.js";
import { endsNamedBySide } from "./pair-columns.js";
import { findColumn, hasPositions, isDistanceName, isNumberRole, rolesOf, usualEnds } from "./roles.js";
import type { Cell, Table } from "./table.js";

const SAMPLE = 1000;
const FIRST = /^(from|origin|orig|source|src|start|o)$/;
const SECOND = /^(to|destination|dest|dst|target|end|d)$/;

/** The two columns that are left beside distances and demands, as in `store,tract,km`. */
export function endsBesideDistances(table: Table, options: ReadOptions): [number, number] | undefined {
  const { names, headless } = table;
  if (headless) return names.length === 3 && (options.x ?? options.lat) === undefined ? [0, 1] : undefined;
  const chosen = findColumn(table, lengthName(options) ?? "");
  const all = [...names.keys()].filter(
    (column) => !isRowNumber(table, column) && !rolesOf(names[column], options).includes("demand"),
  );
  const named = all.filter((column) => column === chosen || isDistanceName(names[column]));
  // In any language, two names that repeat and then a number are a pair and its way.
  const isTriple =
    named.length === 0 &&
    all.length === 3 &&
    asksForReach(options) &&
    holdsWays(table, all[2]) &&
    repeats(table, all[0]) &&
    rolesOf(names[all[2]], options).length === 0;
  const ways = isTriple ? [all[2]] : named;
  const rest = all.filter((column) => !ways.includes(column));
  const mayBeEnd = (column: number) =>
    !rolesOf(names[column], options).some((role) => isNumberRole(role) || (role === "to" && column === rest[0]));
  if (ways.length === 0) return undefined;
  if (rest.length === 2) return rest.every(mayBeEnd) ? [rest[0], rest[1]] : undefined;
  return (
    endsByFirstWord(table) ?? (hasPositions(table, options) ? undefined : repeating(table, endsNamedBySide(names)))
  );
}

/** As in `from__cat,from__name,to__cat,to__name`: the first two that differ only in that word, and are no positions or times. */
export function endsByFirstWord({ names }: Table): [number, number] | undefined {
  const words = names.map(wordsOf);
  for (const [from, [first, ...rest]] of words.entries()) {
    if (!FIRST.test(first) || !/^(id|name|code|cat|no|nr|key|zone|fid|taz|label)$/.test(rest.at(-1) ?? "")) continue;
    const to = words.findIndex(([second, ...own]) => SECOND.test(second) && own.join() === rest.join());
    if (to >= 0) return [from, to];
  }
  return undefined;
}

export function repeating(table: Table, ends: [number, number] | undefined) {
  return ends?.every((end) => repeats(table, end)) ? ends : undefined;
}

function repeats(table: Table, column: number): boolean {
  return new Set<unknown>(table.columns[column]).size < table.rowCount;
}

/** Whether a column holds numbers or times, and is named as nothing else. */
export function holdsWays(table: Table, column: number): boolean {
  const name = table.names[column];
  if (
    isRowNumber(table, column) ||
    isSerial(name) ||
    /\b(id|rank|cat|code|no|nr|index|lat|lon|lng|x|y|demand|population)\b/.test(wordsOf(name).join(" "))
  )
    return false;
  const cells = Array.from<Cell>(table.columns[column].slice(0, SAMPLE)).filter((cell) => cell !== undefined);
  return (
    cells.length > 0 &&
    2 * cells.filter((cell) => /^-?[\d.,]+(e[-+]?\d+)?$/i.test(String(cell)) || secondsIn(cell) !== undefined).length >
      cells.length
  );
}

/** Whether a map's lines are whole ways from sites to places, and no network. */
export function holdsPairs(table: Table, options: ReadOptions): boolean {
  if (options.along !== undefined || !(asksForReach(options) || asksForSides(options))) return false;
  const chosen = [options.from, options.to].map((name) => findColumn(table, name ?? ""));
  const ends = chosen.includes(-1) ? (usualEnds(table, options) ?? endsByFirstWord(table)) : chosen;
  if (!ends || (options.distance === undefined && !table.names.some(isDistanceName))) return false;
  const first = new Set<Cell>(table.columns[ends[0]]);
  return asksForSides(options) || !table.columns[ends[1]].some((cell: Cell) => first.has(cell));
}
