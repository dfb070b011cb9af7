// What the WebAssembly module exports. It is compiled from this file and all that it reaches, so the same source also
// runs as plain JavaScript. One job runs at a time, and objects cross the border as pointers.
import { type Incidence, incidenceOf, type Rows } from "../model/cover.js";
import { MAX_EDGES } from "../model/limits.js";
import { type Needs, Reach } from "../model/needs.js";
import type { Real } from "./base/arrays.js";
import { Compilation } from "./dp/compiler/compilation.js";
import type { CompileOptions } from "./dp/compiler/compiler.js";
import type { Penalties } from "./dp/compiler/penalties.js";
import { cheapestCover } from "./dp/passes.js";
import { type Program, programFrom } from "./dp/program.js";
import { type Trimmed, trim } from "./dp/trim.js";
import { Reduction } from "./presolve/reduction.js";

export { chosenSums, magnitudeSums, sampledRatios, signedSums, weigh } from "./base/sums.js";

/** AssemblyScript's own. */
declare function __reset(): void;

/** Frees the whole heap. */
export function reset(): void {
  __reset();
}

export function newBytes(length: number): Uint8Array {
  return new Uint8Array(length);
}

export function newIntegers(length: number): Int32Array {
  return new Int32Array(length);
}

export function newReals(length: number): Float64Array {
  return new Float64Array(length);
}

export function newRows(start: Int32Array, items: Int32Array): Rows {
  return { start, items };
}

export function newPenalties(reducedCost: Float64Array, needDual: Float64Array, limit: Real): Penalties {
  return { reducedCost, needDual, limit };
}

export function newProgram(
  candidateCount: number,
  transitions: Int32Array,
  batches: Int32Array,
  roots: Int32Array,
): Program {
  return programFrom(candidateCount, transitions, batches, roots);
}

export function incidenceArrays({ needs, servers }: Incidence): Int32Array[] {
  return [needs.start, needs.items, servers.start, servers.items];
}

/** The transitions, the batches and the roots; nothing where the program is empty. */
export function programArrays(program: Program): Int32Array[] {
  const { transitions, batches, roots } = program;
  if (program.isEmpty) return [];
  return [
    transitions.subarray(0, 3 * program.transitionCount),
    batches.subarray(0, 2 * program.batchCount),
    roots.subarray(0, program.rootCount),
  ];
}

export function newNeeds(
  sources: Int32Array,
  targets: Int32Array,
  directed: boolean,
  exempt: Uint8Array | undefined,
  candidateOf: Int32Array,
  candidateCount: number,
): Needs {
  const reach = new Reach({ vertexCount: candidateOf.length, sources, targets }, directed, 1, exempt, candidateOf, 0);
  reach.advance(MAX_EDGES);
  return reach.needs.finish(candidateCount);
}

export function needVertices(needs: Needs): Int32Array {
  return needs.vertexOfNeed;
}

export function unservedVertex(needs: Needs): number {
  return needs.unserved;
}

export function newReduction(
  servers: Rows,
  low: Float64Array,
  high: Float64Array,
  margin: Real,
  minimal: boolean,
): Reduction {
  return new Reduction(servers, low, high, margin, minimal, 0);
}

/** Returns the work done, negated once the job is complete. */
export function advanceReduction(job: Reduction): number {
  job.work = 1;
  return job.advance() ? -job.work : job.work;
}

export function reducedIncidence({ kernel }: Reduction): Incidence {
  return kernel;
}

export function reducedOriginals({ kernel }: Reduction): Int32Array[] {
  return [kernel.original, kernel.originalNeed];
}

export function reducedTaken({ kernel }: Reduction): Uint8Array {
  return kernel.taken;
}

export function newCompilation(
  servers: Rows,
  candidateCount: number,
  maxWidth: number,
  maxTransitions: Real,
  strict: Uint8Array | undefined,
  penalties: Penalties | undefined,
): Compilation {
  const options: CompileOptions = { maxTransitions, strict, penalties };
  return new Compilation(incidenceOf(servers, candidateCount), maxWidth, options);
}

/** Returns the work done, negated once the job is complete. */
export function advanceCompilation(job: Compilation): number {
  job.work = 1;
  return job.advance() ? -job.work : job.work;
}

export function compiledProgram(job: Compilation): Program | undefined {
  return job.program;
}

export function cheapestChoice(program: Program, lagrangianCost: Float64Array): Uint8Array {
  return cheapestCover(program, lagrangianCost);
}

export function newTrimmed(program: Program, lagrangianCost: Float64Array, maxSlack: Real): Trimmed {
  return trim(program, lagrangianCost, maxSlack);
}

export function trimmedProgram(trimmed: Trimmed): Program {
  return trimmed.program;
}

export function trimmedForced(trimmed: Trimmed): Uint8Array {
  return trimmed.forced;
}
