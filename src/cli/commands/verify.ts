import { readSolution } from "../../formats/index.js";
import { type Verdict, verify } from "../../index.js";
import { counted } from "../../model/words.js";
import { EXIT } from "../exit.js";
import { readInput } from "../files.js";
import type { Flags } from "../flags.js";
import { checkOneStdin, inputPaths, load, withWarnings } from "../load.js";
import { print, printJson } from "../terminal.js";
import { unitNotes } from "../text/result.js";
import { columns, listOf, paragraphs, vertexCount, wrapped } from "../text/words.js";

const MOST_SHOWN = 20;

export async function run(graph: string | undefined, flags: Flags & { solution: string }): Promise<number> {
  checkOneStdin([...inputPaths(graph, flags), flags.solution]);
  const { problem, options, notes, warnings } = await load(graph, flags);
  const chosen = await readSolution(await readInput(flags.solution), problem);
  const verdict = verify(problem, chosen, options);
  if (flags.json) printJson(withWarnings(verdict, { warnings }));
  else {
    // A column of numbers may be a list or a PACE solution, so show which set was judged.
    const set = [`The file names ${vertexCount(chosen.length)}.`, ...wrapped(listOf(chosen, problem, ""))];
    const budget = options.budget ?? problem.rules?.budget;
    print(paragraphs(describeVerdict(verdict, budget), set, [...notes, ...unitNotes(problem)]));
  }
  return verdict.valid ? EXIT.yes : EXIT.no;
}

function describeVerdict({ valid, cost, profit, violations }: Verdict, budget: number | undefined) {
  const faults = violations.slice(0, MOST_SHOWN).map(({ message }) => `  ${message}`);
  if (violations.length > MOST_SHOWN) faults.push(`  And ${violations.length - MOST_SHOWN} more (--json gives all).`);
  const spent = budget === undefined ? `${cost} (no budget was given)` : `${cost} of a budget of ${budget}`;
  return paragraphs(
    [valid ? "Valid: the set keeps every rule." : `Not valid: ${counted(violations.length, "violation")}.`, ...faults],
    columns([
      ["Profit", String(profit)],
      ["Cost", spent],
    ]),
  );
}
