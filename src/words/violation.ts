import type { Breach } from "../model/check/judge.js";
import { quote } from "../model/errors.js";
import type { Problem } from "../model/problem.js";
import type { Violation } from "../model/result.js";
import type { Rules } from "../model/spec/rules.js";
import { shareText } from "./text.js";
import type { Voice } from "./voice.js";
import { OF_GRAPHS } from "./voice.js";

// What is wrong with a set.

export function violationOf(breach: Breach, { rules = {} }: Problem, voice: Voice = OF_GRAPHS): Violation {
  const { code, vertex } = breach;
  const text = textOf(breach, rules, voice);
  return vertex === undefined ? { code, message: text } : { code, vertex, message: `${quote(vertex)} ${text}` };
}

function textOf(
  { code, found = 0, limit = 0, other, detail }: Breach,
  rules: Rules,
  { site, set, number }: Voice,
): string {
  const { times = 1, total, size, serve = 1, serveEach = 1 } = rules;
  const others = total ? "other " : "";
  switch (code) {
    case "unknown-vertex":
      return `is no ${site[0]}`;
    case "repeated-vertex":
      return "is listed more than once";
    case "capacity":
      if (detail === "pair")
        return `is given ${quote(other)}, but is not chosen or does not reach it, or the amount is none`;
      return detail === "site"
        ? `takes ${number(found)}, which is over its capacity of ${number(limit)}`
        : `gets ${number(found)}, which is more than its demand of ${number(limit)}`;
    case "unserved":
      if (detail) return "is not wholly served, for lack of capacity";
      return `is not served by ${times > 1 ? `${times} ${others}chosen ${site[1]}` : `any ${others}chosen ${site[0]}`}`;
    case "uncovered-edge":
      return `has an uncovered edge to ${quote(other)}`;
    case "required":
      return "is required but not chosen";
    case "forbidden":
      return "is forbidden but chosen";
    case "not-minimal":
      return `can be removed, so the ${set} is not minimal`;
    case "budget":
      return `the cost ${number(found)} is over the budget of ${number(limit)}`;
    case "target":
      return `the profit ${number(found)} is below the target of ${number(limit)}`;
    case "size":
      return `the ${set} has ${found} ${site[1]}, not ${limit === size ? "exactly" : "at most"} ${limit}`;
    case "serve":
      return `the ${set} serves ${number(found)} of ${number(limit)}${other === undefined ? "" : ` in ${quote(other)}`}, which is less than ${shareText(other === undefined ? serve : serveEach)}`;
    case "wrong-service":
      return detail === "unserved"
        ? `the list of the unserved is not that of the ${set}, which leaves ${number(found)}`
        : `${detail} is given as ${quote(other)}, but is ${number(found)}`;
    case "wrong-claim":
      return `${detail} is given as ${quote(other)}, ${["profit", "cost", "travel", "reach"].includes(`${detail}`) ? `but is ${number(found)}` : `which the ${set} and the other figures contradict`}`;
    case "rule":
      return `${detail}`;
  }
}
