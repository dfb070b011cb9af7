// Theorem 6.9, repaired: Dominating Set Knapsack on a forest, with three Pareto lists for each vertex.
// The recurrence is written out as a program, and the shared lists then run it.

import { InputError } from "../../model/errors.js";
import type { Steps } from "../base/steps.js";
import { NOTHING, type Program, ProgramWriter } from "../dp/program.js";
import type { EngineContext } from "../state/settings.js";
import type { Stage } from "../state/stage.js";
import { type Forest, forestOf } from "./forest.js";
import { checkRoom, paperStage, runProgram } from "./run-program.js";

/** The program's states for a vertex and the subtrees attached to it so far. All below the vertex is dominated. */
interface Subtree {
  chosen: number;
  /** Not chosen, and dominated by a child, or in no need of it. */
  dominated: number;
  /** Not chosen, and left for a later child or the parent to dominate. */
  waiting: number;
}

/** In place of a state that the rules exclude. */
const NONE = -1;
/** The most that `attach` writes. */
const TRANSITIONS_PER_VERTEX = 7;

export function tree({ problem, encoding, settings }: EngineContext): Stage {
  const { minimal, hops = 1 } = problem.rules ?? {};
  if (minimal || hops > 1) {
    const rule = minimal ? "minimal sets" : "more than one hop";
    throw new InputError(
      `the three states of the engine tree are too few for ${rule}. Use the engine treewidth or auto.`,
    );
  }
  const forest = forestOf(problem, encoding);
  checkRoom(TRANSITIONS_PER_VERTEX * problem.vertexCount, settings, `for ${problem.vertexCount} vertices`);
  return paperStage(settings, function* (run) {
    yield* runProgram(run, yield* recurrenceOf(forest, run.cover.candidateCount), settings);
  });
}

function* recurrenceOf(forest: Forest, candidateCount: number): Steps<Program> {
  const program = new ProgramWriter(candidateCount, 8 * candidateCount);
  const unfinished = new Map<number, Subtree>();
  const subtreeOf = (vertex: number) => unfinished.get(vertex) ?? alone(forest, vertex);
  for (const [position, vertex] of forest.order.entries()) {
    const subtree = subtreeOf(vertex);
    const parent = forest.parent[vertex];
    unfinished.delete(vertex);
    if (parent >= 0) {
      unfinished.set(parent, attach(program, subtreeOf(parent), subtree, forest, vertex));
    } else {
      // A root has no parent to wait for.
      program.addRoot(addState(program, [NOTHING, subtree.chosen], [NOTHING, subtree.dominated]));
      program.endBatch();
    }
    if (position % 4096 === 0) yield 400_000;
  }
  return program.finish();
}

function alone({ candidateOf, forced, needy }: Forest, vertex: number): Subtree {
  const notChosen = forced[vertex] ? NONE : NOTHING;
  return {
    chosen: candidateOf[vertex] < 0 ? NONE : candidateOf[vertex] + 1,
    dominated: needy[vertex] ? NONE : notChosen,
    waiting: needy[vertex] ? notChosen : NONE,
  };
}

/** The recurrence: hangs the finished subtree of `vertex` under its parent. */
function attach(program: ProgramWriter, parent: Subtree, child: Subtree, forest: Forest, vertex: number): Subtree {
  // In a plain undirected problem each dominates the other.
  const servesDown = forest.servedByParent[vertex] === 1;
  const servesUp = forest.servesParent[vertex] === 1;
  const chosen = addState(
    program,
    [parent.chosen, child.chosen],
    [parent.chosen, child.dominated],
    [parent.chosen, servesDown ? child.waiting : NONE],
  );
  const dominated = addState(
    program,
    [parent.dominated, child.chosen],
    [parent.dominated, child.dominated],
    [parent.waiting, servesUp ? child.chosen : NONE],
  );
  const waiting = addState(
    program,
    [parent.waiting, child.dominated],
    [parent.waiting, servesUp ? NONE : child.chosen],
  );
  program.endBatch();
  return { chosen, dominated, waiting };
}

/** A new state. Its list will hold the best of all sums of a pair from the left state and one from the right. */
function addState(program: ProgramWriter, ...ways: [left: number, right: number][]): number {
  const state = program.stateCount++;
  for (const [left, right] of ways) if (left !== NONE && right !== NONE) program.addTransition(state, left, right);
  return state;
}
