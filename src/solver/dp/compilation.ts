// Orders the incidence graph by the better of two heuristics, then compiles the program.

import type { Incidence, SparseRows } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import type { Job } from "../base/steps.js";
import { type CompileOptions, Compiler } from "./compiler/compiler.js";
import { layoutOf } from "./compiler/layout.js";
import { type Elimination, Eliminator, incidenceGraph } from "./elimination.js";
import type { Program } from "./program.js";

/** Least degree is quick, and good enough up to this width. Past it, least fill is tried too. */
const NARROW = 8;
/** Unless the mean table is this small: a better order would then cost more than it saves. */
const SMALL_TABLES: Real = 48;
/** Least fill may make a program this many times smaller than least degree does. */
const ROUGH_ORDER: Real = 1.5;

export class Compilation implements Job {
  work = 0;
  /** Stays undefined where the graph is too wide or the program too large. */
  result: Program | undefined = undefined;
  private readonly graph: SparseRows;
  private eliminator: Eliminator;
  private byDegree: Elimination | undefined = undefined;
  private compiler: Compiler | undefined = undefined;

  constructor(
    private readonly incidence: Incidence,
    private readonly maxWidth: number,
    private readonly options: CompileOptions,
  ) {
    const graph = incidenceGraph(incidence);
    this.graph = graph;
    this.eliminator = new Eliminator(graph, maxWidth + NARROW, ROUGH_ORDER * options.maxTransitions, false, undefined);
  }

  advance(): boolean {
    const { compiler } = this;
    if (compiler === undefined) return this.advanceOrder();
    const done = compiler.advance();
    this.work += compiler.work;
    if (done && !compiler.tooLarge) this.result = compiler.program.finish();
    return done;
  }

  /** Returns true if there will be no program. */
  private advanceOrder(): boolean {
    const { eliminator, byDegree } = this;
    eliminator.work = 0;
    const done = eliminator.advance();
    this.work += eliminator.work;
    if (!done) return false;
    const found = eliminator.result();
    if (byDegree !== undefined) {
      return !this.startCompiler(found !== undefined && tableSizes(found) < tableSizes(byDegree) ? found : byDegree);
    }
    if (found === undefined) return true;
    if (found.width <= NARROW || tableSizes(found) <= SMALL_TABLES * found.order.length)
      return !this.startCompiler(found);
    this.byDegree = found;
    this.eliminator = new Eliminator(
      this.graph,
      Math.min(found.width, this.maxWidth),
      this.options.maxTransitions,
      true,
      undefined,
    );
    return false;
  }

  private startCompiler(elimination: Elimination): boolean {
    if (elimination.width > this.maxWidth) return false;
    const plan = layoutOf(this.incidence, this.graph, elimination);
    if (plan === undefined) return false;
    this.compiler = new Compiler(this.incidence.candidateCount, plan, this.options);
    return true;
  }
}

/** A rough measure of the work that an order makes: the sum of 2 to the size of each bag. */
function tableSizes({ bags, order }: Elimination): Real {
  let total: Real = 0;
  for (let i = 0; i < order.length; i++) {
    let size: Real = 1;
    for (let member = bags.start[i]; member < bags.start[i + 1]; member++) size *= 2;
    total += size;
  }
  return total;
}
