// A second pass over a solved problem, which proves its result in VIPR 1.0. It assumes that the objective beats the
// result's bound, and derives a contradiction.

import { certifiable, proven } from "../../input/certified.js";
import { type Graph, toProblem } from "../../input/problem.js";
import { CERTIFICATE_MEGABYTES, type Certificate, type CertifyOptions } from "../../model/certificate.js";
import { verticesOf } from "../../model/check/assignment.js";
import { decimalOf, numberOf, wholeSteps } from "../../model/decimal.js";
import {
  boundRows,
  divideUp,
  type ExactProgram,
  exactProgram,
  legendOf,
  type Terms,
} from "../../model/encode/exact-program.js";
import { InputError } from "../../model/errors.js";
import type { Result } from "../../model/result.js";
import { checkOption, oneOf, wholeNumberFrom } from "../../model/spec/checks.js";
import { OPTIONS } from "../../model/spec/options.js";
import { QUESTION_NAMES, QUESTIONS, type Question } from "../../model/spec/questions.js";
import { impliedQuestion } from "../../model/spec/rules.js";
import { drive } from "../base/drive.js";
import { settingsOf } from "../state/settings.js";
import { assumed, Box, given } from "./inequality.js";
import { Ledger, type Spool, termsText } from "./ledger.js";
import { Refutation } from "./refutation.js";

/** The relaxation needs numbers whose products fit a double. */
const MOST_DIGITS = 60;

export async function certify(
  graph: Graph,
  result: Result,
  options: CertifyOptions,
  spool: Spool,
): Promise<Certificate> {
  const settings = settingsOf(options, performance.now());
  checkOption("question", options.question, oneOf(QUESTION_NAMES));
  checkOption("certificateSize", options.certificateSize, wholeNumberFrom(1));
  if (!(result?.status === "infeasible" || Number.isFinite(result?.bound)))
    throw new InputError("there is no result to certify. Give what solve, cheapest or coverage gave.");
  const read = toProblem(graph, options);
  const isCoverage = "served" in result && read.rules?.serve === undefined && read.rules?.serveEach === undefined;
  const question = options.question ?? (isCoverage ? "coverage" : impliedQuestion(read.rules));
  const problem = certifiable(read, question, options);
  const program = exactProgram(problem, question, options.memoryLimit ?? OPTIONS.memoryLimit.fallback);
  checkDigits(program);
  const { objective } = program;
  const plan = "vertices" in result ? planOf(program, verticesOf(problem, result.vertices)) : undefined;
  const value = plan && totalOf(objective, plan);
  const aim = aimOf(program, result, value, problem.rules?.target);

  const bounds = boundRows(program).map(given);
  const rows = program.rows.map((row, i) => given(row, bounds.length + i));
  const first = bounds.length + rows.length;
  const box = new Box(bounds);
  const ledger = new Ledger(first, spool);
  // Where no set is valid, the budget is the limit to press against.
  const goal =
    aim === undefined
      ? (rows[program.rows.findIndex(({ name }) => name === "budget")] ?? box.derive(box.sum([], []), () => 0n))
      : assumed({ ...objective, sense: -1, limit: aim - 1n });
  if (aim !== undefined) ledger.write(goal);
  const others = rows.filter((row) => row !== goal);
  const system = { columns: [...program.names.keys()], goal, rows: others, firstCut: others.length };
  const tree = new Refutation(system, objective, aim !== undefined, box, ledger, settings.memoryBytes / 8);
  const mostBytes = 1e6 * (options.certificateSize ?? CERTIFICATE_MEGABYTES);
  const excess = () =>
    ledger.bytes > mostBytes ? "size" : tree.heldBytes > settings.memoryBytes / 2 ? "memory" : undefined;
  const limit = await drive(tree.run(), {
    ...settings,
    isDone: () => tree.contradiction !== undefined || excess() !== undefined,
  });

  let [last, least] = [tree.contradiction, aim];
  if (last === undefined) {
    const bound = tree.bound();
    last = ledger.write(bound);
    least = aim !== undefined && aim < bound.limit ? aim : bound.limit;
  }
  const closing =
    least === undefined
      ? []
      : aim === undefined
        ? [`G ${least} OBJ { lin 1 ${last} 1 }`]
        : [`G ${aim} OBJ { asm }`, `G ${least} OBJ { uns ${last} ${first} ${last + 1} ${last + 1} }`];
  const derivations = ledger.section(last, closing);
  function* lines() {
    yield* modelLines(program, question);
    yield least === undefined ? "RTP infeas" : `RTP range ${least} ${value ?? "inf"}`;
    yield `SOL ${plan ? 1 : 0}`;
    if (plan) yield `plan ${termsText({ columns: [...plan], values: [...plan].map(() => 1n) })}`;
    yield* derivations;
  }
  const stopped = least !== aim && (tree.hasSolution ? "refuted" : (limit ?? excess()));
  return { ...proven(question, problem, program, value, least), ...(stopped && { stopped }), lines: lines() };
}

/** The least objective that is to be proven, unless no set is valid. */
function aimOf({ unit }: ExactProgram, result: Result, value: bigint | undefined, target: number | undefined) {
  if (result.status === "infeasible") return undefined;
  if (result.status === "optimal") return value;
  // That a target is missed may be far easier to prove than the bound.
  const missed = result.targetMet === false ? target : undefined;
  const amount = decimalOf(missed ?? result.bound);
  const exponent = Math.min(amount.exponent, unit.exponent);
  const sign = unit.digits < 0n ? -1n : 1n;
  const [steps, step] = [wholeSteps(amount, exponent), sign * wholeSteps(unit, exponent)];
  // A bound of many digits is given as the nearest number, which may be a hair too good.
  const aim = missed === undefined ? divideUp(sign * steps - (steps >> 51n), step) : divideUp(1n - steps, step);
  return value !== undefined && value < aim ? value : aim;
}

function totalOf({ columns, values }: Terms, ones: ReadonlySet<number>): bigint {
  return values.reduce((total, value, i) => (ones.has(columns[i]) ? total + value : total), 0n);
}

/** The columns that are 1. */
function planOf({ names, siteCount, rows }: ExactProgram, sites: number[]): Set<number> {
  const ones = new Set(sites);
  const isKept = (row: ExactProgram["rows"][number]) => BigInt(row.sense) * (totalOf(row, ones) - row.limit) >= 0n;
  for (let column = siteCount; column < names.length; column++) {
    ones.add(column);
    if (!isKept(rows[column - siteCount])) ones.delete(column);
  }
  const broken = rows.find((row) => !isKept(row));
  if (broken)
    throw new InputError(
      `the result breaks the row ${broken.name} of this problem. Give the options that it was solved with.`,
    );
  return ones;
}

function checkDigits({ objective, rows }: ExactProgram): void {
  const most = 10n ** BigInt(MOST_DIGITS);
  const isLong = (value: bigint) => value > most || value < -most;
  if (objective.values.some(isLong) || rows.some(({ values, limit }) => isLong(limit) || values.some(isLong)))
    throw new InputError(
      `the amounts span more than ${MOST_DIGITS} digits, which is too many for a certificate. Round them.`,
    );
}

function* modelLines(program: ExactProgram, question: Question): Iterable<string> {
  const { names, objective, unit, rows } = program;
  yield `% domsack ${question}`;
  yield `% The ${QUESTIONS[question].field === "served" ? "demand served" : QUESTIONS[question].field} is ${numberOf(unit)} times the objective.`;
  for (const line of legendOf(program)) yield `% ${line}`;
  yield* ["VER 1.0", `VAR ${names.length}`, names.join(" "), `INT ${names.length}`, [...names.keys()].join(" ")];
  yield* ["OBJ min", termsText(objective), `CON ${2 * names.length + rows.length} ${2 * names.length}`];
  for (const row of [...boundRows(program), ...rows])
    yield `${row.name} ${row.sense > 0 ? "G" : "L"} ${row.limit} ${termsText(row)}`;
}
