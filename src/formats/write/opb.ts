import { posed } from "../../input/rules.js";
import { numberOf } from "../../model/decimal.js";
import { checkZeroOne, exactProgram, legendOf, type Terms } from "../../model/encode/exact-program.js";
import type { Joined } from "../../model/problem.js";
import { QUESTIONS } from "../../model/spec/questions.js";
import { impliedQuestion, rulesFor } from "../../model/spec/rules.js";
import { commentOn, type Lines } from "./pieces.js";

/** The format of the pseudo-Boolean competitions. It has only whole numbers, minimises, and calls every column x. */
export function* writeOpb(given: Joined): Lines {
  const question = impliedQuestion(given.rules);
  checkZeroOne(given, question, "an OPB file");
  const problem = posed({ ...given, rules: rulesFor(question, given.rules) }, question, {});
  const program = exactProgram(problem, question);
  const { names, siteCount, objective, unit, rows } = program;
  const sum = ({ columns, values }: Terms, sense: number) =>
    values
      .map((value, i) => `${value > 0n === sense > 0 ? "+" : "-"}${value < 0n ? -value : value} x${columns[i] + 1}`)
      .join(" ") || "+0 x1";
  yield `* #variable= ${Math.max(names.length, 1)} #constraint= ${Math.max(rows.length, 1)}`;
  yield `* Written by domsack. The value of "${QUESTIONS[question].field}" is ${numberOf(unit)} times the objective.`;
  for (const line of legendOf(program)) yield `* ${line}`;
  for (const [column, name] of names.entries()) {
    if (column >= siteCount) yield `* x${column + 1} is ${name}`;
    else if (problem.ids) yield `* ${name} is ${commentOn(problem.ids[column])}`;
  }
  yield `min: ${sum(objective, 1)} ;`;
  for (const row of rows) yield `${sum(row, row.sense)} >= ${BigInt(row.sense) * row.limit} ;`;
  // The grammar asks for a constraint.
  if (rows.length === 0) yield "+1 x1 >= 0 ;";
}
