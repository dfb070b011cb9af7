import { geometricMean, markdownTable } from "./measure.mjs";
import { creditsIn, rivalOf, shortfall, solversIn, speedUp, timeOf, winnersOf } from "./results.mjs";

import { sweepMap } from "./sweep.mjs";

const short = (number) => String(Number(number.toPrecision(number < 100 ? 2 : 3)));
const times = (ratio) => (Number.isFinite(ratio) ? `${short(ratio)}×` : "");
const megabytes = (amount) => (amount ? `, ${Math.round(amount)} MB` : "");

const percent = (share) => `${short(100 * share)}%`;
const EARLY_SECONDS = 2;
const MAP_LEGEND = `The draws that anyone proves, with the mean and the worst speed-up; those that stay open; and those that a peer wins.
A peer that is stopped counts as proving then, so a speed-up may be understated.`;

/** The time to a proof or else the quality at the limit, and the peak memory. */
export function describe(row, best = row.profit) {
  if (row.fault) return `**fault: ${row.fault.replaceAll("|", "/")}**`;
  if (row.proven) return `${short(row.seconds)} s${megabytes(row.megabytes)}`;
  if (row.outpaced) return `over ${short(row.limit)} s`;
  if (row.profit === undefined) return `${row.overran ? "overran" : "no set"}${megabytes(row.megabytes)}`;
  const quality = row.profit === best ? "best" : `${percent(shortfall(row.profit, best))} short`;
  const larger = Math.max(Math.abs(row.bound), Math.abs(row.profit));
  const gap = row.bound > row.profit ? `, gap ${percent((row.bound - row.profit) / larger)}` : "";
  return `${quality}${gap}${megabytes(row.megabytes)}`;
}

function summary(rows) {
  if (rows.length === 0) return "";
  // A peer that was stopped early might have proved more, and would have taken longer.
  const atLeast = rows.some((row) => row.outpaced) ? "≥" : "";
  const proven = rows.filter((row) => row.proven).length;
  const peak = Math.max(...rows.map((row) => row.megabytes ?? 0));
  return `${atLeast}${proven}/${rows.length}, ${atLeast}${short(geometricMean(rows.map(timeOf)))} s${megabytes(peak)}`;
}

/** Each group with its cases, and then all together. */
function groupsOf(results) {
  const names = [...new Set(results.map(({ group }) => group))];
  const groups = names.map((name) => [name, results.filter(({ group }) => group === name)]);
  return groups.length > 1 ? [...groups, ["all", results]] : groups;
}

function groupTable(results, solvers) {
  const speedUps = (cases) => cases.flatMap((result) => speedUp(result) ?? []);
  const rows = groupsOf(results).map(([group, cases]) => {
    const summaries = solvers.map((solver) => summary(cases.flatMap(({ rows }) => rows[solver] ?? [])));
    const contested = cases.filter((result) => rivalOf(result)?.proven);
    const missed = contested.filter(({ rows }) => rows.domsack?.proven === false).length;
    const worst = missed > 0 ? `no proof of ${missed}` : times(Math.min(...speedUps(contested)));
    return [group, ...summaries, ...[cases, contested].map((some) => times(geometricMean(speedUps(some)))), worst];
  });
  return markdownTable(["Group", ...solvers, "Speed-up", "Where the peer proves", "At worst"], rows);
}

function shortfallTable(results) {
  const atEnd = (row) => row.profit;
  const early = (row) => row.trace?.findLast(([seconds]) => seconds <= EARLY_SECONDS)?.[1];
  const cell = (cases, isPeer, profitOf) => {
    const shares = cases.flatMap(({ rows, best }) => {
      const side = Object.values(rows).filter((row) => (row.solver !== "domsack") === isPeer);
      if (side.length === 0 || (profitOf === early && !side.every((row) => row.traced))) return [];
      return Math.min(...side.map((row) => shortfall(profitOf(row), best)));
    });
    const mean = shares.reduce((sum, share) => sum + share, 0) / shares.length;
    return shares.length > 0 ? `${percent(mean)}, ${percent(Math.max(...shares))}` : "";
  };
  const rows = groupsOf(results).map(([group, cases]) => [
    group,
    ...[atEnd, early].flatMap((profitOf) => [false, true].map((isPeer) => cell(cases, isPeer, profitOf))),
  ]);
  const sides = ["domsack", "Best peer"];
  return markdownTable(["Group", ...sides, ...sides.map((side) => `${side} after ${EARLY_SECONDS} s`)], rows);
}

function caseTable(results, solvers) {
  const rows = results.map((result) => {
    const cells = solvers.map((solver) => (result.rows[solver] ? describe(result.rows[solver], result.best) : ""));
    return [result.name, result.group, ...cells, times(speedUp(result))];
  });
  return markdownTable(["Case", "Group", ...solvers, "Speed-up"], rows);
}

function lossTable(results) {
  const rows = results.flatMap((result) => {
    const winners = winnersOf(result).map((row) => `${row.solver}: ${describe(row, result.best)}`);
    return winners.length > 0 ? [[result.name, describe(result.rows.domsack, result.best), winners.join("; ")]] : [];
  });
  return rows.length > 0 ? markdownTable(["Case", "domsack", "Better"], rows) : "None.";
}

export function report(results) {
  const solvers = solversIn(results);
  const rows = results.flatMap((result) => Object.values(result.rows));
  const distinct = (values) => [...new Set(values)].join("; ");
  const limits = distinct(rows.filter((row) => !row.outpaced).map((row) => `${row.fullLimit} s`));
  const flags = distinct(rows.flatMap((row) => row.flags || []));
  const map = sweepMap(results);
  return `# Benchmark

Machine: ${distinct(rows.map((row) => row.machine))}. Time limit: ${limits}.${flags && ` Flags for domsack: \`${flags}\`.`}
Times are solve times in a fresh process, without its start or the reading of the problem. ${creditsIn(results)}

## By group

Cases proven, the geometric mean of the time with the limit for each failure, and the highest peak memory. The speed-up
is the geometric mean against the faster native peer of each case, or against highs-wasm where no native peer ran.
The last two columns take only the cases that this peer proves; under 1× is a loss.

${groupTable(results, solvers)}

${map ? `## The sweep\n\n${MAP_LEGEND}\n\n${map}\n\n` : ""}## Shortfall

The mean and the worst distance from the best known value. No set counts as 100%. The best peer is chosen for each case.

${shortfallTable(results)}

## Where a peer wins

${lossTable(results)}

## By case

The time to a proof, or else how the set compares with the best known and with the solver's own bound; then peak memory.

${caseTable(results, solvers)}
`;
}
