// Seeded cases with invented values, named `graph-vertices-seed.values.budget[.rule]`.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { solveFlags } from "./cases.mjs";
import { below, closedRows, GRAPHS, indices, randomFrom } from "./graphs.mjs";
import { writeLines } from "./lines.mjs";

/** A vertex's profit, given its cost of 1 to 1000. `unit` sets both to 1. */
const PROFITS = {
  unrelated: (_, random) => 1 + below(random, 1000),
  weak: (cost, random) => Math.max(1, cost - 100 + below(random, 201)),
  strong: (cost) => cost + 100,
  equal: (cost) => cost,
  unit: () => 1,
};

/** The budget pays for a greedy dominating set, and for this share of the remaining cost. */
const SHARES = { tight: 0, medium: 0.15, loose: 0.5 };

const WIDE_VERTICES = 1_000_000;

const USUAL_KINDS = `
  tree.unrelated.tight tree.weak.medium strip.unrelated.medium strip.weak.loose road.unrelated.medium road.weak.loose
  radio.unrelated.medium grid.unrelated.loose
  road.unrelated.tight road.strong.medium road.equal.medium road.unit.tight tree.strong.loose radio.weak.tight
  grid.unrelated.tight random.unrelated.tight random.weak.medium
  star.unrelated.tight star.weak.medium star.strong.medium
  tree.weak.medium.size road.unrelated.medium.size tree.unrelated.medium.minimal road.unrelated.medium.minimal`
  .trim()
  .split(/\s+/);

function everyKind() {
  const extend = (kinds, parts) => kinds.flatMap((kind) => parts.map((part) => kind + part));
  const dotted = (table) => Object.keys(table).map((name) => `.${name}`);
  return [dotted(PROFITS), dotted(SHARES), ["", ".size", ".minimal"]].reduce(extend, Object.keys(GRAPHS));
}

function groupOf(graph, values, budget, rule) {
  if (rule) return rule;
  if (graph === "star") return "knapsack";
  const narrow = graph === "tree" || graph === "strip" || (!["random", "social"].includes(graph) && budget !== "tight");
  return narrow && (values === "unrelated" || values === "weak") ? "sparse" : "hard";
}

/** The cases' names and groups, each with a `prepare` that writes its files and gives the whole case. */
export function generatedCases({ sizes, seed, all, folder }) {
  const kinds = all ? everyKind() : USUAL_KINDS;
  return sizes.flatMap((size) => kinds.map((kind) => generatedCase(kind, size, seed, folder)));
}

/** Graphs too large for the peers and too wide for most proofs, on a tight memory limit. */
export function wideCases({ seed, folder }) {
  const questions = { fewest: "unit.tight", cheapest: "unrelated.tight", solve: "unrelated.tight" };
  return ["grid", "random", "social"].flatMap((graph) =>
    Object.entries(questions).map(([question, kind]) => {
      const name = `${graph}-${WIDE_VERTICES}-s${seed}.${question}`;
      const { prepare } = generatedCase(`${graph}.${kind}`, WIDE_VERTICES, seed, folder);
      const asked = question === "solve" ? {} : { command: "cheapest", flags: [] };
      return {
        name,
        group: "wide",
        ownFlags: ["--memory-limit", "800"],
        prepare: () => ({ ...prepare(), ...asked, name }),
      };
    }),
  );
}

export function generatedCase(kind, size, seed, folder) {
  const [graph, values, budget, rule] = kind.split(".");
  // Minimality is so much harder that no peer would finish at the full size.
  const count = rule === "minimal" ? Math.ceil(size / 4) : size;
  const stem = `${graph}-${count}-s${seed}`;
  const name = [stem, values, budget, rule].filter(Boolean).join(".");
  const prepare = () => {
    const edges = GRAPHS[graph](count, randomFrom(stem));
    const amounts = amountsOf(count, values, randomFrom(`${stem}.${values}`));
    if (graph === "star") amounts.cost[0] = amounts.profit[0] = 0;
    const files = { input: join(folder, `${stem}.gr`), values: join(folder, `${stem}.${values}.csv`) };
    mkdirSync(folder, { recursive: true });
    writeFiles(files, edges, amounts);
    // A star is dominated for nothing, and a budget of nothing would leave no choice.
    const share = Math.max(SHARES[budget], graph === "star" ? 0.01 : 0);
    const flags = solveFlags(limitsOf(closedRows(edges), amounts.cost, share, rule));
    return { name, command: "solve", ...files, flags };
  };
  return { name, group: groupOf(graph, values, budget, rule), prepare };
}

function amountsOf(count, values, random) {
  const cost = new Int32Array(count).map(() => (values === "unit" ? 1 : 1 + below(random, 1000)));
  return { cost, profit: cost.map((amount) => PROFITS[values](amount, random)) };
}

function writeFiles(files, { count, ends }, { cost, profit }) {
  const edgeCount = ends.length / 2;
  writeLines(files.input, `p ds ${count} ${edgeCount}`, edgeCount, (i) => `${ends[2 * i] + 1} ${ends[2 * i + 1] + 1}`);
  writeLines(files.values, "id,cost,profit", count, (vertex) => `${vertex + 1},${cost[vertex]},${profit[vertex]}`);
}

function limitsOf(closed, cost, share, rule) {
  const chosen = greedyDominatingSet(closed, cost);
  const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);
  const spent = sum(chosen.map((vertex) => cost[vertex]));
  return {
    budget: spent + Math.floor(share * (sum(cost) - spent)),
    // The cheapest of the other vertices fit, as they take a smaller share of the cost than of the count.
    size: rule === "size" ? chosen.length + Math.floor(share * (cost.length - chosen.length)) : undefined,
    minimal: rule === "minimal",
  };
}

/** Takes vertices by rising cost for each one newly dominated, in steps of 10%, then drops those not needed. */
export function greedyDominatingSet({ start, items }, cost) {
  const dominators = new Int32Array(cost.length);
  const count = (vertex, change) => {
    for (let i = start[vertex]; i < start[vertex + 1]; i++) dominators[items[i]] += change;
  };
  const countDominated = (vertex, times) => {
    let found = 0;
    for (let i = start[vertex]; i < start[vertex + 1]; i++) if (dominators[items[i]] === times) found++;
    return found;
  };
  const chosen = [];
  const useful = indices(cost.length);
  // A gain only falls, so it is counted again only where the last count would pay.
  const gain = useful.map((vertex) => countDominated(vertex, 0));
  for (let price = 0.01, left = useful.length; left > 0; price *= 1.1) {
    const end = left;
    left = 0;
    for (let i = 0; i < end; i++) {
      const vertex = useful[i];
      if (cost[vertex] <= price * gain[vertex]) gain[vertex] = countDominated(vertex, 0);
      if (gain[vertex] === 0) continue;
      if (cost[vertex] > price * gain[vertex]) useful[left++] = vertex;
      else {
        chosen.push(vertex);
        count(vertex, 1);
      }
    }
  }
  return chosen.reverse().filter((vertex) => {
    const needed = countDominated(vertex, 1) > 0;
    if (!needed) count(vertex, -1);
    return needed;
  });
}
