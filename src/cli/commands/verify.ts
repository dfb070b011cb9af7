import { readSolution } from "../../formats/index.js";
import { type Service, type Verdict, verify } from "../../index.js";
import { counted } from "../../model/words.js";
import { EXIT } from "../exit.js";
import { readInput } from "../files.js";
import type { Flags } from "../flags.js";
import { checkOneStdin, inputPaths, load, withWarnings } from "../load.js";
import { print, printJson } from "../terminal.js";
import { serviceRows, unitNotes } from "../text/result.js";
import { columns, listOf, paragraphs, vertexCount, wrapped } from "../text/words.js";

const MOST_SHOWN = 20;

export async function run(graph: string | undefined, flags: Flags & { solution: string }): Promise<number> {
  checkOneStdin([...inputPaths(graph, flags), flags.solution]);
  const { problem, options, notes, warnings } = await load(graph, flags);
  const file = await readInput(flags.solution);
  const chosen = await readSolution(file, problem);
  const verdict = verify(problem, { ...claimsIn(file.bytes), vertices: chosen }, options);
  if (flags.json) printJson(withWarnings(verdict, { warnings }));
  else {
    // A column of numbers may be a list or a PACE solution, so show which set was judged.
    const set = [`The file names ${vertexCount(chosen.length)}.`, ...wrapped(listOf(chosen, problem, ""))];
    const budget = options.budget ?? problem.rules?.budget;
    print(
      paragraphs(describeVerdict(verdict, budget), set, [
        ...notes,
        ...unitNotes(problem, verdict.served !== undefined),
      ]),
    );
  }
  return verdict.valid ? EXIT.yes : EXIT.no;
}

/** What a result in JSON says of its service. */
function claimsIn(bytes: Uint8Array): Partial<Service> {
  try {
    const { served, demand, unserved } = JSON.parse(new TextDecoder().decode(bytes));
    return typeof served === "number" ? { served, demand, unserved } : {};
  } catch {
    return {};
  }
}

function describeVerdict(verdict: Verdict, budget: number | undefined) {
  const { valid, cost, profit, violations } = verdict;
  const faults = violations.slice(0, MOST_SHOWN).map(({ message }) => `  ${message}`);
  if (violations.length > MOST_SHOWN) faults.push(`  And ${violations.length - MOST_SHOWN} more (--json gives all).`);
  if (!valid && violations.every(({ code }) => code === "unserved")) {
    faults.push("For a plan that need not serve everything, add --goal coverage or --serve SHARE.");
  }
  const spent = budget === undefined ? `${cost} (no budget was given)` : `${cost} of a budget of ${budget}`;
  return paragraphs(
    [valid ? "Valid: the set keeps every rule." : `Not valid: ${counted(violations.length, "violation")}.`, ...faults],
    columns([...serviceRows(verdict), ["Profit", String(profit)], ["Cost", spent]]),
  );
}
