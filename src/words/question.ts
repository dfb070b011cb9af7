import type { Problem } from "../model/problem.js";
import type { Worth } from "../model/spec/questions/question.js";
import type { Question } from "../model/spec/questions.js";
import { QUESTIONS, takes } from "../model/spec/questions.js";
import { grouped, shareText } from "./text.js";
import { voiceOf } from "./voice.js";

// A question in words, from its declaration.

const VERBS: Record<Worth, string> = { profit: "earn", cost: "cost", served: "serve" };

export function verbOf(question: Question): string {
  return VERBS[QUESTIONS[question].field];
}

/** The way in which a set would be better: "more" or "less". */
export function betterWay(question: Question): string {
  return QUESTIONS[question].sense > 0 ? "more" : "less";
}

/** What no set does, once one is proven best: "earns more". */
export function betterInWords(question: Question): string {
  return `${verbOf(question)}s ${betterWay(question)}`;
}

/** `demand` is what that is counted in. */
export function questionInWords(problem: Problem, question: Question, demand = "demand"): string {
  const { site, place } = voiceOf(problem);
  const { budget, serve, cover, size, maxSize } = problem.rules ?? {};
  const { field, sense } = QUESTIONS[question];
  const wanted = problem.demand ? demand : place[1];
  const everything = cover === "edges" ? "cover every edge" : `serve every ${place[0]}`;
  const duty =
    serve === undefined || !takes(question, "serve") ? everything : `serve ${shareText(serve)} of the ${wanted}`;
  const extreme = sense > 0 ? "most" : "least";
  const aims: Record<Worth, string> = {
    profit: `${duty} and earn the ${extreme}`,
    cost: `${duty} at the ${extreme} cost`,
    served: `serve the most ${wanted}`,
  };
  const money = budget === undefined || !takes(question, "budget") ? "" : ` for at most ${grouped(budget)}`;
  const count = size ?? maxSize;
  const many = count === undefined ? "" : `, ${size === undefined ? "at most" : "exactly"} ${grouped(count)},`;
  return `Which ${site[1]}${many} ${aims[field]}${money}?`;
}
