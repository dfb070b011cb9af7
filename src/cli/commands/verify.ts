import { MemoryGuard } from "../../batch/memory.js";
import { Context } from "../../formats/base/context.js";
import { readSolution } from "../../formats/index.js";
import { readClaims } from "../../formats/stored/claims.js";
import { InputError, type Verdict } from "../../index.js";
import { impliedGoal } from "../../model/check/claims.js";
import { verdictOn } from "../../verify.js";
import { commandVoiceOf, howMany, type Voice } from "../../words/voice.js";
import { EXIT } from "../exit.js";
import { readInput } from "../files.js";
import type { Flags } from "../flags.js";
import { checkOneStdin, inputPaths, load, withReading } from "../load.js";
import { print, printJson } from "../terminal.js";
import { describeFigures, travelRows } from "../text/figures.js";
import { serviceRows, unitNotes } from "../text/result.js";
import { columns, listOf, paragraphs, wrapped } from "../text/words.js";

const MOST_SHOWN = 20;

interface VerifyFlags extends Flags {
  solution?: string;
  certificate?: string;
}

export async function run(
  graph: string | undefined,
  { solution, certificate, ...flags }: VerifyFlags,
): Promise<number> {
  checkOneStdin([...inputPaths(graph, flags), solution, certificate]);
  if (certificate !== undefined) {
    const { loaded, answer } =
      solution === undefined
        ? { loaded: await load(graph, flags), answer: undefined }
        : await loadAnswer(graph, solution, flags);
    return (await import("./verify-certificate.js")).run(certificate, loaded, answer, flags);
  }
  if (solution === undefined) throw new InputError("Say what to judge: give --solution FILE, or --certificate FILE.");
  const { loaded, answer } = await loadAnswer(graph, solution, flags);
  const { problem, options, notes } = loaded;
  const chosen = answer.vertices;
  const voice = commandVoiceOf(problem);
  const verdict = verdictOn(problem, answer, options, flags.json ? undefined : voice);
  if (flags.json) printJson(withReading(verdict, loaded));
  else {
    // A column of numbers may be a list or a PACE solution, so show which set was judged.
    const set = [
      `The file names ${howMany(chosen.length, voice.site, voice)}.`,
      ...wrapped(listOf(chosen, problem, "")),
    ];
    const budget = options.budget ?? problem.rules?.budget;
    print(
      paragraphs(describeVerdict(verdict, budget, voice), set, ...describeFigures(verdict, problem), [
        ...notes,
        ...unitNotes(problem, verdict.served !== undefined),
      ]),
    );
  }
  return verdict.valid ? EXIT.yes : EXIT.no;
}

async function loadAnswer(graph: string | undefined, solution: string, flags: Flags) {
  const guard = new MemoryGuard([solution], flags.memoryLimit);
  const file = await readInput(solution, guard.check);
  const claims = await guard.over(() => readClaims(file, new Context({ checkMemory: guard.check })));
  const loaded = await load(graph, flags, { goal: impliedGoal(claims, flags) });
  const vertices = await guard.over(() => readSolution(file, loaded.problem, { checkMemory: guard.check }));
  return { loaded, answer: { ...claims, vertices } };
}

function describeVerdict(verdict: Verdict, budget: number | undefined, voice: Voice) {
  const { number } = voice;
  const { valid, cost, profit, violations } = verdict;
  const faults = violations.slice(0, MOST_SHOWN).map(({ message }) => `  ${message}`);
  if (violations.length > MOST_SHOWN)
    faults.push(`  And ${number(violations.length - MOST_SHOWN)} more (--json gives all).`);
  if (!valid && violations.every(({ code }) => code === "unserved")) {
    faults.push("For a plan that need not serve everything, add --goal coverage or --serve SHARE.");
  }
  const spent =
    budget === undefined ? `${number(cost)} (no budget was given)` : `${number(cost)} of a budget of ${number(budget)}`;
  return paragraphs(
    [
      valid
        ? `Valid: the ${voice.set} keeps every rule.`
        : `Not valid: ${howMany(violations.length, ["violation", "violations"], voice)}.`,
      ...faults,
    ],
    columns([...serviceRows(verdict, voice), ...travelRows(verdict), ["Profit", number(profit)], ["Cost", spent]]),
  );
}
