// The columns of a table of scenarios. Each is a flag of `solve`, and is checked by the same code.

import { InvalidArgumentError, type Option } from "commander";
import type { Context } from "../formats/base/context.js";
import { plainSpellings } from "../formats/table/numbers.js";
import { placeOf, type Table } from "../formats/table/table.js";
import { InputError, type Place, quote } from "../model/errors.js";
import { QUESTION_NAMES } from "../model/spec/questions.js";
import { flag, scenarioFlags } from "./flags.js";

const FOR_PEOPLE = /^(notes?|comments?|remarks?|description|#.*)$/;
const YES = /^(yes|y|true|x|1)$/i;
const NO = /^(no|n|false|0)$/i;
const UNIT = /[([]\s*([^()[\]]*?)\s*[)\]]$/;
/** What a heading may add in brackets without changing what the column's numbers mean. */
const IDLE_UNITS: Record<string, RegExp> = {
  budget: /^(\p{Sc}|[A-Z]{3})$/u,
  target: /^(\p{Sc}|[A-Z]{3})$/u,
  "time-limit": /^(s|sec|seconds)$/i,
  "memory-limit": /^MB$/i,
};

const bare = (name: string) => name.toLowerCase().replace(/[-_\s]/g, "");

export const namesInput = (heading: string | undefined) => /^(graph|sites)$/i.test(heading ?? "");

/** The option for each column; null for one that is skipped, and undefined for one without a heading. */
export function optionsOf(header: readonly (string | undefined)[], place: Place, context: Context) {
  if (!header.some(namesInput)) {
    throw new InputError("There is no column graph. Start the table with: name,graph,vertices,budget", place);
  }
  const options = [
    flag(header.some((name) => bare(name ?? "") === "name") ? "--name <NAME>" : "--scenario <NAME>", ""),
    flag("--graph <FILE>", ""),
    flag("--command <NAME>", "", QUESTION_NAMES),
    ...scenarioFlags(),
  ];
  const taken = new Set<Option>();
  return header.map((name) => {
    if (name === undefined) return undefined;
    if (FOR_PEOPLE.test(bare(name))) return null;
    const option = options.find((known) => isHeadingOf(known, name));
    if (option && taken.has(option))
      throw new InputError(`The column ${quote(name)} is there twice. Remove one.`, place);
    if (option) return taken.add(option) && option;
    const meant = options.find((known) => resembles(name, known.name()));
    const advice = `Name it after a flag of domsack solve, such as ${meant?.name() ?? "budget"}, or start its name with #`;
    if (meant) throw new InputError(`The column ${quote(name)} is not known. ${advice} to skip it.`, place);
    context.warn(`The column ${quote(name)} went unused. ${advice}.`, place);
    return null;
  });
}

function isHeadingOf(option: Option, heading: string): boolean {
  const unit = UNIT.exec(heading)?.[1];
  const isUnitKnown = unit === undefined || option.name() === "within" || IDLE_UNITS[option.name()]?.test(unit);
  return isUnitKnown && bare(heading.replace(UNIT, "")) === bare(option.name());
}

/** Whether the heading holds the flag's name as a word, or is a slip away from it. To skip it would change the question. */
function resembles(heading: string, name: string): boolean {
  if (name.length < 4 || ["name", "scenario"].includes(name)) return false;
  const [typed, known] = [bare(heading.replace(UNIT, "")), bare(name)];
  if (
    heading
      .toLowerCase()
      .split(/[^a-z]+/)
      .includes(known) ||
    (known.length > 5 && typed.includes(known))
  )
    return true;
  const shortest = Math.min(typed.length, known.length);
  let [start, end] = [0, 0];
  while (start < shortest && typed[start] === known[start]) start++;
  while (start + end < shortest && typed.at(-1 - end) === known.at(-1 - end)) end++;
  const [mine, theirs] = [typed, known].map((word) => word.slice(start, word.length - end));
  const isSwap = mine.length === 2 && mine[1] + mine[0] === theirs;
  return isSwap || Math.max(mine.length, theirs.length) <= (known.length > 5 ? 2 : 1);
}

/** Gives the value of each cell that is not empty, as its flag would. */
export function cellReader(option: Option, table: Table, column: number, context: Context): (row: number) => unknown {
  const numberAt = plainSpellings(table, column, context);
  const unit = option.name() === "within" ? (UNIT.exec(table.names[column])?.[1] ?? "") : "";
  return (row) => {
    const text = String(table.columns[column][row]);
    const refuse = (advice: string) =>
      new InputError(`The ${option.name()} is ${quote(text)}. ${advice}`, placeOf(table, row));
    if (option.isBoolean()) {
      if (YES.test(text) || NO.test(text)) return YES.test(text);
      throw refuse("Write yes or no.");
    }
    if (!option.parseArg) return text;
    const number = numberAt(row)?.replace(/\.0*$/, "");
    // What is no plain number may still start with one, as 1,5 km and 97,5 % do.
    const other = (table.separator === ";" ? text.replace(",", ".") : text).replace(/\s+%$/, "%");
    try {
      return option.parseArg(number === undefined ? other : number + unit, undefined);
    } catch (error) {
      throw error instanceof InvalidArgumentError ? refuse(error.message) : error;
    }
  };
}
