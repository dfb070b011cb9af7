// What a plan rests on, in sentences, for the report and for scenarios side by side.

import { rulesInWords } from "../words/problem.js";
import { capital } from "../words/text.js";
import type { Network } from "./network.js";
import type { NewSite } from "./new-sites.js";
import { WHAT_IFS } from "./scenario.js";
import { amount } from "./words.js";

const NAMES_SHOWN = 30;

export function assumptionsOf(network: Network, namesShown = NAMES_SHOWN): string[] {
  const named = WHAT_IFS.flatMap((flag) => {
    const vertices = network.flagged(flag);
    return vertices.length > 0 ? [`${capital(flag)}: ${network.names(vertices, namesShown)}.`] : [];
  });
  const unflagged = { ...network.problem, required: undefined, forbidden: undefined, exempt: undefined };
  return [...rulesInWords(unflagged), ...named];
}

export function newSiteInWords({ id, name = id, at, cost }: NewSite, { placement }: Network): string {
  const position = (placement.frame?.onGlobe ? at.toReversed() : at).map((value) => Number(value.toPrecision(7)));
  return `${name} was added on the map at ${position.join(", ")}, with a cost of ${amount(cost)}.`;
}
