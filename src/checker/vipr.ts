// Checks a file in VIPR 1.0, the certificate format of Cheung, Gleixner and Steffy, in one pass.

import { boundRows, type ExactProgram } from "../model/encode/exact-program.js";
import { quote } from "../model/errors.js";
import { type Constraint, compare, isAbsurd, keeps, type Linear, Space, whole } from "./constraint.js";
import { Derivations } from "./derivations.js";
import type { Fraction, Words } from "./words.js";

export interface Solution {
  readonly line: number;
  readonly point: Linear;
  readonly value: Fraction;
}

export interface Checked {
  readonly isInfeasible: boolean;
  /** No solution is better, unless the certificate claims no bound. */
  readonly bound: Fraction | undefined;
  readonly best: Solution | undefined;
  /** Where the claim stands. */
  readonly line: number;
  readonly derivations: number;
}

const OTHER_PROBLEM = "it was made for another problem or other rules, or has been altered";

/** Throws a `Rejection`, unless all holds. The word VER has been read. With a `program`, that must be its model. */
export function checkVipr(words: Words, mostBytes: number, program?: ExactProgram): Checked {
  words.oneOf("1.0");
  const { space, objective, sense, model } = readModel(words, program);

  words.oneOf("RTP");
  const { line } = words;
  const isInfeasible = words.oneOf("infeas", "range") === "infeas";
  const ends = isInfeasible
    ? []
    : ["-inf", "inf"].map((open) => (words.word() === open ? undefined : words.asFraction()));
  const [bound, reached] = sense > 0 ? [ends[0], ends[1]] : [ends[1], ends[0]];

  words.oneOf("SOL");
  let best: Solution | undefined;
  for (let left = words.whole("the number of solutions"); left > 0; left--) {
    const solution = readSolution(words, space, objective, model);
    if (!best || compare(best.value, solution.value) === sense) best = solution;
  }
  if (best && (isInfeasible || (bound && compare(bound, best.value) === sense)))
    words.reject("the certificate's own solution contradicts its claim");
  if (reached && (!best || compare(best.value, reached) === sense))
    words.reject("no solution is as good as is claimed");

  // The solutions that this leaves out are no better than the best, which keeps the bound.
  const step = best && space.isWhole(objective) ? BigInt(sense) * best.value.under : 0n;
  const cutoff = best && { ...objective, sense: -sense, limit: { ...best.value, over: best.value.over - step } };
  words.oneOf("DER");
  const derivations = words.whole("the number of derivations");
  const last = new Derivations(words, space, objective, model, cutoff, mostBytes).check(derivations);
  if (isInfeasible || bound) {
    const shows = (constraint: Constraint) =>
      bound ? space.implies(constraint, { ...objective, sense, limit: bound }) : isAbsurd(constraint);
    if (!last || !shows(last.constraint)) words.reject(`the last constraint does not prove the claim of line ${line}`);
    if (last.assumptions.length > 0) words.reject(`the last constraint still assumes number ${last.assumptions[0]}`);
  }
  words.end();
  return { isInfeasible, bound, best, line, derivations };
}

function readModel(words: Words, program: ExactProgram | undefined) {
  const readCount = (what: string, wanted: number | undefined, most?: number) => {
    const count = words.whole(`the number of ${what}`, most);
    if (count !== (wanted ?? count))
      words.reject(`it has ${count} ${what}, and the problem ${wanted}: ${OTHER_PROBLEM}`);
    return count;
  };
  words.oneOf("VAR");
  const count = readCount("variables", program?.names.length);
  for (let column = 0; column < count; column++) {
    const name = words.word();
    if (program && name !== program.names[column])
      words.reject(`found the variable ${quote(name)} in place of ${program.names[column]}: ${OTHER_PROBLEM}`);
  }
  words.oneOf("INT");
  const isInteger = new Uint8Array(count);
  for (let left = readCount("integer variables", program && count, count); left > 0; left--) {
    const column = words.whole("a variable", count - 1);
    if (isInteger[column]++ > 0) words.reject(`variable ${column} comes twice`);
  }
  const space = new Space(words, isInteger);

  words.oneOf("OBJ");
  const sense = words.oneOf("min", "max") === "min" ? 1 : -1;
  const objective = space.readLinear();
  if (program && !(sense > 0 && space.haveSameTerms(objective, { ...program.objective, under: 1n })))
    words.reject(`the objective is not the problem's: ${OTHER_PROBLEM}`);

  words.oneOf("CON");
  const rows = program && [...boundRows(program), ...program.rows];
  const rowCount = readCount("constraints", rows?.length);
  words.whole("the number of bounds", rowCount);
  const model: Constraint[] = [];
  while (model.length < rowCount) {
    const [found, row] = [space.readConstraint(objective), rows?.[model.length]];
    const isSame =
      !row ||
      (found.sense === row.sense &&
        compare(found.limit, whole(row.limit)) === 0 &&
        space.haveSameTerms(found, { ...row, under: 1n }));
    if (!isSame) words.reject(`this is not the problem's row ${row.name}: ${OTHER_PROBLEM}`);
    model.push(found);
  }
  return { space, objective, sense, model };
}

function readSolution(words: Words, space: Space, objective: Linear, model: readonly Constraint[]): Solution {
  words.word();
  const point = space.readLinear();
  const values = new Map(point.columns.map((column, i) => [column, point.values[i]]));
  const totalOf = (terms: Linear): Fraction => ({
    over: terms.columns.reduce((total, column, i) => total + terms.values[i] * (values.get(column) ?? 0n), 0n),
    under: terms.under * point.under,
  });
  for (const [column, value] of values)
    if (value % point.under !== 0n && space.isWhole({ columns: [column], values: [1n], under: 1n }))
      words.reject(`the solution gives a fraction to the integer variable ${column}`);
  const broken = model.findIndex((constraint) => !keeps(constraint, totalOf(constraint)));
  if (broken >= 0) words.reject(`the solution breaks constraint ${broken}`);
  return { line: words.line, point, value: totalOf(objective) };
}
