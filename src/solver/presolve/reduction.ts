// One presolve: decides by sign, then applies the rules to what is left.

import { type Incidence, pick, type SparseRows } from "../../model/cover.js";
import type { Real } from "../base/arrays.js";
import { addUp } from "../base/rounding.js";
import type { Job } from "../base/steps.js";
import { IF_NEEDED, type Kernel, nest, OPEN, restrict, TAKEN } from "../state/kernel.js";
import { ALL_BUT_SIGN, type Exchange, MarginRules, SIGN_RULE } from "./rules.js";

/** What minimality makes an exchange cost falls as needs close, so it pays to work that out again. */
const MINIMAL_ROUNDS = 3;

/** What the rules take, with the kernel that they leave. */
export function ruleBytes({ servers, candidateCount, needCount }: Incidence): Real {
  const pairs: Real = servers.items.length;
  const nodes: Real = candidateCount + needCount;
  return 12 * pairs + 50 * nodes;
}

export class Reducer implements Job {
  work = 0;
  result: Kernel;
  private rules: MarginRules | undefined = undefined;
  private round = 0;

  constructor(
    private readonly servers: SparseRows,
    private readonly low: Float64Array,
    private readonly high: Float64Array,
    private readonly margin: Real,
    private readonly minimal: boolean,
    private readonly skippedRules: number,
    private readonly room: Real,
  ) {
    const bySign = !minimal && (skippedRules & SIGN_RULE) === 0;
    const fate = bySign ? fateBySign(low, high, margin) : new Uint8Array(low.length);
    this.result = restrict(servers, undefined, fate, new Uint8Array(servers.start.length - 1));
  }

  advance(): boolean {
    const kernel = this.result;
    let rules = this.rules;
    if (rules === undefined) {
      if (this.round === 0) this.work += 3 * this.servers.items.length;
      if (this.skippedRules === ALL_BUT_SIGN || ruleBytes(kernel) > this.room) return true;
      rules = new MarginRules(kernel.needs, kernel.servers, this.exchange(), this.skippedRules);
      this.rules = rules;
      return false;
    }
    rules.work = 0;
    const done = rules.advance();
    this.work += rules.work;
    if (!done) return false;
    this.result = nest(kernel, restrict(kernel.servers, undefined, rules.fate, rules.closed));
    this.rules = undefined;
    return ++this.round === (this.minimal ? MINIMAL_ROUNDS : 1);
  }

  private exchange(): Exchange {
    const { margin, minimal } = this;
    const kernel = this.result;
    const saving = pick(this.low, kernel.original);
    const outlay = positiveParts(this.high, kernel.original);
    if (minimal) addDisplacement(kernel, saving, outlay);
    return { saving, outlay, margin, minimal };
  }
}

/** A candidate that gains more than the margin belongs in every cover that counts. */
function fateBySign(low: Float64Array, high: Float64Array, margin: Real): Uint8Array {
  const fate = new Uint8Array(low.length);
  for (let candidate = 0; candidate < fate.length; candidate++) {
    fate[candidate] = -high[candidate] > margin ? TAKEN : low[candidate] > margin ? IF_NEEDED : OPEN;
  }
  return fate;
}

function positiveParts(values: Float64Array, indices: Int32Array): Float64Array {
  const parts = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) parts[i] = Math.max(values[indices[i]], 0);
  return parts;
}

/**
 * In a minimal cover, a newcomer may take from one server of each of its needs the last need that was that server's
 * own. The server must then go, and its gain is lost.
 */
function addDisplacement(incidence: Incidence, saving: Float64Array, outlay: Float64Array): void {
  const { start, items } = incidence.servers;
  const secure = secureCandidates(incidence);
  for (let need = 0; need < incidence.needCount; need++) {
    let greatest: Real = 0;
    let second: Real = 0;
    let holder = -1;
    for (let i = start[need]; i < start[need + 1]; i++) {
      if (secure[items[i]] === 1) continue;
      const gain = -saving[items[i]];
      second = Math.max(second, Math.min(gain, greatest));
      if (gain <= greatest) continue;
      greatest = gain;
      holder = items[i];
    }
    for (let i = start[need]; i < start[need + 1]; i++) {
      outlay[items[i]] = addUp(outlay[items[i]], items[i] === holder ? second : greatest);
    }
  }
}

/** A need whose other servers serve nothing else stays a candidate's own whatever is added. */
function secureCandidates({ candidateCount, needCount, needs, servers }: Incidence): Uint8Array {
  const secure = new Uint8Array(candidateCount);
  for (let need = 0; need < needCount; need++) {
    let wideCount = 0;
    let wide = 0;
    for (let i = servers.start[need]; i < servers.start[need + 1]; i++) {
      const server = servers.items[i];
      if (needs.start[server + 1] - needs.start[server] === 1) continue;
      wideCount++;
      wide = server;
    }
    if (wideCount === 1) secure[wide] = 1;
  }
  return secure;
}
