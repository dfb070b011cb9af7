import { amountOf } from "../amounts.js";
import { exactTotal, numberAtLeast, numberOf, Totals, tidied } from "../decimal.js";
import type { Allocation } from "../flow/allocation.js";
import { eachFlow } from "../flow/allocation.js";
import { capacityOf } from "../flow/loads.js";
import type { Group } from "../groups.js";
import { groupsOf } from "../groups.js";
import type { Problem } from "../problem.js";
import { demandOf, idOf, markedIds } from "../problem.js";
import { unitOf } from "../reach/spread.js";
import type { Allotment, Figures, GroupFigures, Travel } from "../result.js";
import type { Provision } from "./provision.js";
import { serviceAmong } from "./provision.js";

// The figures of a set beside its cost and what it serves: trips, groups, today's sites and loads.

/** Of these places, or of all. */
export function travelAmong(
  problem: Problem,
  { trips, reach, unserved, allocation, received }: Provision,
  places?: readonly number[],
): Omit<Travel, "unit"> | undefined {
  if (!trips) return undefined;
  const totals = new Totals(2);
  for (let i = 0; i < (places?.length ?? problem.vertexCount); i++) {
    const place = places ? places[i] : i;
    const part = !unserved[place]
      ? 1
      : allocation && received?.[place]
        ? received[place] / allocation.loads.load[place]
        : 0;
    const served = part * demandOf(problem, place);
    if (served === 0) continue;
    totals.add(0, served * trips.distance[place]);
    totals.add(1, served);
  }
  const [travel, served] = totals.finish();
  return { travel, meanTrip: served > 0 ? tidied(travel / served) : 0, reach };
}

/** `provide` gives the provision of another set. */
export function figuresOf(
  problem: Problem,
  chosen: Uint8Array,
  provision: Provision,
  provide: (set: Uint8Array) => Provision,
): Figures {
  const { existing, group } = problem;
  const unit = provision.trips && unitOf(problem);
  return {
    ...travelAmong(problem, provision),
    ...(unit && { unit }),
    ...(group && { groups: groupsOf(problem, "group").map((each) => figuresOfGroup(problem, provision, each)) }),
    ...(existing && besideToday(problem, chosen, provision, existing, provide(existing))),
    ...(provision.allocation && figuresOfLoads(problem, provision.allocation)),
  };
}

function figuresOfGroup(problem: Problem, provision: Provision, { name, vertices }: Group): GroupFigures {
  const { served, demand } = serviceAmong(problem, provision, vertices);
  const trips = travelAmong(problem, provision, vertices);
  return {
    name,
    demand: numberOf(demand),
    served: numberOf(served),
    ...(trips && { travel: trips.travel, meanTrip: trips.meanTrip }),
  };
}

/** For each place, 1 where it is better off than it was, and -1 where it is worse off. Service counts before the trip. */
export function fortunesOf({ vertexCount, exempt }: Problem, now: Provision, before: Provision): Int8Array {
  const servedIn = ({ received, unserved }: Provision, place: number) => received?.[place] ?? -unserved[place];
  const isLeftOut = ({ received, unserved }: Provision, place: number) => unserved[place] && !received?.[place];
  return new Int8Array(vertexCount).map((_, place) => {
    if (exempt?.[place] || (isLeftOut(now, place) && isLeftOut(before, place))) return 0;
    const [trip, earlier] = [now.trips?.distance[place] ?? 0, before.trips?.distance[place] ?? 0];
    return Math.sign(servedIn(now, place) - servedIn(before, place)) || Number(trip < earlier) - Number(trip > earlier);
  });
}

function besideToday(
  problem: Problem,
  chosen: Uint8Array,
  now: Provision,
  existing: Uint8Array,
  today: Provision,
): Figures {
  const fortunes = fortunesOf(problem, now, today);
  const sites = (isChosen: number, exists: number) =>
    markedIds(
      problem,
      chosen.map((flag, site) => Number(flag === isChosen && existing[site] === exists)),
    );
  const demandWith = (fortune: number) =>
    numberOf(
      exactTotal(
        problem.demand,
        chosen.map((_, place) => Number(fortunes[place] === fortune)),
      ),
    );
  return {
    before: {
      served: numberOf(serviceAmong(problem, today).served),
      cost: numberAtLeast(exactTotal(problem.cost, existing)),
      ...travelAmong(problem, today),
    },
    changes: {
      added: sites(1, 0),
      kept: sites(1, 1),
      closed: sites(0, 1),
      better: demandWith(1),
      worse: demandWith(-1),
    },
  };
}

function figuresOfLoads(problem: Problem, allocation: Allocation): Figures {
  const { scaled } = allocation.loads;
  const taken = new Map<number, number>();
  const assignment: Allotment[] = [];
  eachFlow(allocation, (site, place, units) => {
    taken.set(site, (taken.get(site) ?? 0) + units);
    assignment.push({ place: idOf(problem, place), site: idOf(problem, site), amount: amountOf(units, scaled) });
  });
  const loads = Array.from(allocation.sites, (site) => ({
    site: idOf(problem, site),
    load: amountOf(taken.get(site) ?? 0, scaled),
    capacity: capacityOf(problem, site),
  }));
  return { assignment, loads };
}
