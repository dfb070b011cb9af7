import type { Proven } from "../../model/certificate.js";
import { QUESTIONS } from "../../model/spec/questions.js";
import type { Voice } from "../../words/voice.js";

export function describeProven(
  { question, status, value = 0, bound = 0, targetMet }: Proven,
  { set, number }: Voice,
): string {
  const { field, sense } = QUESTIONS[question];
  const verb = field === "served" ? "serves" : field === "cost" ? "costs" : "earns";
  const none = `no valid ${set} ${verb} ${sense > 0 ? "more" : "less"}`;
  const plan = `its ${set} ${verb} ${number(value)}`;
  const claim = {
    infeasible: `there is no valid ${set}`,
    unknown: `${none} than ${number(bound)}`,
    feasible: `${plan}, and ${none} than ${number(bound)}`,
    optimal: `${plan}, and ${none}`,
  }[status];
  const target =
    targetMet === null ? "That leaves the target open." : `So the target ${targetMet ? "is" : "cannot be"} met.`;
  return `The certificate proves that ${claim}.${targetMet === undefined ? "" : ` ${target}`}`;
}
