// Warnings of columns that look important and went unused.
import { quote } from "../../model/errors.js";
import type { Context } from "../base/context.js";
import { asksForSides } from "../base/options.js";
import type { Draft } from "../draft/draft.js";
import { sideInName } from "../table/pair-columns.js";
import { flagMeantBy, isDistanceName, simplified } from "../table/roles.js";
import { placeOf, spreadsheetFault, type Table } from "../table/table.js";

/** A rule that is dropped changes the plan as much as a cost that is. */
export function warnOfUnreadRules(unused: readonly string[], table: Table, context: Context): void {
  for (const name of unused) {
    const flag = flagMeantBy(name);
    const simple = simplified(name);
    let advice = flag && `If it marks ${flag} vertices, rename it "${flag}".`;
    if (/^(is)?(candidate|eligible|potential)(site)?$/.test(simple)) {
      advice = 'If only these may be chosen, mark the others in a column "forbidden", or give --sites and --places.';
    } else if (/^(is)?(exist|already|built$|today$)/.test(simple)) {
      advice =
        context.options.existing === undefined
          ? `If it marks the sites that stand today, give --existing ${name}, and they are required; if not, --existing none.`
          : undefined;
    } else if (
      /^(max(imum)?)?(beds$|seats$|capacity|capacities|kapazität|capacité|capacidade?)/.test(simple) &&
      table.spreadsheet &&
      context.options.capacity === undefined
    ) {
      advice = `If it is the most that a site can serve, give --capacity ${name}; if not, --capacity none.`;
    } else if (
      /^(side|type|kind|role)$/.test(simple) &&
      !asksForSides(context.options) &&
      namesBothSides(table, name)
    ) {
      advice = "Every row may be chosen and needs service. For two sides, split the rows into --sites and --places.";
    } else if (simple === "facilitytype") {
      advice =
        'If it is that of ArcGIS, mark the required sites (1) in a column "required", and those of rivals (2) in a column "forbidden".';
    } else if (simple === "status" && table.spreadsheet) {
      advice = `If it says what must or may not be chosen, as Marxan's 2 and 3 do, mark those in columns "required" and "forbidden".`;
    } else if (
      table.spreadsheet &&
      /^(service)?(radius|reach|range)(k?m|mi|min)?$/.test(simple) &&
      context.options.radius === undefined
    ) {
      advice = `If it says how far each serves, give --radius ${name}; if not, --radius none.`;
    }
    const fault = table.spreadsheet && spreadsheetFault(name);
    if (fault) context.warn(`a column went unused, as its heading is ${fault}`, placeOf(table));
    if (advice) context.warn(`${quote(name)} went unused. ${advice}`, placeOf(table));
  }
}

function namesBothSides({ names, columns }: Table, name: string): boolean {
  const sides = Array.from(new Set<unknown>(columns[names.indexOf(name)]), (cell) => sideInName(String(cell)));
  return sides.includes(1) && sides.includes(-1) && !sides.includes(0);
}

/** A proven answer that overlooks the distances would be the answer to another question. */
export function warnOfUnusedLengths(draft: Draft, isJoined: boolean, file: string, context: Context): void {
  const { distance, along } = context.options;
  const name = draft.edgeAttributes?.find(isDistanceName);
  if (draft.measured || name === undefined || (distance ?? along) !== undefined) return;
  const hasReach = (context.options.within ?? context.options.radius) !== undefined;
  const effect = isJoined ? "distances were taken in a straight line" : "every edge joins its ends, however long it is";
  const advice = `To go by it, give ${hasReach ? "" : "--within with "}--distance ${name} for whole ways, or --along ${name} for paths; or else --distance none.`;
  context.warn(`the edges' ${quote(name)} went unused, so ${effect}. ${advice}`, { file });
}
