// The check of each set that a stage offers.

import type { Cover, Incidence } from "../../model/cover.js";
import { keepsSideRows } from "../../model/cover.js";
import { hot } from "../../model/hot.js";
import { GrowingSet } from "./growing-set.js";

/** Whether a set of this size keeps every rule, the budget aside. */
export function keepsRules(cover: Cover, chosen: Uint8Array, size: number): boolean {
  return (
    size >= cover.minSize &&
    size <= cover.maxSize &&
    keepsSideRows(cover, chosen) &&
    servesAll(cover, chosen, cover.minimal)
  );
}

/** A call copies the cover, which pays only while JavaScript would still be interpreted. */
const servesAll = hot("servingPass", servingPass, ({ needs }) => needs.items.length < 100_000);

function servingPass(incidence: Incidence, chosen: Uint8Array, minimal: boolean): boolean {
  const draft = new GrowingSet(incidence);
  for (let v = 0; v < chosen.length; v++) if (chosen[v] === 1) draft.flip(v);
  for (let v = 0; minimal && v < chosen.length; v++) if (draft.isRedundant(v)) return false;
  return draft.unserved === 0;
}
