// A table of the ways between all zones, beside a shorter list of those that are sites, or places.

import { counted } from "../../words/text.js";
import type { Context } from "../base/context.js";
import { type Draft, PLACE, SITE, sidesOfEnds } from "../draft/draft.js";
import { idOfCell } from "../table/cells.js";
import { findColumn } from "../table/roles.js";
import { cellAt, placeOf, type Table } from "../table/table.js";
import { evidentSides } from "./count-sides.js";
import { findIds } from "./match.js";

/** The draft without the pairs whose ends the tables leave out. Only where each row names a zone: a slip must still show. */
export function withListedEnds(draft: Draft, tables: Table[][], context: Context): Draft {
  if (!draft.pairs || draft.sides || draft.measured?.kind === "paths" || evidentSides(draft) !== 1) return draft;
  const sidesOfAll = sidesOfEnds(draft);
  const sideOf = sidesOfAll.slice();
  for (const [side, [table]] of tables.entries()) {
    if (!table || table.rowCount >= draft.vertexCount) continue;
    const own = context.with({
      id: table.options?.id ?? (findColumn(table, String(context.options.id)) < 0 ? undefined : context.options.id),
    });
    const { idColumn, index } = findIds(draft, table, own);
    const listed = new Set(
      Array.from({ length: table.rowCount }, (_, row) =>
        index.find(idOfCell(cellAt(table.columns[idColumn] ?? [], row)) ?? ""),
      ),
    );
    if (listed.has(-1)) continue;
    const others = [...sideOf.keys()].filter((vertex) => !listed.has(vertex) && sidesOfAll[vertex] === (SITE | PLACE));
    for (const vertex of others) sideOf[vertex] &= side === 0 ? PLACE : SITE;
    if (others.length > 0)
      context.note(
        `does not list ${counted(others.length, "zone")} of the pairs, which are no ${side === 0 ? "sites" : "places"}.`,
        placeOf(table),
      );
  }
  const { sources, targets, tags, lengths } = draft;
  const isKept = (_: number, edge: number) => (sideOf[sources[edge]] & SITE) > 0 && (sideOf[targets[edge]] & PLACE) > 0;
  if (sources.every(isKept)) return draft;
  const rows = sources.map((_, edge) => tags?.[edge] ?? edge).filter(isKept);
  return {
    ...draft,
    sideOf,
    sources: sources.filter(isKept),
    targets: targets.filter(isKept),
    lengths: lengths?.filter(isKept),
    tags: rows,
  };
}
