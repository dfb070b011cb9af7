// What a plan rests on, in sentences, for the report and for scenarios side by side.

import type { ReadOptions } from "../formats/index.js";
import type { Problem } from "../model/problem.js";
import { rulesInWords } from "../words/problem.js";
import { capital } from "../words/text.js";
import type { Network } from "./network.js";
import type { NewSite } from "./new-sites.js";
import { WHAT_IFS } from "./scenario.js";
import { amount } from "./words.js";

export function assumptionsOf(network: Network, namesShown: number): string[] {
  const named = WHAT_IFS.flatMap((flag) => {
    const vertices = network.flagged(flag);
    return vertices.length > 0 ? [`${capital(flag)}: ${network.names(vertices, namesShown)}.`] : [];
  });
  const { cost, existing } = network.problem;
  const isUnpriced = existing && cost?.every((own, site) => !network.isSite(site) || own === 1 - existing[site]);
  const free = isUnpriced ? ["Cost counts the new sites."] : [];
  const unflagged = { ...network.problem, required: undefined, forbidden: undefined, exempt: undefined };
  return [...rulesInWords(unflagged), ...free, ...named];
}

export function newSiteInWords({ id, name = id, at, cost }: NewSite, { placement }: Network): string {
  const position = (placement.frame?.onGlobe ? at.toReversed() : at).map((value) => Number(value.toPrecision(7)));
  return `${name} was added on the map at ${position.join(", ")}, with a cost of ${amount(cost)}.`;
}

/** How an extract's streets were travelled, which the problem itself does not keep. */
export function travelInWords(
  { format }: Problem,
  { by = "car", travel }: Pick<ReadOptions, "by" | "travel">,
): string[] {
  return format === "osm"
    ? [`Trips are ${by === "foot" ? "on" : "by"} ${by}, ${travel === "to-site" ? "to" : "from"} the site.`]
    : [];
}

const ADVICE = /^(Add|Check|Choose|Give|If|Leave|Mark|Name|Or|Rename|Save|Say|To|Use|Write)\b|(^| )--[a-z]/;

const SAMPLE = /: "[^"]*"(, "[^"]*")* and [\d,]+ more(?=\.)/;

/** What a reader's warning found, without a sample of many ids, or its advice on running the program. */
export function findingIn(warning: string): string {
  const [first, ...others] = warning.match(/("[^"]*"|.)+?(\.(?= [A-Z])|$)/gs) ?? [warning];
  const advised = others.findIndex((sentence) => ADVICE.test(sentence.trim()));
  const found = first
    .replace(SAMPLE, "")
    .replace(/"[^"]*"|(?<=^| )--([a-z-]+)/g, (text, flag) => flag?.replaceAll("-", " ") ?? text);
  return [found, ...others.slice(0, advised < 0 ? undefined : advised)].join("");
}
