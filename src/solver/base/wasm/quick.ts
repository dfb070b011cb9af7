// The hot steps of a solve, in WebAssembly where that is at hand, and else as plain JavaScript from the same source.
// A short solve is over before the JavaScript engine has compiled its loops, and a long one gains by reusing memory.
import type { Incidence } from "../../../model/cover.js";
import { type Needs, needsOf } from "../../../model/needs.js";
import type { Problem } from "../../../model/problem.js";
import { Compilation } from "../../dp/compiler/compilation.js";
import type { CompileOptions } from "../../dp/compiler/compiler.js";
import { cheapestCover } from "../../dp/passes.js";
import { Program, programFrom } from "../../dp/program.js";
import { type Trimmed, trim } from "../../dp/trim.js";
import { Reduction } from "../../presolve/reduction.js";
import type { Kernel } from "../../state/kernel.js";
import { complete, type Steps } from "../steps.js";
import { Machine } from "./machine.js";

/** WebAssembly frees nothing during a job and has 4 GB in all, so larger jobs stay in JavaScript. */
const MAX_PAIRS = 8_000_000;
const MAX_TRANSITIONS = 20_000_000;

export function quickNeeds(problem: Problem, candidateOf: Int32Array, candidateCount: number): Needs {
  const { sources, targets, directed, exempt, rules } = problem;
  const isPlain = rules?.cover !== "edges" && (rules?.hops ?? 1) === 1;
  const machine = isPlain && 2 * sources.length + candidateOf.length <= MAX_PAIRS ? Machine.borrow() : undefined;
  if (!machine) return needsOf(problem, candidateOf, candidateCount);
  const { exports } = machine;
  const [from, to, exemptAt, candidates] = [sources, targets, exempt, candidateOf].map((array) => machine.put(array));
  const needs = exports.newNeeds(from, to, Number(directed), exemptAt, candidates, candidateCount);
  return machine.giveBack({
    ...incidenceAt(machine, needs),
    vertexOfNeed: machine.integers(exports.needVertices(needs)),
    unserved: exports.unservedVertex(needs),
  });
}

export function* quickReduction(
  { servers }: Incidence,
  low: Float64Array,
  high: Float64Array,
  margin: number,
  minimal: boolean,
): Steps<Kernel> {
  const machine = servers.items.length + low.length <= MAX_PAIRS ? Machine.borrow() : undefined;
  if (!machine) {
    const reduction = new Reduction(servers, low, high, margin, minimal, 0);
    yield* complete(reduction);
    return reduction.kernel;
  }
  const { exports } = machine;
  const lowAt = machine.put(low);
  const highAt = low === high ? lowAt : machine.put(high);
  const job = exports.newReduction(machine.putRows(servers), lowAt, highAt, margin, Number(minimal));
  yield* machine.complete(exports.advanceReduction, job);
  const [original, originalNeed] = machine.arrays(exports.reducedOriginals(job));
  const taken = machine.bytes(exports.reducedTaken(job));
  return machine.giveBack({ ...incidenceAt(machine, exports.reducedIncidence(job)), original, originalNeed, taken });
}

/** Chooses an order and compiles on it. Gives undefined where the graph is too wide or the program too large. */
export function* quickProgram(
  incidence: Incidence,
  maxWidth: number,
  options: CompileOptions,
): Steps<Program | undefined> {
  const { candidateCount, servers } = incidence;
  const { maxTransitions, strict, penalties } = options;
  const machine = maxTransitions <= MAX_TRANSITIONS && servers.items.length <= MAX_PAIRS ? Machine.borrow() : undefined;
  if (!machine) {
    const compilation = new Compilation(incidence, maxWidth, options);
    yield* complete(compilation);
    return compilation.program;
  }
  const { exports } = machine;
  const penaltiesAt = penalties
    ? exports.newPenalties(machine.put(penalties.reducedCost), machine.put(penalties.needDual), penalties.limit)
    : 0;
  const rows = machine.putRows(servers);
  const job = exports.newCompilation(rows, candidateCount, maxWidth, maxTransitions, machine.put(strict), penaltiesAt);
  yield* machine.complete(exports.advanceCompilation, job);
  const program = exports.compiledProgram(job);
  return machine.giveBack(program === 0 ? undefined : programAt(machine, program, candidateCount));
}

export function quickCheapestCover(program: Program, lagrangianCost: Float64Array): Uint8Array {
  const machine = program.transitionCount <= MAX_TRANSITIONS ? Machine.borrow() : undefined;
  if (!machine) return cheapestCover(program, lagrangianCost);
  const chosen = machine.exports.cheapestChoice(putProgram(machine, program), machine.put(lagrangianCost));
  return machine.giveBack(machine.bytes(chosen));
}

export function quickTrim(program: Program, lagrangianCost: Float64Array, maxSlack: number): Trimmed {
  const machine = program.transitionCount <= MAX_TRANSITIONS ? Machine.borrow() : undefined;
  if (!machine) return trim(program, lagrangianCost, maxSlack);
  const { exports } = machine;
  const trimmed = exports.newTrimmed(putProgram(machine, program), machine.put(lagrangianCost), maxSlack);
  return machine.giveBack({
    program: programAt(machine, exports.trimmedProgram(trimmed), program.candidateCount),
    forced: machine.bytes(exports.trimmedForced(trimmed)),
  });
}

function incidenceAt(machine: Machine, pointer: number): Incidence {
  const [needStart, needs, serverStart, servers] = machine.arrays(machine.exports.incidenceArrays(pointer));
  return {
    candidateCount: needStart.length - 1,
    needCount: serverStart.length - 1,
    needs: { start: needStart, items: needs },
    servers: { start: serverStart, items: servers },
  };
}

function programAt(machine: Machine, pointer: number, candidateCount: number): Program {
  const [transitions, batches, roots] = machine.arrays(machine.exports.programArrays(pointer));
  if (transitions) return programFrom(candidateCount, transitions, batches, roots);
  return Object.assign(new Program(candidateCount, 0), { isEmpty: true });
}

function putProgram(machine: Machine, program: Program): number {
  return machine.exports.newProgram(
    program.candidateCount,
    machine.put(program.transitions.subarray(0, 3 * program.transitionCount)),
    machine.put(program.batches.subarray(0, 2 * program.batchCount)),
    machine.put(program.roots.subarray(0, program.rootCount)),
  );
}
