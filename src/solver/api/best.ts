import type { Joined } from "../../model/problem.js";
import { isMeasured } from "../../model/reach/spread.js";
import type { Question } from "../../model/spec/questions.js";
import { isAboutTrips, seeks } from "../../model/spec/questions.js";
import type { Settings } from "../state/settings.js";
import { keepsRows, valueOfSet } from "./answer.js";
import type { Finding } from "./optimise.js";
import { optimise } from "./optimise.js";
import type { Start } from "./start.js";
import { noWorseThan } from "./start.js";
import { economise } from "./thrift.js";
import { withShorterTrips } from "./ties.js";

// The best plan for a question, with its ties broken.

export async function findBest(
  problem: Joined,
  question: Question,
  settings: Settings,
  start?: Start,
): Promise<Finding> {
  const find = isAboutTrips(question) ? (await import("./trips/questions.js")).findTrips : optimise;
  const isValid = start && keepsRows(problem, start.marked);
  const finding = noWorseThan(isValid ? start : undefined, question, await find(problem, question, settings, start));
  const { proven, encoding, stopped, work = Infinity } = finding;
  let { set } = finding;
  if (!set || seeks(question, "travel")) return finding;
  if (problem.rules?.then && proven)
    return (await import("./trips/questions.js")).withLeastTravel(problem, question, settings, finding, set);
  if (settings.ceiling !== undefined) return finding;
  if (seeks(question, "served") && proven && encoding) set = await economise(problem, encoding, settings, set);
  // A plan that was given stays as it is, unless there is a better one.
  const isGiven = start && valueOfSet(question, start.set) === valueOfSet(question, set);
  if (isMeasured(problem) && stopped !== "signal" && !isGiven)
    set = withShorterTrips(problem, question, set, Math.min(work, 2e8));
  return { ...finding, set };
}
