import { hasCapacities } from "../model/flow/loads.js";
import { isMeasured } from "../model/reach/spread.js";
import { shareText } from "./text.js";

// A problem in sentences, for a plan's summary sheet, the report and the page.

import { quote } from "../model/errors.js";
import type { Problem } from "../model/problem.js";
import { hasReach } from "../model/reach/metric.js";
import { rulesInForce } from "../model/spec/rules.js";
import { parseQuantity } from "../model/spec/units.js";
import { counted, grouped } from "./text.js";
import type { Noun } from "./voice.js";
import { voiceOf } from "./voice.js";

/** Who serves whom, and what else was assumed: a sentence each. */
export function rulesInWords(problem: Problem): string[] {
  const { site, place } = voiceOf(problem);
  const { vertexCount, siteCount, rules: { times = 1, total, minimal, target } = {} } = problem;
  const marked = (flags: Uint8Array | undefined, start: number, end: number | undefined, noun: Noun, what: string) => {
    const count = flags?.subarray(start, end).reduce((sum, flag) => sum + Number(flag > 0), 0) ?? 0;
    return count > 0 && `${counted(count, ...noun)} ${what}.`;
  };
  const sentences = [
    reachInWords(problem),
    times > 1 && `A ${place[0]} is served once ${times} chosen ${site[1]} reach it.`,
    total && siteCount === undefined && `A chosen ${site[0]} does not serve itself.`,
    minimal && `No chosen ${site[0]} can be spared.`,
    target !== undefined && `The target is a profit of ${grouped(target)}.`,
    marked(problem.required, 0, siteCount, site, "must be chosen"),
    marked(problem.forbidden, 0, siteCount, site, "may not be chosen"),
    marked(problem.exempt, siteCount ?? 0, vertexCount, place, "need not be served"),
    ...siteRulesInWords(problem),
    ...rulesInForce(problem.rules).map(
      ({ name, value, spec }) => spec.side && !spec.needs && `The rule ${name} is ${quote(value)}: ${spec.help}.`,
    ),
    !problem.cost && `No costs were given, so each ${site[0]} costs 1.`,
    problem.credit && `${problem.credit}.`,
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

function siteRulesInWords(problem: Problem): (string | false | undefined)[] {
  const { site } = voiceOf(problem);
  const {
    existing,
    vertexCount,
    rules: { add, close, move, minEach, maxEach, serveEach, capacityEach } = {},
  } = problem;
  const standing = existing?.reduce((count, exists) => count + exists, 0) ?? 0;
  const changes = [
    close !== undefined && `exactly ${grouped(close)} must close`,
    move !== undefined && `at most ${grouped(move)} may move`,
    (close ?? move) === undefined && "all stay",
    add !== undefined && add < vertexCount && (add === 0 ? "none is added" : `at most ${grouped(add)} may be added`),
  ];
  const each = [minEach !== undefined && `at least ${minEach}`, maxEach !== undefined && `at most ${maxEach}`]
    .filter(Boolean)
    .join(" and ");
  return [
    existing &&
      `There ${standing === 1 ? "is" : "are"} ${counted(standing, ...site)} today: ${changes.filter(Boolean).join(", and ")}.`,
    each !== "" && `Each group of ${site[1]} has ${each}.`,
    serveEach !== undefined && `Each group gets at least ${shareText(serveEach)} of its demand served.`,
    hasCapacities(problem) &&
      `A ${site[0]} serves at most ${capacityEach === undefined ? "its capacity" : grouped(capacityEach)}, and a demand may be split among ${site[1]}.`,
  ];
}

function reachInWords(problem: Problem): string {
  const { isGraph, site, place } = voiceOf(problem);
  const { distances, radius, siteCount, rules: { cover, hops = 1, within } = {} } = problem;
  const measure = !distances
    ? "in a straight line"
    : problem.streets
      ? "along the streets"
      : distances.kind === "paths"
        ? "by the shortest path"
        : "by the table";
  const common = within === undefined ? "" : distanceInWords(within, problem);
  const reach = `${radius ? `its own radius${common && `, or else ${common},`}` : common} ${measure}`;
  const joining = hasReach(problem) ? ` Each is joined to those within ${reach}.` : "";
  if (cover === "edges") return `An edge is covered if one of its ends is chosen.${joining}`;
  const serves = `A chosen ${site[0]} serves the ${place[1]}`;
  if (!hasReach(problem) && isMeasured(problem))
    return `Each ${place[0]} goes to its nearest chosen ${site[0]}, ${measure}.`;
  if (hasReach(problem) && hops === 1) return `${serves} within ${reach}.`;
  if (siteCount !== undefined) return `${serves} that it is paired with.`;
  return `${serves} up to ${counted(hops, isGraph ? "edge" : "link")} away.${joining}`;
}

/** A reach as it was given, with its unit or the data's. */
export function distanceInWords(within: string | number, { distances }: Problem): string {
  const quantity = parseQuantity(within);
  return quantity ? `${grouped(quantity.amount)} ${quantity.unit ?? distances?.unit ?? ""}`.trim() : String(within);
}
