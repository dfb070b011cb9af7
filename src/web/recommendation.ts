// A plan in a sentence or two, for those who decide on it.

import type { VertexId } from "../model/problem.js";
import { isMeasured } from "../model/reach/spread.js";
import { isAboutTrips, seeks } from "../model/spec/questions.js";
import { distanceInWords } from "../words/problem.js";
import { capital, counted, partText } from "../words/text.js";
import { tripInWords } from "../words/trips.js";
import { finderOf, type Network } from "./network.js";
import type { Plan } from "./plan.js";
import type { Asked } from "./verdicts.js";
import { amount } from "./words.js";

const MOST_NAMED = 5;

const inSeries = (parts: string[], and = " and ") =>
  [parts.slice(0, -1).join(", "), ...parts.slice(-1)].filter(Boolean).join(and);

export function recommendationOf(plan: Plan, network: Network, asked: Asked): string {
  const { problem, words } = network;
  const { changes } = plan.figures;
  const named = (sites: number[]) => {
    const names = sites.toSorted((a, b) => plan.assigned[b] - plan.assigned[a]).map((site) => network.name(site));
    if (sites.length === 0) return `no ${words.site[0]}`;
    return sites.length <= MOST_NAMED
      ? inSeries(names)
      : `${counted(sites.length, ...words.site)} (${names.slice(0, 3).join(", ")} and others)`;
  };
  const step = (verb: string, ids: VertexId[]) =>
    ids.length > 0 ? [`${verb} ${named(ids.map(finderOf(problem, "site")))}`] : [];
  const keep = changes?.kept.length
    ? [
        changes.closed.length > 0
          ? `keep ${amount(changes.kept.length)} of today’s ${words.site[1]}`
          : `keep today’s ${counted(changes.kept.length, ...words.site)}`,
      ]
    : [];
  const steps = changes
    ? [...keep, ...step("close", changes.closed), ...step("open", changes.added)]
    : [`${words.isGraph ? "choose" : "open"} ${named(plan.vertices)}`];
  return `${capital(inSeries(steps, ", and "))}, to ${achievementOf(plan, network, asked)}.`;
}

function achievementOf(plan: Plan, { problem, words }: Network, { question, rules }: Asked): string {
  const { servedDemand, totalDemand, figures } = plan;
  const { before, meanTrip = 0, reach = 0, unit } = figures;
  const beside = (now: string, today?: string) => (today === undefined || today === now ? "" : ` (today ${today})`);
  const share = (served: number) => partText(served, totalDemand);
  const whom =
    servedDemand >= totalDemand
      ? `all ${counted(totalDemand, ...words.demand)}`
      : `${share(servedDemand)} of the ${words.demand[1]}`;
  const trip = (now: number, today?: number) =>
    tripInWords(now, unit) + beside(tripInWords(now, unit), today === undefined ? today : tripInWords(today, unit));
  if (rules.cover === "edges")
    return `cover every edge${seeks(question, "profit") ? ` and earn ${amount(plan.profit)}` : ""}`;
  if (isAboutTrips(question))
    return `serve ${whom} ${seeks(question, "travel") ? `with a mean trip of ${trip(meanTrip, before?.meanTrip)}` : `within ${trip(reach, before?.reach)}`}`;
  const within =
    rules.within !== undefined && isMeasured(problem) && !problem.radius
      ? ` within ${distanceInWords(rules.within, problem)}`
      : "";
  const profit = seeks(question, "profit") ? ` and earn ${amount(plan.profit)}` : "";
  return `serve ${whom}${within}${beside(share(servedDemand), before && share(before.served))}${profit}`;
}

/** Who gains and who loses. Nothing where there is no today. */
export function fortunesInWords({ figures: { changes } }: Plan, { words }: Network): string | undefined {
  if (!changes) return undefined;
  const { better, worse } = changes;
  if (better + worse === 0) return "Nobody is better or worse off than today.";
  return `${counted(better, ...words.demand)} better off than today, ${worse > 0 ? amount(worse) : "none"} worse.`;
}
