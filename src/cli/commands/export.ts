import { decompositionLines } from "../../formats/stored/decomposition.js";
import { problemOutput } from "../../formats/write.js";
import { decompose, InputError } from "../../index.js";
import { toProblem } from "../../input/problem.js";
import { published } from "../../input/published.js";
import { graphOf } from "../../model/reach/join.js";
import { takes } from "../../model/spec/questions.js";
import { impliedQuestion } from "../../model/spec/rules.js";
import { EXIT } from "../exit.js";
import { checkOutput, extensionOf } from "../files.js";
import { EXPORTS, type Flags } from "../flags.js";
import { inputPaths, load } from "../load.js";
import { deliver } from "../output.js";
import { tell, warn } from "../terminal.js";

interface ExportFlags extends Flags {
  /** The format here. Elsewhere it is the column where edges end. */
  to?: (typeof EXPORTS)[number];
  toColumn?: string;
  nice?: boolean;
}

export async function run(graph: string | undefined, { to, toColumn, nice, ...flags }: ExportFlags): Promise<number> {
  const format = to ?? formatOf(flags.output);
  if (nice && format !== "td")
    throw new InputError("--nice is for tree decompositions. Give --to td, or leave it out.");
  if (flags.serve !== undefined && !takes(impliedQuestion(flags), "serve"))
    throw new InputError(`--serve and --goal ${flags.goal} are two questions. Give one of them.`);
  if (flags.output !== undefined) checkOutput(flags.output, inputPaths(graph, flags));
  const loaded = await load(graph, { ...flags, to: toColumn });
  if (format === "distances") {
    await deliver(flags.output, (await import("../../formats/write/distances.js")).writeDistances(loaded.problem));
    if (loaded.problem.credit) tell(`${loaded.problem.credit}.`);
    return EXIT.yes;
  }
  const read = toProblem(loaded.problem, loaded.options);
  // A flag overrides the question that a problem file holds.
  const other = flags.serve !== undefined ? flags.goal === undefined && "goal" : flags.goal !== undefined && "serve";
  const problem = other ? { ...read, rules: { ...read.rules, [other]: undefined } } : read;
  const content =
    format === "td"
      ? decompositionLines(decompose(graphOf(problem), { nice }), problem.vertexCount)
      : await problemOutput(published(problem), format);
  await deliver(flags.output, content);
  if (format === "gr" && (problem.cost || problem.profit)) {
    warn("a .gr file holds no costs, profits or rules. --to json keeps them.");
  }
  if (format === "json" && problem.demandFault) warn(`${problem.demandFault} The demands were left out.`);
  return EXIT.yes;
}

function formatOf(output: string | undefined): (typeof EXPORTS)[number] {
  if (output?.toLowerCase().endsWith(".csv")) return "distances";
  if (output !== undefined && output !== "-") return extensionOf(output, EXPORTS);
  throw new InputError(`Say what to write: --to ${EXPORTS.join(", ")}.`);
}
