// What a certificate is about, for its writer and its checker alike.

import type { Proven } from "../model/certificate.js";
import { compare, type Decimal, decimalOf, multiply, numberOf } from "../model/decimal.js";
import { checkZeroOne, type ExactProgram } from "../model/encode/exact-program.js";
import { InputError } from "../model/errors.js";
import type { Problem } from "../model/problem.js";
import type { Question } from "../model/spec/questions.js";
import type { Rules } from "../model/spec/rules.js";
import { rulesInForce } from "../model/spec/rules.js";
import { checkLimit, posed } from "./rules.js";

/** The problem as the question has it. Refuses what a certificate cannot vouch for. */
export function certifiable<Given extends Problem>(given: Given, question: Question, asked: Rules): Given {
  checkZeroOne(given, question, "a certificate");
  const problem = posed(given, question, asked);
  checkLimit(question, problem.rules);
  const extra = rulesInForce(problem.rules).find(({ name }) => ["then", "plans", "replacement"].includes(name));
  if (extra) throw new InputError(`a certificate proves one best value, and not ${extra.name}. Leave out one of them.`);
  return problem;
}

/** From the objective of the plan, if there is one, and the least objective, unless there is no valid set. */
export function proven(
  question: Question,
  { rules }: Problem,
  { unit }: ExactProgram,
  value?: bigint,
  least?: bigint,
): Proven {
  const [own, bound] = [value, least].map((digits) =>
    digits === undefined ? undefined : multiply({ digits, exponent: 0 }, unit),
  );
  const target = rules?.target === undefined ? undefined : decimalOf(rules.target);
  const meets = (amount: Decimal | undefined) => amount && target && compare(amount, target) >= 0;
  return {
    question,
    status: !bound ? "infeasible" : !own ? "unknown" : value === least ? "optimal" : "feasible",
    ...(own && { value: numberOf(own) }),
    ...(bound && { bound: numberOf(bound) }),
    ...(target && { targetMet: meets(own) || (meets(bound) ? null : false) }),
  };
}
