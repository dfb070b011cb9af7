import type { Cover } from "../../model/cover.js";
import { incidenceOf, scatter, siteCountOf, unlessAllOne } from "../../model/cover.js";
import { withSlack } from "../../model/encode/demand.js";
import { EXCLUDED, REQUIRED } from "../../model/encode/needs.js";
import { rowsOverCandidates } from "../../model/encode/site-rows.js";
import { DOMINANCE_RULES, dominate } from "../presolve/dominance.js";
import { rowOf } from "../state/components.js";
import type { Kernel } from "../state/kernel.js";
import { sizeOf } from "../state/multipliers.js";
import type { Engine } from "../state/run.js";
import type { Stage } from "../state/stage.js";
import { solveRestated } from "../state/subproblem.js";

// Dominance under side rows. What is left keeps the encoder's form, with the slack last and one for each need.

export const withoutDominatedUnderRules = (engine: Engine): Stage => ({
  name: "dominance",
  engine: "priced",
  supports: [...DOMINANCE_RULES, "sideRows"],
  *run(run) {
    const { cover } = run;
    const kernel = yield* dominate(cover, run.memory, undefined, undefined, rolesIn(cover));
    if (!kernel) return run.tighten(-Infinity);
    const sites = kernel.original.filter((candidate) => candidate < siteCountOf(cover));
    const { inner, offset } = restated(cover, kernel, sites);
    const fromWhole = (chosen: Uint8Array) =>
      new Uint8Array(inner.candidateCount).map((_, own) => chosen[sites[own]] ?? 0);
    const { plan } = run.carryover;
    const within: Engine = (own) => engine(Object.assign(own, { carryover: { plan: plan && fromWhole(plan) } }));
    yield* solveRestated(run, inner, within, {
      offset,
      fromWhole,
      toWhole: (chosen) => scatter(chosen, sites, kernel.taken.slice()),
    });
  },
});

/** As `dominate` takes them. Merged slack adds up its weights, so only its rows count. */
function rolesIn(cover: Cover): Int32Array {
  const siteCount = siteCountOf(cover);
  const roles = new Int32Array(cover.candidateCount);
  const mayBeNeeded = new Uint8Array(cover.candidateCount);
  let count = 0;
  for (const { candidates, weights, least } of cover.sideRows ?? []) {
    const isLimitedBelow = least > weights.reduce((sum, weight) => sum + Math.min(0, weight), 0);
    const split = new Map<string, number>();
    for (const [i, candidate] of candidates.entries()) {
      const key = `${roles[candidate]} ${candidate < siteCount ? weights[i] : ""}`;
      if (!split.has(key)) split.set(key, ++count);
      roles[candidate] = split.get(key) as number;
      if (isLimitedBelow || weights[i] < 0) mayBeNeeded[candidate] = 1;
    }
  }
  return roles.map((role, candidate) => (mayBeNeeded[candidate] ? -role : role));
}

function restated(cover: Cover, { originalNeed, taken, merged = new Int32Array(0) }: Kernel, sites: Int32Array) {
  const siteCount = siteCountOf(cover);
  const columnOf = Int32Array.from(taken, (isTaken) => (isTaken ? REQUIRED : EXCLUDED));
  for (const [own, site] of sites.entries()) columnOf[site] = own;
  for (const [own, need] of cover.slack ? originalNeed.entries() : []) columnOf[siteCount + need] = sites.length + own;
  for (let i = merged.length - 2; i >= 0; i -= 2) columnOf[merged[i]] = columnOf[merged[i + 1]];
  const start = new Int32Array(originalNeed.length + 1);
  const items = new Int32Array(cover.servers.items.length);
  const lacking = originalNeed.map((need) => cover.times?.[need] ?? 1);
  for (const [own, need] of originalNeed.entries()) {
    let end = start[own];
    for (const server of rowOf(cover.servers, need)) {
      if (columnOf[server] === REQUIRED) lacking[own]--;
      else if (server < siteCount && columnOf[server] >= 0) items[end++] = columnOf[server];
    }
    items.subarray(start[own], end).sort();
    start[own + 1] = end;
  }
  const bare = incidenceOf({ start, items: items.slice(0, start[originalNeed.length]) }, sites.length);
  const incidence = cover.slack ? withSlack(bare) : { ...bare, times: unlessAllOne(lacking) };
  const [cost, profit] = [cover.cost, cover.profit].map((amounts) => {
    const own = new Float64Array(incidence.candidateCount);
    let settled = 0;
    for (let candidate = 0; candidate < amounts.length; candidate++) {
      if (columnOf[candidate] === REQUIRED) settled += amounts[candidate];
      else if (columnOf[candidate] >= 0) own[columnOf[candidate]] += amounts[candidate];
    }
    return { own, settled };
  });
  const size = sizeOf(taken.subarray(0, siteCount));
  const rows = (cover.sideRows ?? []).map(({ candidates, ...row }) => ({ ...row, vertices: candidates }));
  const inner: Cover = {
    ...incidence,
    cost: cost.own,
    profit: profit.own,
    budget: cover.budget - cost.settled,
    minSize: Math.max(0, cover.minSize - size),
    maxSize: cover.maxSize - size < sites.length ? cover.maxSize - size : incidence.candidateCount,
    minimal: false,
    sideRows: rowsOverCandidates(rows, columnOf),
  };
  return { inner, offset: profit.settled };
}
