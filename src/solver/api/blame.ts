import { amountOf } from "../../model/amounts.js";
import { missedShares, provisionOf } from "../../model/check/provision.js";
import { whoIsServed } from "../../model/check/service.js";
import { pick } from "../../model/cover.js";
import { exactTotal, numberAtLeast } from "../../model/decimal.js";
import { withRowsFolded } from "../../model/encode/site-rows.js";
import { emptyAllocation } from "../../model/flow/allocation.js";
import { hasCapacities, loadsOf, quotaOf } from "../../model/flow/loads.js";
import { deliver } from "../../model/flow/max-flow.js";
import { groupsOf } from "../../model/groups.js";
import type { Joined } from "../../model/problem.js";
import { allowedIn, markedIds } from "../../model/problem.js";
import { quickMetricOf } from "../../model/reach/join.js";
import { ANY_DISTANCE, hasReach } from "../../model/reach/metric.js";
import { isMeasured, spreadOf } from "../../model/reach/spread.js";
import type { Reason } from "../../model/result.js";
import { partialRule, seeksService, seeksTrips } from "../../model/spec/rules.js";
import type { Cause } from "../../words/reason.js";
import { reasonOf } from "../../words/reason.js";
import { drive } from "../base/drive.js";
import { Memory } from "../base/memory.js";
import type { Steps } from "../base/steps.js";
import { until } from "../base/steps.js";
import { auto } from "../portfolio/schedule.js";
import { sizeOf } from "../state/multipliers.js";
import type { Settings } from "../state/settings.js";
import { guarded } from "./attempt.js";
import { forAdvice, MOST_LISTED, unservable } from "./reason.js";
import type { Asker } from "./trips/covering.js";
import { decideWhole, FewPlaces } from "./trips/covering.js";

// Where no plan exists: which rule is to blame, and what would do. First what even all sites together cannot do, and then
// which rules, each dropped alone, leave a plan.

/** For each of the trials. */
const WORK = 1e8;

export async function blamed(problem: Joined, given: Settings): Promise<Reason> {
  const cause: Cause = shortageIn(problem) ?? { code: "rules" };
  const settings = forAdvice(given);
  if (cause.code === "rules" && !cause.blame)
    await drive(guarded(trials(problem, settings, cause), { memory: new Memory(0), faults: given.faults }), {
      ...settings,
      isDone: () => false,
    });
  // Today's sites may leave no choice, and then it is plain who lacks room.
  if (cause.blame?.includes("capacity") && !cause.shortage) cause.shortage = todaysShortage(problem);
  return reasonOf(cause, problem);
}

function todaysShortage(problem: Joined): Cause["shortage"] {
  const { close, move } = problem.rules ?? {};
  if (!problem.existing || close || move) return undefined;
  return shortageIn({ ...problem, forbidden: withRowsFolded(problem).forbidden })?.shortage;
}

function shortageIn(problem: Joined): Cause | undefined {
  const { rules = {} } = problem;
  const everySite = allowedIn(problem);
  for (const { name, vertices } of rules.minEach ? groupsOf(problem, "siteGroup") : []) {
    const most = vertices.filter((site) => everySite[site]).length;
    if (most < (rules.minEach ?? 0))
      return { code: "rules", blame: ["minEach"], shortage: { group: name, wanted: rules.minEach ?? 0, most } };
  }
  if (rules.cover === "edges") return undefined;
  const plain = {
    ...problem,
    capacity: undefined,
    rules: { ...rules, capacityEach: undefined, goal: seeksTrips(rules) ? ("nearest" as const) : rules.goal },
  };
  const metric = isMeasured(problem) ? quickMetricOf(problem) : undefined;
  const provision = provisionOf(
    plain,
    everySite,
    seeksTrips(rules) && !hasReach(problem) ? undefined : whoIsServed(problem, everySite).unserved,
    metric,
  );
  const missed = missedShares(plain, provision).sort((a, b) => a.served / a.demand - b.served / b.demand)[0];
  if (missed?.group !== undefined)
    return {
      code: "rules",
      blame: ["serveEach"],
      shortage: { group: missed.group, wanted: missed.demand, most: missed.served },
    };
  if (missed || (!partialRule(rules) && provision.unserved.includes(1)))
    return unservable(problem, provision.unserved.indexOf(1), provision.unserved);
  return hasCapacities(problem) && rules.serveEach === undefined && !seeksService(rules)
    ? crowding(problem, everySite)
    : undefined;
}

/** The places that want more than all the sites in their reach can take, where that leaves no plan. */
function crowding(problem: Joined, everySite: Uint8Array): Cause | undefined {
  const { load, room, scaled } = loadsOf(problem);
  const sum = (amounts: Float64Array, marks?: Uint8Array) =>
    amounts.reduce((total, each, i) => total + (!marks || marks[i] ? each : 0), 0);
  let [crowded, served] = [
    Uint8Array.from(load, (each) => Number(each > 0)),
    Math.min(sum(load), sum(room, everySite)),
  ];
  let lacking = sum(load) - served;
  // Between positions, without a reach, every site can take anyone.
  if (problem.distances || !seeksTrips(problem.rules) || hasReach(problem)) {
    const { serves, sites } = emptyAllocation(problem, everySite, spreadOf(problem));
    const delivery = deliver(
      { serves, room: pick(room, sites), load },
      sites.map(() => 1),
    );
    [crowded, lacking] = [Uint8Array.from(delivery.isCrowded), sum(load) - sum(delivery.served)];
    served = sum(delivery.served, crowded);
  }
  if (sum(load) - lacking >= quotaOf(sum(load), problem.rules?.serve ?? 1)) return undefined;
  const places = markedIds(problem, crowded);
  const [wanted, most] = [served + lacking, served].map((units) => amountOf(units, scaled));
  return {
    code: "rules",
    blame: ["capacity"],
    shortage: { places: places.slice(0, MOST_LISTED), placeCount: places.length, wanted, most },
  };
}

function* trials(problem: Joined, settings: Settings, cause: Cause): Steps {
  const { rules = {}, vertexCount } = problem;
  const asker: Asker = {
    settings,
    *solve(run, isDone, engine = auto) {
      try {
        yield* until(engine(run), (work) => run.proven || isDone(work));
      } finally {
        run.end();
      }
    },
  };
  const suspects = (
    [
      "budget",
      "maxSize",
      "size",
      "add",
      "close",
      "move",
      "maxEach",
      "minEach",
      "serveEach",
      "serve",
      "capacityEach",
    ] as const
  ).filter((name) => rules[name] !== undefined);
  for (const name of [...suspects, ...(problem.capacity ? ["capacity" as const] : [])]) {
    const loose =
      name === "add" || name === "move" ? vertexCount : name === "serve" || name === "serveEach" ? 0 : undefined;
    const eased =
      name === "capacity" ? { ...problem, capacity: undefined } : { ...problem, rules: { ...rules, [name]: loose } };
    const isCounted = name === "maxSize" || name === "size" || name === "add";
    const aim =
      name === "budget" ? "cost" : isCounted && (!problem.cost || rules.budget === undefined) ? "size" : "valid";
    const isOpen = seeksTrips(rules) && !hasReach(problem);
    const found = yield* isOpen && !hasCapacities(eased) && !partialRule(eased.rules)
      ? new FewPlaces(eased, quickMetricOf(eased), aim).decide(ANY_DISTANCE, ANY_DISTANCE, asker, WORK)
      : decideWhole(eased, isOpen ? ANY_DISTANCE : undefined, asker, WORK, aim);
    if (typeof found !== "object") continue;
    cause.blame = [...(cause.blame ?? []), name];
    if (name === "budget")
      Object.assign(cause, { code: "budget", enoughBudget: numberAtLeast(exactTotal(problem.cost, found)) });
    if (isCounted && cause.enoughSites === undefined)
      cause.enoughSites = sizeOf(
        name === "add" ? found.map((flag, site) => Number(flag && !problem.existing?.[site])) : found,
      );
  }
}
