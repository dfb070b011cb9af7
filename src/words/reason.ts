import { exactService, unservableIn } from "../model/check/service.js";
import { numberOf, tidied } from "../model/decimal.js";
import { quote } from "../model/errors.js";
import type { Joined, Problem } from "../model/problem.js";
import { allowedIn, markedVertices } from "../model/problem.js";
import { hasReach } from "../model/reach/metric.js";
import { isMeasured } from "../model/reach/spread.js";
import type { Reason } from "../model/result.js";
import type { Rules } from "../model/spec/rules.js";
import { rulesInForce, seeksService, seeksTrips } from "../model/spec/rules.js";
import { counted, grouped, partText, shareText } from "./text.js";
import type { Voice } from "./voice.js";
import { OF_GRAPHS, voiceOf } from "./voice.js";

// Why a problem is infeasible, and what would help.

export type Cause = Omit<Reason, "message" | "help">;
type Wording = Pick<Reason, "message" | "help">;

/** The cause with its sentences, which take the place of any that it has. `problem` has the rules of its question. */
export function reasonOf(cause: Cause, problem: Joined, voice: Voice = OF_GRAPHS): Reason {
  const { code, message, help, ...facts }: Cause & Partial<Wording> = cause;
  const wordings = { unservable: ofUnservable, budget: ofBudget, rules: cause.shortage ? ofShortage : ofRules };
  const wording = wordings[code](cause, problem, voice);
  const rest = code === "budget" || (cause.shortage && cause.blame?.[1]) ? remedies(cause, voice) : [];
  const others = rest.length > 0 ? ` Or ${rest.join(", or ")}.` : "";
  return { code, ...wording, help: wording.help + others, ...facts };
}

/** A budget in the advice is one to type, so it gets no commas. */
function ofBudget({ leastBudget, enoughBudget }: Cause, { rules = {} }: Problem, voice: Voice): Wording {
  const message = `No ${describeSet(rules, voice)} fits the budget of ${voice.number(rules.budget ?? 0)}.`;
  if (leastBudget !== undefined) return { message, help: `Raise the budget to ${leastBudget}.` };
  if (enoughBudget !== undefined)
    return { message, help: `A budget of ${enoughBudget} is enough, and a smaller one may be.` };
  return { message, help: "Raise the budget; cheapest finds the least that is enough." };
}

function ofShortage(
  { blame = [], shortage }: Cause,
  { rules = {} }: Problem,
  { site, place, number, rule = String }: Voice,
): Wording {
  const { group, places = [], placeCount = 0, wanted = 0, most = 0 } = shortage ?? {};
  if (blame[0] === "minEach")
    return {
      message: `${quote(group)} has ${counted(most, ...site)} that may be chosen, and ${rule("minEach")} is ${wanted}.`,
      help: `Lower ${rule("minEach")} to ${most}, or add a ${site[0]} there.`,
    };
  if (blame[0] === "serveEach")
    return {
      message: `${quote(group)} can reach at most ${partText(most, wanted)} (${number(most)} of ${number(wanted)}), and ${rule("serveEach")} is ${shareText(rules.serveEach ?? 1)}.`,
      help: `Lower ${rule("serveEach")} to ${partText(most, wanted)}, or add a ${site[0]} near it${rules.within === undefined ? "" : ", or widen the reach"}.`,
    };
  const whom = `${places.slice(0, 5).map(quote).join(", ")}${placeCount > 5 ? ` and ${grouped(placeCount - 5)} more` : ""}`;
  return {
    message: `${blame.includes("add") ? "Today's" : "The"} ${site[1]} in reach of ${counted(placeCount, ...place)} take ${number(most)} of their demand of ${number(wanted)}: ${whom}.`,
    help: `Add a capacity of ${number(tidied(wanted - most))} there${rules.within === undefined ? "" : ", widen the reach"}, or ask coverage for the most that can be served.`,
  };
}

/** What else would do, by the rules that were found to be to blame. */
function remedies({ blame = [], enoughSites, shortage }: Cause, { rule = String }: Voice): string[] {
  const counting = blame.find((name) => ["maxSize", "size", "add"].includes(name));
  return blame.flatMap((name) =>
    name === "budget" || (shortage && name.startsWith("capacity"))
      ? []
      : name === counting && enoughSites !== undefined
        ? `make ${rule(name)} ${enoughSites}`
        : `ease ${rule(name)}`,
  );
}

function ofRules(cause: Cause, problem: Problem, voice: Voice): Wording {
  const { rules = {} } = problem;
  const most = markedVertices(allowedIn(problem)).length;
  if (cause.blame && (rules.size ?? 0) > most)
    return {
      message: `Only ${counted(most, ...voice.site)} may be chosen, and the size is ${rules.size}.`,
      help: `Lower it to ${most}, or give ${(voice.rule ?? String)("maxSize")} for at most so many.`,
    };
  if (cause.blame)
    return {
      message: `No ${describeSet(rules, voice)} exists, whatever the budget.`,
      help: `Any one of these would do: ${remedies(cause, voice).join(", or ")}.`,
    };
  const changes = [
    rules.size !== undefined && "change the size",
    rules.maxSize !== undefined && "raise the greatest size",
    rules.minimal && `allow ${voice.set}s that are not minimal`,
    ...rulesInForce(rules).map(
      ({ name, spec }) => (spec.side ?? spec.needs) && `change ${(voice.rule ?? String)(name)}`,
    ),
  ];
  return {
    message: `No ${describeSet(rules, voice)} exists, whatever the budget.`,
    help: `More budget will not help: ${changes.filter(Boolean).join(", or ") || "ease the rules"}.`,
  };
}

function describeSet(rules: Rules, voice: Voice): string {
  const { size, maxSize, minimal } = rules;
  const sizes = [size !== undefined && `exactly ${size}`, maxSize !== undefined && `at most ${maxSize}`];
  const count = sizes.filter(Boolean).join(" and ");
  const sized = count && ` of ${count} ${voice.site[(maxSize ?? size) === 1 ? 0 : 1]}`;
  const others = rulesInForce(rules).flatMap(({ name, value, spec }) =>
    spec.side || (spec.needs && name !== "serveEach") ? `${(voice.rule ?? String)(name)} ${value}` : [],
  );
  const further = others.length > 0 ? `, with ${others.join(" and ")},` : "";
  return `${minimal ? "minimal " : ""}${voice.set}${sized} that ${describeDuty(rules, voice)}${further}`;
}

function describeDuty(rules: Rules, { site, place }: Voice): string {
  const { cover, serve, serveEach, times = 1, total } = rules;
  if (cover === "edges") return "covers every edge";
  if (serveEach !== undefined)
    return `serves ${serve === undefined ? "" : `${shareText(serve)} of the demand and `}${shareText(serveEach)} of each group`;
  if (seeksService(rules)) return `holds every required ${site[0]} and no forbidden one`;
  const whom = serve === undefined ? `every ${place[0]}` : `${shareText(serve)} of the demand`;
  return `serves ${whom}${times > 1 ? ` ${times} times` : ""}${total ? ` from another ${site[0]}` : ""}`;
}

function ofUnservable(cause: Cause, problem: Joined, given: Voice): Wording {
  const { vertex, unservable: ids, unservableCount: count = 1, enoughReach } = cause;
  if (!ids) return { message: `An edge of ${quote(vertex)} has only forbidden ends.`, help: "Allow one of its ends." };
  const { site, place } = problem.siteCount === undefined ? given : voiceOf(problem);
  const { times = 1, total, serve } = problem.rules ?? {};

  const more = count > ids.length ? ` and ${grouped(count - ids.length)} more` : "";
  const whom = count === 1 ? quote(ids[0]) : `${counted(count, ...place)}: ${ids.map(quote).join(", ")}${more}`;
  const other = total && problem.siteCount === undefined ? "other " : "";
  const isPlain = problem.siteCount === undefined && !total && !isMeasured(problem) && count === 1;
  const lack =
    times > 1
      ? `Fewer than ${times} ${other}${site[1]} that may be chosen reach ${whom}`
      : isPlain
        ? `Every ${site[0]} that could serve ${whom} is forbidden`
        : `No ${other}${site[0]} that may be chosen reaches ${whom}`;

  const them = count === 1 ? "it" : "them";
  const widen =
    enoughReach === undefined ? `Allow or add a ${site[0]} that reaches ${them}` : `Widen the reach to ${enoughReach}`;
  const askLess =
    times > 1
      ? "lower times"
      : serve === undefined
        ? "ask coverage for the most that can be served"
        : "serve a smaller share";
  return { message: `${shortfall(problem, given)}${lack}.`, help: `${widen}, mark ${them} exempt, or ${askLess}.` };
}

function shortfall(problem: Joined, { number }: Voice): string {
  const serve = problem.rules?.serve;
  if (serve === undefined || (seeksTrips(problem.rules) && !hasReach(problem))) return "";
  const [served, demand] = Object.values(exactService(problem, unservableIn(problem))).map(numberOf);
  return `No plan serves ${shareText(serve)} of the demand: the most is ${number(served)} of ${number(demand)} (${partText(served, demand)}). `;
}
