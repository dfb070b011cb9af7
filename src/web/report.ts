import {
  cheapest,
  type Frontier,
  frontier as findFrontier,
  type Problem,
  type Result,
  type SolveOptions,
} from "../index.js";
import { toProblem } from "../model/input.js";
import { withEveryPair } from "../model/within.js";
import { type Least, leastOf } from "./budgets.js";
import { type Placement, place } from "./layout/place.js";
import { packReport, type ReportData } from "./report-data.js";
import { amount, type Goal, rulesInWords, statusOf } from "./words.js";

export interface ReportInput {
  /** With the rules that it was solved under in `rules`. */
  problem: Problem;
  result?: Result;
  /** The call that gave the result. */
  goal?: Goal;
  /** Where its points have `vertices`, the reader can step through their plans. */
  frontier?: Frontier;
  title: string;
  /** What the run has left for the solves that the chart needs. */
  limits: Limits;
}

type Limits = Pick<SolveOptions, "signal" | "threads" | "memoryLimit"> & { timeLimit: number };

/** A result that comes without a frontier gets a rough one for its chart, in at most this many seconds. */
const SKETCH_SECONDS = 2;
const LEAST_SECONDS = 0.5;

/** One HTML file that needs nothing else and fetches nothing: summary, picture, chart and table. */
export async function renderReport(input: ReportInput): Promise<string> {
  const { problem: given, result, goal, frontier, title, limits } = input;
  const deadline = performance.now() + 1000 * limits.timeLimit;
  const atMost = (seconds: number): Limits => ({
    ...limits,
    timeLimit: Math.max(0, Math.min(seconds, (deadline - performance.now()) / 1000)),
  });
  const { script, scriptHash, style, licences } = await import("#report-assets");
  const problem = withEveryPair(toProblem(goal === "cheapest" ? withoutBudget(given) : given));
  const curve = frontier ?? (await sketchFrontier(given, result, atMost(SKETCH_SECONDS)));
  const least = await leastBudget(given, curve, atMost(LEAST_SECONDS));
  const data: ReportData = {
    title,
    problem: {
      ...problem,
      lat: undefined,
      lon: undefined,
      x: undefined,
      y: undefined,
      distances: undefined,
      tables: undefined,
    },
    placement: rounded(place(problem)),
    result,
    goal,
    frontier: curve,
    least,
  };
  const policy = `default-src 'none'; script-src 'sha256-${scriptHash}'; style-src 'unsafe-inline'; font-src data:; img-src data:`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(title)}</title>
<style>${style}</style>
<div id="root">${withoutScript(data)}</div>
<script id="data" type="application/json">${packReport(data)}</script>
<script type="module">${script}</script>
<script type="text/plain" id="licences">${escaped(licences)}</script>
</html>
`;
}

function withoutBudget(problem: Problem): Problem {
  return { ...problem, rules: { ...problem.rules, budget: undefined, target: undefined } };
}

async function sketchFrontier(
  problem: Problem,
  result: Result | undefined,
  limits: Limits,
): Promise<Frontier | undefined> {
  // Someone who pressed Ctrl-C, or ran out of time or memory, wants the file now.
  if (result?.stopped && !["gap", "target"].includes(result.stopped)) return undefined;
  return findFrontier(problem, { points: 30, ...limits });
}

/** Only a complete frontier proves that its first point is the cheapest. Otherwise a short solve usually does. */
async function leastBudget(
  problem: Problem,
  frontier: Frontier | undefined,
  limits: Limits,
): Promise<Least | undefined> {
  const first = frontier?.points[0];
  if (!first || frontier.complete) return first && { cost: first.cost, proven: true };
  const least = leastOf(await cheapest(problem, limits));
  return least?.proven ? least : { cost: first.cost, proven: false };
}

/** Six decimals place a vertex to a thousandth of a pixel, in a third of the bytes. */
function rounded(placement: Placement): Placement {
  const round = (value: number) => Math.round(value * 1e6) / 1e6;
  return { ...placement, x: placement.x.map(round), y: placement.y.map(round) };
}

/** What a mail program's preview shows, as it runs no scripts. */
function withoutScript({ title, problem, result, goal, frontier }: ReportData): string {
  const lines = rulesInWords(problem);
  if (result) {
    const { headline, detail } = statusOf(result, goal);
    lines.push(`${headline}. ${detail}`);
    if ("vertices" in result) {
      lines.push(
        `Profit ${amount(result.profit)}, cost ${amount(result.cost)}.`,
        `Chosen: ${result.vertices.join(", ")}`,
      );
    }
  } else lines.push(...(frontier?.points ?? []).map(({ cost, profit }) => `${amount(cost)} earns ${amount(profit)}.`));
  lines.push("Open this file in a browser to see the picture, the chart and the table.");
  const paragraphs = lines.map((line) => `<p>${escaped(line)}</p>`).join("");
  return `<noscript><main class="report"><h1>${escaped(title)}</h1>${paragraphs}</main></noscript>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
