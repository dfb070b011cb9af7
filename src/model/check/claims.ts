import type { Figures } from "../result.js";
import type { Goal } from "../spec/questions.js";

// What an answer says of itself, against what its set does. That no set is better cannot be seen from the answer.

import { gapBetween, type Service } from "../result.js";
import type { Rules } from "../spec/rules.js";
import type { Breach, Judgement } from "./judge.js";

export interface Claims extends Partial<Service>, Pick<Figures, "travel" | "reach" | "assignment"> {
  status?: string;
  profit?: number;
  cost?: number;
  bound?: number;
  gap?: number;
  targetMet?: boolean | null;
}

type Totals = Omit<Judgement, "breaches">;

/** Another program may have added in floating point, and a sheet shows fifteen digits. */
const isClose = (claimed: unknown, found: number) =>
  typeof claimed === "number" &&
  Math.abs(claimed - found) <= (Number.isInteger(claimed) && Number.isInteger(found) ? 0 : 1e-12 * found);

export function wrongClaims(claims: Claims, totals: Totals, { target }: Rules): Breach[] {
  const { profit, cost, served } = totals;
  const { status, bound, gap, targetMet } = claims;
  const breaches: Breach[] = [];
  const wrong = (detail: keyof Claims, found?: number) =>
    breaches.push({ code: "wrong-claim", detail, found, other: claims[detail] });
  for (const name of ["profit", "cost"] as const)
    if ((claims[name] ?? undefined) !== undefined && !isClose(claims[name], totals[name])) wrong(name, totals[name]);
  for (const name of ["travel", "reach"] as const) {
    const [claimed, found] = [claims[name] ?? undefined, totals[name]];
    // Another program has rounded the distances in its own way.
    if (claimed !== undefined && found !== undefined && !(Math.abs(claimed - found) <= 1e-5 * found))
      wrong(name, found);
  }
  if (typeof bound === "number" && breaches.length === 0) {
    // The answer does not say which question it is to, so any will do.
    const values = [
      bound >= profit && profit,
      bound <= cost && cost,
      served !== undefined && bound >= served && served,
      ...[claims.travel ?? totals.travel, claims.reach ?? totals.reach].map(
        (value) => value !== undefined && bound <= value && value,
      ),
    ].filter((value) => value !== false);
    if (values.length === 0) wrong("bound");
    else if (status === "optimal" && !values.some((value) => isClose(bound, value))) wrong("status");
    else if (typeof gap === "number" && !values.some((value) => Math.abs(gapBetween(value, bound) - gap) < 1e-6))
      wrong("gap");
  }
  if (status === "infeasible") wrong("status");
  if (targetMet === false && target !== undefined && profit >= target) wrong("targetMet");
  return [...breaches, ...wrongService(claims, totals)];
}

function wrongService(claims: Partial<Service>, { served, demand, unserved }: Partial<Service>): Breach[] {
  if (!unserved) return [];
  const code = "wrong-service";
  const breaches = Object.entries({ served, demand }).flatMap(([detail, found]): Breach[] => {
    const claimed = claims[detail as keyof Service];
    return claimed === undefined || claimed === found ? [] : [{ code, detail, found, other: claimed }];
  });
  if (Array.isArray(claims.unserved)) {
    const [given, found] = [claims.unserved, unserved].map((ids) => ids.map(String).sort());
    if (given.length !== found.length || given.some((id, i) => id !== found[i])) {
      breaches.push({ code, detail: "unserved", found: found.length });
    }
  }
  return breaches;
}

/** What an answer that tells of trips is about, should the problem have no reach. */
export function impliedGoal(
  { travel, served, reach, bound }: Claims,
  { serve, serveEach }: Rules = {},
): Goal | undefined {
  if (travel === undefined) return undefined;
  return (served ?? serve ?? serveEach) !== undefined || (bound !== undefined && bound === reach && bound !== travel)
    ? "reach"
    : "nearest";
}
