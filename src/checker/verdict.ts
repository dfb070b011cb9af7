// A certificate against a problem and a plan.

import { certifiable, proven } from "../input/certified.js";
import { type Graph, toProblem } from "../input/problem.js";
import { unheeded, withWarnings } from "../input/unheeded.js";
import type { CertificateVerdict, CheckOptions } from "../model/certificate.js";
import { verticesOf } from "../model/check/assignment.js";
import { divideUp, exactProgram } from "../model/encode/exact-program.js";
import { InputError } from "../model/errors.js";
import { idOf, type Joined } from "../model/problem.js";
import { checkOption } from "../model/spec/checks.js";
import { OPTIONS } from "../model/spec/options.js";
import { QUESTION_NAMES, type Question, questionOfGoal } from "../model/spec/questions.js";
import { goesBy, impliedQuestion, rulesInForce } from "../model/spec/rules.js";
import { verdictOn } from "../verify.js";
import { checkVipr } from "./vipr.js";
import { Rejection, Words } from "./words.js";

export function verdictOnCertificate(
  graph: Graph,
  certificate: string | Uint8Array | Iterable<Uint8Array>,
  options: CheckOptions,
): CertificateVerdict {
  checkOption("memoryLimit", options.memoryLimit, OPTIONS.memoryLimit.check);
  const warnings = unheeded(graph, options);
  const problem = toProblem(graph, options);
  const pieces = piecesOf(certificate);
  try {
    return withWarnings(accepted(new Words(pieces), problem, options), warnings);
  } catch (error) {
    if (!(error instanceof Rejection)) throw error;
    return withWarnings({ valid: false as const, line: error.line, reason: error.message }, warnings);
  } finally {
    pieces.return(undefined);
  }
}

function* piecesOf(certificate: unknown): Generator<Uint8Array, undefined> {
  const given = typeof certificate === "string" ? new TextEncoder().encode(certificate) : certificate;
  const isList = !(given instanceof Uint8Array) && Symbol.iterator in Object(given);
  for (const piece of isList ? (given as Iterable<unknown>) : [given]) {
    if (!(piece instanceof Uint8Array))
      throw new InputError("the certificate is no file. Give its text, its bytes, or pieces of those bytes.");
    yield piece;
  }
}

function accepted(words: Words, given: Joined, options: CheckOptions): CertificateVerdict {
  const { memoryLimit = OPTIONS.memoryLimit.fallback, solution } = options;
  words.oneOf("VER");
  const question = questionOf(words, given, options);
  const problem = certifiable(given, question, options);
  const program = exactProgram(problem, question, memoryLimit);
  const { isInfeasible, bound, best, line, derivations } = checkVipr(words, (memoryLimit * 2 ** 20) / 2, program);
  if (!isInfeasible && !bound) throw new Rejection(line, "it claims no bound");

  const sites = best?.point.columns.filter((column) => column < program.siteCount).sort((a, b) => a - b);
  const vertices = sites?.map((site) => idOf(problem, site));
  const plan = solution ?? vertices;
  if (plan) {
    const rejection = (reason: string) => new Rejection(best?.line ?? line, reason);
    // This judge does not go by the program. A plan may miss the target: that all do can be the very claim.
    const [violation] = verdictOn({ ...problem, rules: { ...problem.rules, target: undefined } }, plan).violations;
    const own = verticesOf(problem, "vertices" in plan ? plan.vertices : plan).sort((a, b) => a - b);
    if (own.join() !== sites?.join())
      throw rejection(best ? "its plan is not the one that was given" : "it holds no plan, but one was given");
    if (violation) throw rejection(`the plan is not valid: ${violation.message.replace(/\.$/, "")}`);
  }
  const [value, least] = [best?.value, bound].map((amount) => amount && divideUp(amount.over, amount.under));
  return {
    valid: true,
    ...proven(question, problem, program, value, least),
    ...(vertices && { vertices }),
    derivations,
  };
}

/** The one that the certificate names, as a problem's rules may serve several. What the caller asks must bear on it. */
function questionOf(words: Words, { rules }: Joined, asked: CheckOptions): Question {
  const question = QUESTION_NAMES.find((name) => words.title === `domsack ${name}`) ?? impliedQuestion(rules);
  const other = rulesInForce(asked).find(({ name }) => name !== "goal" && !goesBy(question, name));
  if (other) words.reject(`it answers ${question}, which does not go by ${other.name}`);
  if ((questionOfGoal(asked.goal) ?? question) !== question)
    words.reject(`it answers ${question}, and not the goal ${asked.goal}`);
  return question;
}
