import { range } from "./families.js";
import { generator } from "./generate.js";

/** One whose proof needs cuts and branches. */
export function branchingProblem(count = 40) {
  const { int } = generator(5);
  const nodes = range(0, count - 1).map((id) => {
    const cost = int(20, 60);
    return { id, cost, profit: int(200, 600) };
  });
  const edges = range(1, 3 * count).map(() => [int(0, count - 1), int(0, count - 1)]);
  return { nodes, edges, budget: 8 * count };
}
