import { type Info, info } from "../../index.js";
import { hasReach } from "../../model/reach/metric.js";
import { FLAG_ROLES } from "../../model/spec/columns.js";
import { seeksTrips } from "../../model/spec/rules.js";
import { commandVoiceOf, howMany, type Voice } from "../../words/voice.js";
import { EXIT } from "../exit.js";
import type { Flags } from "../flags.js";
import { load, withReading } from "../load.js";
import { print, printJson } from "../terminal.js";
import { columns, paragraphs } from "../text/words.js";

/** Up to this width the dynamic program is small even where nothing reduces. */
const NARROW = 10;

export async function run(graph: string | undefined, flags: Flags): Promise<number> {
  const loaded = await load(graph, flags);
  const { problem, options, notes } = loaded;
  const facts = info(problem, options);
  const voice = commandVoiceOf(problem);
  if (flags.json) printJson(withReading(facts, loaded));
  else if (seeksTrips(problem.rules) && !hasReach(problem)) print(paragraphs(describeInfo(facts, voice, false), notes));
  else print(paragraphs(describeInfo(facts, voice), [outlook(facts, voice)], notes));
  return EXIT.yes;
}

function describeInfo(facts: Info, voice: Voice, hasPairs = true): string[] {
  const { isGraph, site, place, number } = voice;
  const marks = FLAG_ROLES.filter((mark) => facts[mark]).map((mark) => `${number(facts[mark] ?? 0)} ${mark}`);
  const marked = marks.length > 0 ? ` (${marks.join(", ")})` : "";
  const shape = isGraph
    ? [
        ["Vertices", `${facts.vertices}${marked}`],
        ["Edges", `${facts.edges}, ${facts.directed ? "directed" : "undirected"}`],
        ["Components", `${facts.components}${facts.isolated > 0 ? ` (${facts.isolated} of a single vertex)` : ""}`],
        ["Largest degree", String(facts.maxDegree)],
      ]
    : [
        [
          "Size",
          `${howMany(facts.sites ?? facts.vertices, site, voice)}, ${howMany(facts.places ?? facts.vertices, place, voice)}${marked}`,
        ],
        ["Pairs in reach", number(facts.edges)],
        ["Separate areas", number(facts.components)],
      ];
  const total = (name: string, sum: number, isUnit: boolean, verb: string) => [
    `Total ${name}`,
    `${number(sum)}${isUnit ? ` (no ${site[0]} has a ${name}, so each ${verb} 1)` : ""}`,
  ];
  return columns([
    ["Format", facts.format],
    ...(hasPairs ? shape : shape.slice(0, 1)),
    total("cost", facts.totalCost, facts.unitCosts, "costs"),
    total("profit", facts.totalProfit, facts.unitProfits, "earns"),
    ...(facts.totalDemand === undefined ? [] : [["Total demand", number(facts.totalDemand)]]),
    ...(facts.unservable
      ? [["Unservable", `${number(facts.unservable)} (cheapest lists them, and what would help)`]]
      : []),
    ...(isGraph
      ? [["Treewidth", facts.width === null ? "too large for a quick estimate" : `at most ${facts.width}`]]
      : []),
  ]);
}

function outlook({ width, unitCosts, unitProfits }: Info, { isGraph, set }: Voice): string {
  const [narrow, wide] = isGraph
    ? ["The graph is narrow", "The graph is wide"]
    : ["The sites' reaches overlap little", "The sites' reaches overlap much"];
  if (width !== null && width <= NARROW) return `${narrow}, so a proof of the optimum is likely to be quick.`;
  return unitCosts && unitProfits
    ? `${wide} and all values tie: expect a good ${set} with a bound, and perhaps no proof.`
    : `${wide}: a proof is likely with a roomy budget, and harder near the cheapest one.`;
}
