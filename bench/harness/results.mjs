// The saved rows, one for each run of a solver on a case, and what follows from comparing them.
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { NATIVE_PEERS, SOLVERS } from "./solvers.mjs";

export function saveRow(file, row) {
  appendFileSync(file, `${JSON.stringify(row)}\n`);
}

/** For each case that has any rows: `{ name, group, credit, best, rows }`, with each solver's latest row under its name. */
export function savedResults(file, cases) {
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
  const saved = lines.filter((line) => line.endsWith("}")).map((line) => JSON.parse(line));
  return cases.flatMap(({ name, group, credit, best: known = -Infinity }) => {
    const latest = [...new Map(saved.filter((row) => row.case === name).map((row) => [row.solver, row])).values()];
    if (latest.length === 0) return [];
    const best = Math.max(known, ...latest.map((row) => row.profit ?? -Infinity));
    const rows = Object.fromEntries(latest.map((row) => [row.solver, crossCheck(row, best)]));
    return { name, group, credit, best, rows };
  });
}

/** A proof or a bound that a checked set contradicts is a fault. Peers print their bounds rounded. */
function crossCheck(row, best) {
  const falseProof = row.proven && (row.profit ?? -Infinity) < best;
  const falseBound = row.bound < (row.solver === "domsack" ? best : best - 1e-6 * Math.abs(best));
  const fault = row.fault ?? (falseProof ? "false proof" : falseBound ? "false bound" : undefined);
  return { ...row, fault, proven: row.proven && !fault };
}

export function solversIn(results) {
  return Object.keys(SOLVERS).filter((solver) => results.some(({ rows }) => rows[solver]));
}

export const creditsIn = (results) => [...new Set(results.flatMap(({ credit }) => credit ?? []))].join(" ");

/** How far a profit is from the best known, as a share of that. It is at most 1, which is what no set counts as. */
export function shortfall(profit, best) {
  if (profit === best || best === -Infinity) return 0;
  return profit === undefined ? 1 : Math.min(1, (best - profit) / Math.abs(best));
}

/** The time to a proof, where a failure counts as the limit. */
export const timeOf = (row) => (row.proven ? row.seconds : row.limit);

/** The row of the faster native peer, or of the WebAssembly one where no native peer ran. */
export function rivalOf({ rows }) {
  const native = NATIVE_PEERS.flatMap((solver) => rows[solver] ?? []);
  return native.sort((a, b) => b.proven - a.proven || timeOf(a) - timeOf(b))[0] ?? rows["highs-wasm"];
}

/** How many times faster domsack was than its rival. */
export function speedUp(result) {
  const rival = rivalOf(result);
  return rival && result.rows.domsack ? timeOf(rival) / timeOf(result.rows.domsack) : undefined;
}

/** The peers that proved the case sooner than domsack or, where it has no proof, found a better set. */
export function winnersOf({ rows: { domsack, ...peers } }) {
  if (!domsack) return [];
  const beats = (peer) =>
    domsack.proven
      ? peer.proven && peer.seconds < domsack.seconds
      : peer.proven || peer.profit > (domsack.profit ?? -Infinity);
  return Object.values(peers).filter(beats);
}
