// A report as one HTML file that needs nothing else and fetches nothing. The command and the page both write it here.

import { encoded, type Pieces } from "../../formats/write/pieces.js";
import type { Distances, Problem } from "../../model/problem.js";
import { hasReach, reachOf } from "../../model/reach/metric.js";
import { isMeasured } from "../../model/reach/spread.js";
import { withoutEndless } from "../../model/reach/table.js";
import type { Result } from "../../model/result.js";
import { seeks } from "../../model/spec/questions.js";
import { assumptionsOf } from "../assumptions.js";
import { pointInWords } from "../curve.js";
import { finderOf, Network } from "../network.js";
import { outcomeOf, withoutLists } from "../plan.js";
import { statusOf } from "../verdicts.js";
import { amount } from "../words.js";
import { headingsOf, packReport, type ReportData } from "./data.js";

/** For a problem as `toProblem` gives it. */
export async function reportHtml(given: ReportData): Promise<Pieces> {
  const results = given.results.map((result) => ("vertices" in result ? withoutLists(result) : result));
  const data = { ...given, results, tested: given.tested && withoutLists(given.tested) };
  const { script, scriptHash, style, licences } = await import("#report-assets");
  const { placement } = data.backdrop;
  // Seven decimals place a vertex to a hundredth of a pixel at any zoom, in half the bytes.
  const [x, y] = [placement.x, placement.y].map((values) => values.map((value) => Math.round(value * 1e7) / 1e7));
  const backdrop = { ...data.backdrop, placement: { ...placement, x, y } };
  const policy = `default-src 'none'; script-src 'sha256-${scriptHash}'; style-src 'unsafe-inline'; font-src data:; img-src data:`;
  const head = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(headingsOf(data, data.problem)[0])}</title>
<style>${style}</style>
<div id="root">${withoutScript(data)}</div>
<script id="data" type="application/json">`;
  const tail = `</script>
<script type="module">${script}</script>
<script type="text/plain" id="licences">${escaped(licences)}</script>
</html>
`;
  function* parts() {
    yield head;
    yield* packReport({ ...data, backdrop, problem: slimmed(data.problem, data.results) });
    yield tail;
  }
  return encoded(parts(), "");
}

/** Without the user's other columns, the pairs that a reach gives again, and the distances that no plan on show goes by. */
function slimmed({ tables, outlines, pairs, streets, ...problem }: Problem, results: Result[]): Problem {
  if (!isMeasured(problem)) return problem;
  const { distances, vertexCount, existing } = problem;
  const reach = reachOf(problem);
  let longest = 0;
  for (let vertex = 0; hasReach(problem) && vertex < vertexCount; vertex++) longest = Math.max(longest, reach(vertex));
  const isShown = existing?.slice() ?? new Uint8Array(vertexCount);
  const plans = results.flatMap((result) => ("vertices" in result ? [result, ...(result.alternatives ?? [])] : []));
  for (const { vertices } of plans) for (const id of vertices) isShown[finderOf(problem, "site")(id)] = 1;
  const cut = (table: Distances) => {
    const isUsed = (link: number) => isShown[table.sources[link]] || isShown[table.targets[link]];
    const lengths = table.lengths.map((length, link) =>
      length <= longest * (1 + 1e-9) || isUsed(link) ? length : Infinity,
    );
    return withoutEndless({ ...table, lengths });
  };
  const near = distances?.kind === "table" && plans.length > 0 ? cut(distances) : distances;
  // Of the streets, the words need only know that there are some.
  const onStreets = streets && ({ unit: streets.unit } as typeof streets);
  return {
    ...problem,
    streets: onStreets,
    sources: new Int32Array(0),
    targets: new Int32Array(0),
    standIn: undefined,
    distances: near,
  };
}

/** What a mail program's preview shows, as it runs no scripts. */
function withoutScript(data: ReportData): string {
  const { problem, backdrop, question, words, results, isFrontier, curve, notes } = data;
  const [title, subtitle] = headingsOf(data, problem);
  const network = new Network(problem, backdrop, words, data.ownCount);
  const lines = [subtitle, ...(data.remarks ? [data.remarks] : [])];
  if (isFrontier && curve) {
    lines.push(...curve.points.map((point) => `${pointInWords(curve, point)}.`));
  } else {
    const [result] = results;
    const outcome = "vertices" in result ? { result } : outcomeOf(problem, result);
    const { headline, detail } = statusOf(outcome, { question, rules: problem.rules ?? {}, words });
    lines.push(`${headline}. ${detail}`);
    if ("vertices" in result) {
      const profit = seeks(question, "profit") ? `Profit ${amount(result.profit)}. ` : "";
      const served = result.served === undefined ? "" : `Served ${amount(result.served)}. `;
      const sites = result.vertices.map(finderOf(problem, "site"));
      const names = network.names(sites, sites.length);
      lines.push(`${profit}${served}Cost ${amount(result.cost)}.`, `Chosen: ${names}`);
    }
  }
  lines.push(
    ...assumptionsOf(network, 5),
    ...notes,
    "Open this file in a browser to see the map, the curve and the tables.",
  );
  const paragraphs = lines.map((line) => `<p>${escaped(line)}</p>`).join("");
  return `<noscript><main class="report"><h1>${escaped(title)}</h1>${paragraphs}</main></noscript>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
