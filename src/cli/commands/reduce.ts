import { type InputFile, readSolution } from "../../formats/index.js";
import { problemOutput } from "../../formats/write.js";
import { InputError, type VertexId } from "../../index.js";
import { mapBack, type ReductionName, reduce, type SolutionMap } from "../../theory/index.js";
import { EXIT } from "../exit.js";
import { checkOutput, readInput } from "../files.js";
import type { Flags } from "../flags.js";
import { checkOneStdin, inputPaths, load } from "../load.js";
import { deliver } from "../output.js";
import { tell } from "../terminal.js";

interface ReduceFlags extends Flags {
  map?: string;
  solution?: string;
}

export async function run(name: string, input: string, { map, solution, ...flags }: ReduceFlags): Promise<number> {
  const { output } = flags;
  const inputs = [...inputPaths(input, flags), solution];
  if (output !== undefined) checkOutput(output, inputs);
  if (name === "back") {
    if (solution === undefined)
      throw new InputError("reduce back needs --solution FILE, a solution of the reduced problem.");
    await deliver(output, [JSON.stringify({ vertices: await carryBack(input, solution) })]);
    return EXIT.yes;
  }
  if (solution !== undefined)
    throw new InputError("To carry a solution back, run: domsack reduce back MAP --solution FILE");
  const mapFile =
    map ?? (output === undefined || output === "-" ? undefined : `${output.replace(/\.\w+$/, "")}.map.json`);
  if (mapFile === (output ?? "-"))
    throw new InputError("The map and the problem cannot go to one place. Name a file for the map.");
  if (mapFile !== undefined) checkOutput(mapFile, inputs);

  const { problem, options } = await load(input, flags, { ignore: name === "star" ? /has no edges/ : undefined });
  const reduction = reduce(name as ReductionName, problem, options);
  await deliver(
    output,
    reduction.cnf ? [Buffer.from(reduction.cnf.dimacs)] : await problemOutput(reduction.problem, "json"),
  );
  if (mapFile === undefined) tell("For the map that carries a solution back, give --output or --map.");
  else await deliver(mapFile, [JSON.stringify(reduction.map)]);
  return EXIT.yes;
}

async function carryBack(mapPath: string, solutionPath: string): Promise<VertexId[]> {
  checkOneStdin([mapPath, solutionPath]);
  const map = parseMap(await readInput(mapPath));
  const solution = await readInput(solutionPath);
  if (map.reduction === "circuit") return mapBack(map, literalsOf(solution));
  const ids = [...map.vertices.flatMap(({ copies }) => copies), ...map.helpers];
  const none = new Int32Array(0);
  const reduced = { vertexCount: ids.length, ids, directed: false, sources: none, targets: none };
  return mapBack(map, await readSolution(solution, reduced));
}

function parseMap({ name, bytes }: InputFile): SolutionMap {
  try {
    const map = JSON.parse(new TextDecoder().decode(bytes));
    // This checks the map.
    mapBack(map, []);
    return map;
  } catch (error) {
    const message = error instanceof InputError ? error.message : "This is not JSON. Give the map that reduce wrote.";
    throw new InputError(message, { file: name });
  }
}

/** From a SAT solver's output: `v` lines as in the competitions, or bare literals as MiniSat writes them. */
function literalsOf({ name, bytes }: InputFile): string[] {
  const lines = new TextDecoder().decode(bytes).split("\n");
  return lines.flatMap((text, index) => {
    const line = text.trim();
    if (/^(c\b.*|(s )?SAT(ISFIABLE)?|v?)$/.test(line)) return [];
    const literals = line.replace(/^v\s+/, "").split(/\s+/);
    if (literals.every((literal) => /^-?\d+$/.test(literal))) return literals;
    const advice = "Give the output of a SAT solver that found an assignment.";
    throw new InputError(`This is not a list of literals. ${advice}`, { file: name, line: index + 1 });
  });
}
