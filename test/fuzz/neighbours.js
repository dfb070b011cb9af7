// Problems close to those in corpus/, each of which once had a wrong answer. A fault that is mended only for its
// example, or that is too rare to meet by chance, shows there.
import { readdirSync, readFileSync } from "node:fs";
import { atLeast, beside, endsOf, paretoSets } from "../support/exact.js";
import { generator } from "../support/generate.js";

const FOLDER = new URL("corpus/", import.meta.url);
const CORPUS = readdirSync(FOLDER)
  .sort()
  .map((file) => JSON.parse(readFileSync(new URL(file, FOLDER), "utf8")));

const nudged = (amount, steps) => (Number.isSafeInteger(amount) ? Math.max(0, amount + steps) : beside(amount, steps));

const CHANGES = [
  function nudgeAmount({ pick }, { nodes }) {
    const [node, name] = [pick(nodes), pick(["cost", "profit"])];
    node[name] = nudged(node[name], pick([-2, -1, 1, 2]));
  },
  function addEdge({ pick }, { nodes, edges }) {
    edges.push([pick(nodes).id, pick(nodes).id]);
  },
  function addTwin({ pick }, { nodes, edges }) {
    const node = pick(nodes);
    const id = `twin ${nodes.length}`;
    nodes.push({ ...node, id });
    const own = edges.map(endsOf).filter((ends) => ends.includes(node.id));
    edges.push(...own.map((ends) => ends.map((end) => (end === node.id ? id : end))));
  },
  function moveBudget({ pick }, problem) {
    problem.budget = atLeast(pick(paretoSets(problem))?.cost ?? 0n);
  },
];

/** The problems in the corpus have at most 16 vertices, so that their neighbours can be enumerated. */
export function neighbour(seed) {
  const random = generator(seed);
  const { fuzz, failure, ...problem } = structuredClone(random.pick(CORPUS));
  for (let left = random.int(1, 2); left > 0; left--) random.pick(CHANGES)(random, problem);
  return problem;
}
