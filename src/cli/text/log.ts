import type { LogEntry } from "../../index.js";
import { describeProgress } from "./result.js";
import { columns } from "./words.js";

/** The lines of `--verbose`. */
export function describeLogEntry(entry: LogEntry): string[] {
  if (entry.kind === "summary") {
    const gain = (value: number) => String(Number(value.toPrecision(10)));
    const rows = entry.stages.map(({ stage, calls, seconds, sets, setGain, bounds, boundGain }) => [
      stage,
      String(calls),
      seconds.toFixed(3),
      String(sets),
      gain(setGain),
      String(bounds),
      gain(boundGain),
    ]);
    return columns([["Stage", "Calls", "Seconds", "Sets", "Gain", "Bounds", "Gain"], ...rows]);
  }
  const start = `${entry.seconds.toFixed(3).padStart(8)} s  ${entry.kind.padEnd(8)}  ${entry.stage.padEnd(22)}  `;
  if (entry.kind !== "presolve") return [start + describeProgress(entry)];
  const sizes = (["candidates", "needs", "pairs"] as const).map(
    (name) => `${name} ${entry.before[name]} -> ${entry.after[name]}`,
  );
  return [start + sizes.join(", ")];
}
