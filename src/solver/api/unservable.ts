// The reason where some vertices cannot be served at any cost: which they are, and what to try.
import { numberOf } from "../../model/decimal.js";
import { quote } from "../../model/errors.js";
import { idOf, type Problem } from "../../model/problem.js";
import { enoughReach } from "../../model/reach/enough.js";
import { hasReach } from "../../model/reach/metric.js";
import type { Reason } from "../../model/result.js";
import { exactService, unservableIn } from "../../model/service.js";
import { grouped, partText, shareText } from "../../model/words.js";

const MOST_LISTED = 20;

/** `first` is one such vertex, or an end of one such edge. */
export function unservable(problem: Problem, first: number): Reason {
  const vertex = idOf(problem, first);
  if (problem.rules?.cover === "edges") {
    const message = `An edge of ${quote(vertex)} has only forbidden ends.`;
    return { code: "unservable", message, help: "Allow one of its ends.", vertex };
  }
  const marks = unservableIn(problem);
  const all: number[] = [];
  for (let v = 0; v < marks.length; v++) if (marks[v]) all.push(v);
  const ids = all.slice(0, MOST_LISTED).map((v) => idOf(problem, v));
  const more = all.length > ids.length ? ` and ${grouped(all.length - ids.length)} more` : "";
  const kind = problem.siteCount === undefined ? "vertices" : "places";
  const whom = all.length === 1 ? quote(ids[0]) : `${grouped(all.length)} ${kind}: ${ids.map(quote).join(", ")}${more}`;
  const reach = enoughReach(problem, all);
  return {
    code: "unservable",
    message: `${shortfall(problem, marks)}${lack(problem, whom, all.length)}.`,
    help: advice(problem, all.length, reach),
    vertex,
    unservable: ids,
    unservableCount: all.length,
    ...(reach !== undefined && { enoughReach: reach }),
  };
}

function shortfall(problem: Problem, marks: Uint8Array): string {
  const serve = problem.rules?.serve;
  if (serve === undefined) return "";
  const [served, demand] = Object.values(exactService(problem, marks)).map(numberOf);
  return `No plan serves ${shareText(serve)} of the demand: the most is ${served} of ${demand} (${partText(served, demand)}). `;
}

function lack(problem: Problem, whom: string, count: number): string {
  const { times = 1, total } = problem.rules ?? {};
  const hasSides = problem.siteCount !== undefined;
  const [one, many] = hasSides
    ? ["site", "sites"]
    : total
      ? ["other vertex", "other vertices"]
      : ["vertex", "vertices"];
  if (times > 1) return `Fewer than ${times} ${many} that may be chosen reach ${whom}`;
  if (hasSides || total || hasReach(problem) || count > 1) return `No ${one} that may be chosen reaches ${whom}`;
  return `Every vertex that could serve ${whom} is forbidden`;
}

function advice(problem: Problem, count: number, reach: Reason["enoughReach"]): string {
  const { times = 1, serve } = problem.rules ?? {};
  const them = count === 1 ? "it" : "them";
  const server = problem.siteCount === undefined ? "vertex" : "site";
  const ways = [
    reach === undefined ? `Allow or add a ${server} that reaches ${them}` : `Widen the reach to ${reach}`,
    `mark ${them} exempt`,
    times > 1
      ? "lower times"
      : serve === undefined
        ? "ask coverage for the most that can be served"
        : "serve a smaller share",
  ];
  return `${ways[0]}, ${ways[1]}, or ${ways[2]}.`;
}
