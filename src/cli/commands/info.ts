import { type Info, info } from "../../index.js";
import { counted } from "../../model/words.js";
import { EXIT } from "../exit.js";
import type { Flags } from "../flags.js";
import { load, withWarnings } from "../load.js";
import { print, printJson } from "../terminal.js";
import { columns, paragraphs } from "../text/words.js";

/** Up to this width the dynamic program is small even where nothing reduces. */
const NARROW = 10;

export async function run(graph: string | undefined, flags: Flags): Promise<number> {
  const { problem, options, notes, warnings } = await load(graph, flags);
  const facts = info(problem, options);
  if (flags.json) printJson(withWarnings(facts, { warnings }));
  else print(paragraphs(describeInfo(facts), [outlook(facts)], notes));
  return EXIT.yes;
}

function describeInfo(facts: Info): string[] {
  const marks = (["required", "forbidden", "exempt"] as const)
    .filter((mark) => facts[mark] > 0)
    .map((mark) => `${facts[mark]} ${mark}`);
  return columns([
    ["Format", facts.format],
    ["Vertices", `${facts.vertices}${marks.length > 0 ? ` (${marks.join(", ")})` : ""}`],
    ...(facts.sites === undefined
      ? []
      : [["Sides", `${counted(facts.sites, "site")}, ${counted(facts.places ?? 0, "place")}`]]),
    ["Edges", `${facts.edges}, ${facts.directed ? "directed" : "undirected"}`],
    ["Components", `${facts.components}${facts.isolated > 0 ? ` (${facts.isolated} of a single vertex)` : ""}`],
    ["Largest degree", String(facts.maxDegree)],
    ["Total cost", `${facts.totalCost}${facts.unitCosts ? " (no vertex has a cost, so each costs 1)" : ""}`],
    ["Total profit", `${facts.totalProfit}${facts.unitProfits ? " (no vertex has a profit, so each earns 1)" : ""}`],
    ...(facts.totalDemand === undefined ? [] : [["Total demand", String(facts.totalDemand)]]),
    ...(facts.unservable ? [["Unservable", `${facts.unservable} (cheapest lists them, and what would help)`]] : []),
    ["Treewidth", facts.width === null ? "too large for a quick estimate" : `at most ${facts.width}`],
  ]);
}

function outlook({ width, unitCosts, unitProfits }: Info): string {
  if (width !== null && width <= NARROW) return "The graph is narrow, so a proof of the optimum is likely to be quick.";
  return unitCosts && unitProfits
    ? "The graph is wide and all values tie: expect a good set with a bound, and perhaps no proof."
    : "The graph is wide: a proof is likely with a roomy budget, and harder near the cheapest one.";
}
