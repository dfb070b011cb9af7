import type { Problem } from "../model/problem.js";
import type { Worth } from "../model/spec/questions/question.js";
import type { Question } from "../model/spec/questions.js";
import { isAboutTrips, QUESTIONS, seeks, takes } from "../model/spec/questions.js";
import { grouped, shareText } from "./text.js";
import { voiceOf } from "./voice.js";

// A question in words, from its declaration.

const VERBS: Record<Worth, string> = {
  profit: "earn",
  cost: "cost",
  served: "serve",
  travel: "travel",
  reach: "travel",
};

export function verbOf(question: Question): string {
  return VERBS[QUESTIONS[question].field];
}

/** The way in which a set would be better: "more" or "less". */
export function betterWay(question: Question): string {
  return QUESTIONS[question].sense > 0 ? "more" : "less";
}

/** What no set does, once one is proven best: "earns more". */
export function betterInWords(question: Question): string {
  return isAboutTrips(question)
    ? seeks(question, "travel")
      ? "has less travel"
      : "has a shorter longest trip"
    : `${verbOf(question)}s ${betterWay(question)}`;
}

/** `demand` is what that is counted in. */
export function questionInWords(problem: Problem, question: Question, demand = "demand"): string {
  const { site, place } = voiceOf(problem);
  const { budget, serve, serveEach, cover, size, maxSize } = problem.rules ?? {};
  const { field, sense } = QUESTIONS[question];
  const wanted = problem.demand ? demand : place[1];
  const everything = cover === "edges" ? "cover every edge" : `serve every ${place[0]}`;
  const share = takes(question, "serve") ? (serve ?? serveEach) : undefined;
  const duty =
    share === undefined
      ? everything
      : `serve ${shareText(share)} of the ${wanted}${serve === undefined ? " of each group" : ""}`;
  const extreme = sense > 0 ? "most" : "least";
  const aims: Record<Worth, string> = {
    profit: `${duty} and earn the ${extreme}`,
    cost: `${duty} at the ${extreme} cost`,
    served: `serve the most ${wanted}`,
    travel: `${duty} with the least travel`,
    reach: `${duty} within the shortest distance`,
  };
  const money = budget === undefined || !takes(question, "budget") ? "" : ` for at most ${grouped(budget)}`;
  const count = size ?? maxSize;
  const many = count === undefined ? "" : `, ${size === undefined ? "at most" : "exactly"} ${grouped(count)},`;
  return `Which ${site[1]}${many} ${aims[field]}${money}?`;
}
