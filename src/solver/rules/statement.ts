import type { Cover } from "../../model/cover.js";
import { siteCountOf } from "../../model/cover.js";
import type { Supply } from "../../model/flow/max-flow.js";
import { deliver } from "../../model/flow/max-flow.js";
import { markedVertices } from "../../model/problem.js";
import { formulate } from "../branch/formulation.js";
import type { Cut } from "../mip/cuts.js";
import type { Statement } from "../mip/grow.js";
import { WHOLE } from "../mip/tree.js";
import type { Run } from "../state/run.js";

// A cover with further rules as a 0-1 program. Capacities are left to an oracle, which finds the rows of Hall's theorem:
// what some places get is at most what the sites in their reach can take of them.

/** Kept by the run, as the tree and the search both need it. */
export class Stated {
  readonly statement: Statement;
  /** Where no set is valid yet: one that nearly is. */
  nearMiss: Uint8Array | undefined;
  /** How much of each site a relaxation chooses. */
  shares: Float64Array | undefined;

  constructor({ cover, carryover }: Run) {
    const { capacities } = cover;
    const wholeCount = siteCountOf(cover);
    const isPooled = suitsPooling(cover);
    const oracle = capacities && {
      wholeCount,
      cutsFor: (point: Float64Array, meter: { work: number }) => hallRows(cover, capacities, isPooled, point, meter),
    };
    this.statement = { program: formulate(isPooled ? pooled(cover) : cover), oracle };
    this.nearMiss = carryover.plan;
  }
}

const MOST_POOLED_SITES = 300;

/** With few sites for the needs, many small relaxations are quicker than few with a row and a column for each need. */
function suitsPooling(cover: Cover): boolean {
  const { capacities, slack, needCount } = cover;
  const siteCount = siteCountOf(cover);
  return (
    Boolean(capacities && slack && !capacities.quota) && siteCount < MOST_POOLED_SITES && 2 * siteCount < needCount
  );
}

/** The sites, and one slack for the share of all the load that is not served. */
function pooled(cover: Cover): Cover {
  const siteCount = siteCountOf(cover);
  const merged = (amounts: Float64Array) =>
    Float64Array.of(...amounts.subarray(0, siteCount), sumOf(amounts.subarray(siteCount)));
  const none = (count: number) => ({ start: new Int32Array(count + 1), items: new Int32Array(0) });
  const [cost, profit] = [merged(cover.cost), merged(cover.profit)];
  const [needs, servers] = [none(siteCount + 1), none(0)];
  return { ...cover, candidateCount: siteCount + 1, needCount: 0, cost, profit, needs, servers };
}

const sumOf = (amounts: Float64Array) => amounts.reduce((sum, each) => sum + each, 0);

/** A row must be broken by this share of its limit to be worth adding. */
const LEAST_BREACH = 1e-7;

function hallRows(
  cover: Cover,
  supply: Supply,
  isPooled: boolean,
  point: Float64Array,
  meter: { work: number },
): Cut[] {
  const { room, load } = supply;
  const open = point.subarray(0, room.length).map((part) => (part < WHOLE ? 0 : part > 1 - WHOLE ? 1 : part));
  const { isCrowded, work } = deliver(supply, open);
  meter.work += work;
  const { start, items } = cover.servers;
  const wanted = new Float64Array(room.length);
  const rowFor = (needs: number[]): Cut[] => {
    const [columns, values]: number[][] = [[], []];
    let lower = 0;
    for (const need of needs) {
      lower += load[need];
      for (let i = start[need]; load[need] > 0 && i < start[need + 1]; i++) {
        const server = items[i];
        if (isPooled && server >= room.length) continue;
        if (server >= room.length || wanted[server] === 0) values[columns.push(server) - 1] = load[need];
        if (server < room.length) wanted[server] += load[need];
      }
      meter.work += 3 * (start[need + 1] - start[need]);
    }
    if (isPooled) values[columns.push(room.length) - 1] = sumOf(load);
    let taken = 0;
    for (const [i, column] of columns.entries()) {
      if (column < room.length) [values[i], wanted[column]] = [Math.min(room[column], wanted[column]), 0];
      taken += values[i] * point[column];
    }
    return taken < lower * (1 - LEAST_BREACH) ? [{ columns, values, lower }] : [];
  };
  if (isPooled) return rowFor(Array.from(markedVertices(isCrowded)));
  const pieces = piecesOf(cover, open, isCrowded, supply);
  return [...pieces, ...(pieces.length > 1 ? [pieces.flat()] : [])].flatMap(rowFor);
}

/** The crowded needs, parted where no site that they fill joins them. Each piece has a row of its own. */
function piecesOf(
  { needs, servers }: Cover,
  open: Float64Array,
  isCrowded: Uint8Array,
  { room, load }: Supply,
): number[][] {
  const joins = open.map((part, site) => {
    let wanted = 0;
    for (let i = needs.start[site]; part > 0 && i < needs.start[site + 1]; i++)
      wanted += isCrowded[needs.items[i]] * load[needs.items[i]];
    return Number(wanted > room[site]);
  });
  const pieces: number[][] = [];
  for (let first = isCrowded.indexOf(1); first >= 0; first = isCrowded.indexOf(1, first + 1)) {
    const piece = [first];
    isCrowded[first] = 0;
    for (const need of piece) {
      for (const site of servers.items.subarray(servers.start[need], servers.start[need + 1])) {
        if (!joins[site]) continue;
        joins[site] = 0;
        for (const other of needs.items.subarray(needs.start[site], needs.start[site + 1])) {
          if (isCrowded[other]) piece.push(other);
          isCrowded[other] = 0;
        }
      }
    }
    pieces.push(piece);
  }
  return pieces;
}
