// Judges all that an answer claims, by siting.js. Each judge gives a list of `{ kind, message }`, empty for a right answer.
// A claim is refuted by a valid plan, so `sets` may be any sets. By default they are all, and every false claim is found.
import { exact, nearest } from "./exact.js";
import { FIELDS, least, most, ONE, Siting, sum } from "./siting.js";

const size = (amount) => (amount < 0n ? -amount : amount);
const numberOf = (amount, field) => nearest(field === "travel" ? amount / ONE : amount);
const amountOf = (number, field) => exact(number) * (field === "travel" ? ONE : 1n);
const isClose = (a, b, share = 1e-9) => Math.abs(a - b) <= share * Math.max(Math.abs(a), Math.abs(b));
const isTrip = (field) => field === "travel" || field === "reach";
/** Substitutes and the points of a frontier state no steps of their own, and are right to one part in 100,000. */
const unstatedSteps = ({ precision, travel }) => ({ hasOwnSteps: precision?.distance !== undefined || travel === 0 });

class Judge {
  faults = [];

  constructor(siting, sets) {
    this.siting = siting;
    this.sets = sets;
    this.field = FIELDS[siting.question];
    this.sense = siting.question === "solve" || siting.question === "coverage" ? -1n : 1n;
    this.ranked = siting.ranked(sets);
  }

  require(holds, kind, message) {
    if (!holds) this.faults.push({ kind, message: String(message) });
    return holds;
  }

  refute(plan, kind, claim) {
    const worth =
      plan && `${this.field} ${numberOf(plan.value, this.field)}, travel ${numberOf(plan.travel, "travel")}`;
    this.require(!plan, kind, `"${claim}" is refuted by {${plan?.ids}} (${worth})`);
  }

  /** By how much a total may be off: the steps that the answer states, and the last digits of a double that is not whole. */
  slack(field, amount, { precision = {}, hasOwnSteps }) {
    const { demand, problem } = this.siting;
    if (!isTrip(field)) return 0n;
    if (hasOwnSteps && field === "travel") return amount / 10n ** 5n;
    const isWhole = problem.edges?.every(({ length }) => Number.isInteger(length)) && numberOf(amount, field) < 2 ** 53;
    const steps = field === "travel" ? exact(precision.distance ?? 0) * demand : 0n;
    return steps + (isWhole && !precision.distance ? 0n : amount / 10n ** 11n);
  }

  beats(plan, other, answer) {
    return plan.loss < other.loss - this.slack(this.field, other.value, answer);
  }

  /** Also by the travel, where that is to break ties. */
  outranks(plan, other, answer) {
    if (this.beats(plan, other, answer)) return true;
    const breaksTies = this.siting.rules.then && this.field !== "travel" && plan.loss <= other.loss;
    return Boolean(breaksTies) && plan.burden < other.burden - this.slack("travel", other.burden, answer);
  }

  /** The valid plans that lack one of its sites. */
  smaller({ set }) {
    return this.siting.ranked(set.map((site) => set.filter((other) => other !== site)));
  }

  /**
   * Whether the site that `less` lacks ties for a shortest trip with sites that stand elsewhere. Equal roots and sums of
   * decimals may differ as doubles, so it may shorten that trip by its last digits.
   */
  mayWinTie(plan, less) {
    const { problem, rules, sites, distances } = this.siting;
    const given = problem.edges?.map(({ length = 0 }) => length) ?? sites.flatMap(({ x, y }) => [x, y]);
    const placed = problem.edges ? [] : this.siting.places.flatMap(({ x, y }) => [x, y]);
    if (!(isTrip(this.field) || rules.then) || problem.distance || [...given, ...placed].every(Number.isInteger))
      return false;
    const lacked = plan.set.find((site) => !less.set.includes(site));
    const spotOf = (site) =>
      String(problem.edges ? (sites[site].node ?? sites[site].id) : [sites[site].x, sites[site].y]);
    const hasTwin = less.set.some((site) => spotOf(site) === spotOf(lacked));
    return !hasTwin && distances[lacked].some((distance, place) => distance > 0n && distance === less.trips[place]);
  }

  result(answer) {
    const { siting, ranked } = this;
    const { plans, replacement } = siting.rules;
    this.require(!answer.faults, "crashed", answer.faults?.[0].error);
    if (answer.status === "infeasible") {
      this.refute(ranked[0], "false-infeasible", "infeasible");
      if (ranked.length === 0) this.reason(answer.reason);
      return;
    }
    const plan = this.entry(answer, ranked);
    const isGiven = (name) =>
      this.require(answer[name] || answer.stopped, `no-${name}`, "it is missing") && answer[name];
    if (plan && plans && isGiven("alternatives")) this.alternatives(answer, plan);
    if (plan && replacement && isGiven("replacement")) this.replacement(answer, plan);
  }

  /** One plan with its status and bound, against its `rivals`. Gives it, if it is valid. */
  entry(answer, rivals, hasFigures = true) {
    const { siting, field, sense } = this;
    const plan = answer.vertices && siting.plan(siting.setOf(answer.vertices));
    const { status, bound, precision } = answer;
    if (plan && !this.require(!plan.broken, "invalid-set", `{${answer.vertices}} breaks the rule of ${plan.broken}`))
      return;
    if (plan && hasFigures) this.figures(answer, plan);
    if (precision?.distance && field === "travel" && status === "optimal" && answer.travel > 0) {
      const moved = precision.distance * nearest(siting.demand);
      this.require(moved <= 1e-5 * answer.travel, "coarse-steps", `steps move ${answer.travel} by up to ${moved}`);
    }
    if (status === "optimal") {
      const better = rivals.find((rival) => this.outranks(rival, plan, answer));
      this.refute(
        better,
        better && better.loss === plan.loss ? "false-then" : "false-optimal",
        `{${plan.ids}} is optimal`,
      );
      this.require(bound === answer[field], "open-gap", `optimal at ${answer[field]}, with the bound ${bound}`);
    } else if (rivals.length > 0) {
      const [{ value }] = rivals;
      const eased = numberOf(value + sense * this.slack(field, value, answer), field);
      const holds = sense > 0 ? bound <= eased || isClose(bound, eased, 3e-16) : bound >= eased;
      this.refute(holds ? undefined : rivals[0], "false-bound", `the bound is ${bound}`);
    }
    return plan;
  }

  same(name, found, wanted, share = 1e-9) {
    const holds = typeof wanted === "number" ? isClose(found, wanted, share) : String(found) === String(wanted);
    this.require(holds, `wrong-${name}`, `${name} is given as ${found}, but is ${wanted}`);
  }

  figures(answer, plan) {
    const { siting } = this;
    const { places, demands, groups, hasDistances, hasCapacities, isPartial } = siting;
    this.same("vertices", answer.vertices, plan.ids);
    for (const name of ["cost", "profit", ...(isPartial ? ["served"] : [])]) {
      this.same(name, answer[name], nearest(plan[name]), 3e-16);
    }
    const shares = hasCapacities ? this.assignment(answer, plan) : sharesOf(siting, plan);
    if (!shares) return;
    const totalOf = (name, members) => numberOf(sum(members.map((place) => shares[place][name])), name);
    const all = [...places.keys()];
    if (isPartial) {
      const unserved = all.filter((place) => !plan.inReach[place] || shares[place].served < demands[place]);
      this.same(
        "unserved",
        answer.unserved,
        unserved.map((place) => places[place].id),
      );
      this.same("demand", answer.demand, nearest(siting.demand), 3e-16);
    }
    if (hasDistances) {
      const [travel, served] = [totalOf("travel", all), totalOf("served", all)];
      this.same("travel", answer.travel, travel);
      this.same("meanTrip", answer.meanTrip, served > 0 ? travel / served : 0);
      this.same("reach", answer.reach, nearest(most(shares.map(({ reach }) => reach))));
      if (this.field === "reach") this.same("reach", answer.reach, nearest(plan.reach));
      if (!isPartial) this.same("least-travel", answer.travel, numberOf(plan.travel, "travel"), 1e-5);
    }
    for (const { name, members } of groups) {
      const stated = answer.groups?.find((group) => group.name === name) ?? {};
      this.same("group-demand", stated.demand, nearest(sum(members.map((place) => demands[place]))));
      this.same("group-served", stated.served, totalOf("served", members));
      if (hasDistances) this.same("group-travel", stated.travel, totalOf("travel", members));
      const quota = (siting.rules.serveEach ?? 0) * stated.demand;
      this.require(stated.served >= quota * (1 - 1e-12), "unfair", `${name} gets ${stated.served} of ${stated.demand}`);
    }
    if (siting.problem.existing) this.today(answer, plan);
  }

  /** Gives what each place gets by the answer's own assignment. */
  assignment({ assignment, loads }, plan) {
    const { siting } = this;
    const { places, sites, demands } = siting;
    if (!this.require(assignment && loads, "no-assignment", "there are capacities, but no assignment")) return;
    const shares = places.map((_, place) => ({
      served: 0n,
      travel: 0n,
      reach: plan.inReach[place] && demands[place] === 0n ? plan.trips[place] : 0n,
    }));
    const taken = sites.map(() => 0n);
    for (const allotment of assignment) {
      const [site] = siting.setOf([allotment.site]);
      const place = places.findIndex(({ id }) => id === allotment.place);
      const isSound = plan.set.includes(site) && place >= 0 && siting.reaches(site, place) && allotment.amount > 0;
      if (!this.require(isSound, "stray-allotment", JSON.stringify(allotment))) return;
      const [amount, distance, share] = [exact(allotment.amount), siting.distances[site][place], shares[place]];
      taken[site] += amount;
      share.served += amount;
      share.travel += amount * distance;
      share.reach = most([share.reach, distance]);
    }
    const isWithin =
      plan.set.every((site) => taken[site] <= siting.roomOf(site)) &&
      shares.every(({ served }, place) => served <= demands[place]);
    this.require(isWithin, "overfull", JSON.stringify(assignment));
    this.same("assigned", nearest(sum(taken)), nearest(plan.served), 3e-16);
    this.same(
      "loads",
      loads.map(({ site, load, capacity }) => [site, load, capacity]),
      plan.set.map((site) => [sites[site].id, nearest(taken[site]), nearest(siting.roomOf(site))]),
    );
    return shares;
  }

  today({ before, changes }, plan) {
    const { siting } = this;
    const { today, sites, demands, hasDistances, hasCapacities } = siting;
    const idsOf = (set) => set.map((site) => sites[site].id);
    this.same("added", changes.added, idsOf(plan.set.filter((site) => !today.includes(site))));
    this.same("kept", changes.kept, idsOf(plan.set.filter((site) => today.includes(site))));
    this.same("closed", changes.closed, idsOf(today.filter((site) => !plan.set.includes(site))));
    this.same("before-cost", before.cost, nearest(siting.costOf(today)));
    const earlier = this.field === "reach" ? siting.tightestService(today) : siting.service(today);
    this.same("before-served", before.served, nearest(earlier.served));
    if (hasCapacities) return;
    if (hasDistances) this.same("before-travel", before.travel, numberOf(earlier.travel, "travel"));
    if (hasDistances) this.same("before-reach", before.reach, nearest(earlier.reach));
    // Equal distances that are sums or roots may differ as doubles.
    if (!siting.problem.distance && hasDistances) return;
    const gaining = (now, was) => {
      const isNearer = (place) => hasDistances && now.trips[place] < was.trips[place];
      const gains = (_, place) => now.inReach[place] && (!was.inReach[place] || isNearer(place));
      return nearest(sum(demands.filter(gains)));
    };
    this.same("better", changes.better, gaining(plan, earlier));
    this.same("worse", changes.worse, gaining(earlier, plan));
  }

  alternatives(answer, best) {
    const { plans, differ = 0, then } = this.siting.rules;
    const entries = [answer, ...answer.alternatives];
    const isNew = ({ set }, earlier) =>
      String(set) !== String(earlier.set) && set.filter((site) => !earlier.set.includes(site)).length >= differ;
    const coarsest = { precision: { distance: Math.max(...entries.map((each) => each.precision?.distance ?? 0)) } };
    let rivals = this.ranked.filter((plan) => this.smaller(plan).every((less) => this.outranks(plan, less, coarsest)));
    const listed = [];
    for (const entry of entries) {
      const plan = entry === answer ? best : this.entry(entry, rivals);
      if (!plan) return;
      const isAsGood = (less) =>
        less.loss < plan.loss ||
        (less.loss === plan.loss && !(then && less.burden > plan.burden) && !this.mayWinTie(plan, less));
      const idle = entry === answer && answer.stopped ? undefined : this.smaller(plan).find(isAsGood);
      this.refute(idle, "idle-site", `{${plan.ids}} holds no site that adds nothing`);
      this.refute(
        listed.find((earlier) => !isNew(plan, earlier)),
        "repeated-plan",
        `{${plan.ids}} is new`,
      );
      listed.push(plan);
      rivals = rivals.filter((rival) => isNew(rival, plan));
    }
    if (answer.noMorePlans) this.refute(rivals[0], "false-no-more-plans", `there are only ${entries.length} plans`);
    const isAccounted = entries.length < plans ? answer.noMorePlans || answer.stopped : entries.length === plans;
    this.require(isAccounted, "wrong-count", `${entries.length} plans of ${plans}, and no word on why`);
  }

  replacement(answer, best) {
    const { siting, field } = this;
    for (const [index, site] of best.set.entries()) {
      const [loss, { status, added, dropped }] = [answer.replacement[index], answer.substitutes[index]];
      const rival = this.ranked.find(({ set }) => !set.includes(site));
      const without = `without ${best.ids[index]}`;
      this.require(
        (loss === null) === ["infeasible", "unknown"].includes(status),
        "wrong-loss",
        `${status} ${without}`,
      );
      if (status === "infeasible") this.refute(rival, "false-irreplaceable", `no plan is ${without}`);
      if (loss === null) continue;
      const plan = siting.plan(siting.setOf([...best.ids.filter((id) => !dropped.includes(id)), ...added]));
      if (!this.require(!plan.broken && !plan.set.includes(site), "invalid-substitute", `{${plan.ids}} ${without}`))
        continue;
      const error = size(amountOf(loss, field) - most([plan.loss - best.loss]));
      const isRight = error <= most([plan.value, best.value]) / 10n ** (isTrip(field) ? 9n : 15n);
      this.require(isRight, "wrong-loss", `{${plan.ids}} ${without} is said to lose ${loss}`);
      const isBeaten = rival && this.beats(rival, plan, unstatedSteps(answer));
      if (status === "optimal" && isBeaten)
        this.refute(rival, "false-substitute", `{${plan.ids}} is the best ${without}`);
    }
  }

  reason({ code, message, help, blame = [], shortage, unservable = [], enoughBudget, leastBudget, enoughSites }) {
    const { siting, sets } = this;
    const { places, sites, rules, demands } = siting;
    const allowed = [...sites.keys()].filter((site) => !sites[site].forbidden);
    const serversOf = (id) =>
      allowed.filter((site) =>
        siting.reaches(
          site,
          places.findIndex((each) => each.id === id),
        ),
      );
    const wrong = (holds, name) => this.require(holds, `false-reason-${name}`, message);
    wrong(message && help && !/undefined|NaN|Infinity|\[object/.test(message + help), "words");
    wrong(
      unservable.every((id) => serversOf(id).length < (rules.times ?? 1)),
      "unservable",
    );
    if (shortage?.places && shortage.placeCount === shortage.places.length) {
      const wanted = sum(demands.filter((_, place) => shortage.places.includes(places[place].id)));
      const room = sum([...new Set(shortage.places.flatMap(serversOf))].map((site) => siting.roomOf(site)));
      // Only the sites that today's rules allow are counted.
      const isAll =
        rules.existing || blame.length > 1 ? shortage.most <= nearest(room) : isClose(shortage.most, nearest(room));
      wrong(isClose(shortage.wanted, nearest(wanted)) && isAll && shortage.most < shortage.wanted, "crowd");
    } else if (shortage?.group !== undefined && blame[0] === "minEach") {
      const count = allowed.filter((site) => sites[site].siteGroup === shortage.group).length;
      wrong(shortage.most === count && count < rules.minEach, "minEach");
    } else if (shortage?.group !== undefined) {
      const isReached = ({ id, group }) => group === shortage.group && serversOf(id).length >= (rules.times ?? 1);
      const reached = nearest(sum(demands.filter((_, place) => isReached(places[place]))));
      wrong(isClose(shortage.most, reached) && reached <= rules.serveEach * shortage.wanted, "serveEach");
    }
    if (sets || (shortage && blame.length === 1)) return;
    const eased = (rule, value) => siting.with({ [rule]: value }).ranked();
    const loosest = { add: Infinity, move: sites.length, serve: 0, serveEach: 0 };
    for (const rule of blame) wrong(eased(rule, loosest[rule]).length > 0, `blame-${rule}`);
    const cheapest = least(eased("budget").map(({ cost }) => cost));
    if (enoughBudget !== undefined) wrong(cheapest <= exact(enoughBudget), "enoughBudget");
    if (leastBudget !== undefined)
      wrong(cheapest < Infinity && isClose(leastBudget, nearest(cheapest), 3e-16), "leastBudget");
    if (code === "budget") wrong(rules.budget !== undefined, "budget");
    const counted = blame.find((rule) => ["maxSize", "size", "add"].includes(rule));
    if (enoughSites !== undefined) wrong(eased(counted, enoughSites).length > 0, `enoughSites-${counted}`);
  }

  frontier(answer) {
    const { siting, ranked } = this;
    const { points, complete, reason, against } = answer;
    const spent = (plan) => (against === "size" ? plan.set.length : plan.cost);
    this.require(!answer.faults, "crashed", answer.faults?.[0].error);
    if (reason) this.refute(ranked[0], "false-infeasible", "no plan is valid");
    const plans = [];
    for (const point of points) {
      const own = siting.plan(siting.setOf(point.vertices));
      const rivals = own.broken ? [] : ranked.filter((rival) => spent(rival) <= spent(own));
      const plan = this.entry({ ...point, ...unstatedSteps(answer) }, rivals, false);
      if (!plan) return;
      this.same("cost", point.cost, nearest(plan.cost));
      this.same(this.field, point[this.field], numberOf(plan.value, this.field));
      const last = plans.at(-1);
      const isGain = !last || (spent(plan) > spent(last) && plan.loss < last.loss);
      this.require(isGain, "dominated-point", `{${plan.ids}} follows {${last?.ids}}`);
      plans.push(plan);
    }
    const isMatched = (rival) =>
      plans.some((plan) => spent(plan) <= spent(rival) && !this.beats(rival, plan, unstatedSteps(answer)));
    if (complete)
      this.refute(
        ranked.find((rival) => !isMatched(rival)),
        "false-complete",
        "the frontier is complete",
      );
  }
}

/** What each place gets where there are no capacities. */
function sharesOf({ demands }, { inReach, trips }) {
  return demands.map((demand, place) =>
    inReach[place]
      ? { served: demand, travel: demand * trips[place], reach: trips[place] }
      : { served: 0n, travel: 0n, reach: 0n },
  );
}

/** With capacities, a proof is about the demands and capacities in the step that the answer states. */
function inSteps(problem, step) {
  if (!step || (problem.capacity ?? problem.capacityEach) === undefined) return problem;
  const rounded = (amount) => amount && Math.max(1, Math.round(amount / step)) * step;
  const rowsOf = (name) =>
    problem[name]?.map((row) => ({ ...row, demand: rounded(row.demand), capacity: rounded(row.capacity) }));
  const [nodes, sites, places] = ["nodes", "sites", "places"].map(rowsOf);
  return { ...problem, nodes, sites, places, capacityEach: rounded(problem.capacityEach) };
}

/** `answer` is a result of the question, or its frontier with `sets`. `lists` are the ids of the plans to judge by. */
export function judgeSiting(question, given, answer, lists) {
  // What a group lacks does not depend on capacities, and is stated in the demands as given.
  const problem = answer.reason?.shortage?.group === undefined ? inSteps(given, answer.precision?.demand) : given;
  const isFrontier = "points" in answer;
  // A frontier's own limits say how many may open.
  const isOpen = isFrontier && (problem.add ?? problem.move) === undefined;
  const siting = new Siting(question, isOpen ? { ...problem, add: Infinity } : problem);
  const judge = new Judge(
    siting,
    lists?.map((ids) => siting.setOf(ids)),
  );
  if (isFrontier) judge.frontier(answer);
  else judge.result(answer);
  // Travel is still stated for the demands as given, which the rounded problem cannot tell.
  const untold =
    question === "nearest" ? /^(wrong|coarse|false-(?!infeasible)|idle)/ : /travel|meanTrip|loads|then|idle/;
  return problem === given ? judge.faults : judge.faults.filter(({ kind }) => !untold.test(kind));
}

/** For tests: throws, with the problem, unless the answer is right. */
export function checkSiting(question, problem, answer, lists) {
  const faults = judgeSiting(question, problem, answer, lists).map(({ kind, message }) => `${kind}: ${message}`);
  if (faults.length > 0) throw new Error(`${faults.join("\n")}\nfor ${question} of ${JSON.stringify(problem)}`);
}
