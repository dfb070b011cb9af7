import type { VertexId } from "../model/problem.js";
import { type Batch, isFinished } from "./batch.js";

// How often each site was chosen in a batch. Scenarios are counted together where their sites come from the same file.

export interface SiteTally {
  file: string;
  /** How many scenarios have a plan. */
  plans: number;
  /** The most often chosen first. */
  sites: { site: VertexId; chosen: number }[];
}

export function tallyOf({ scenarios, rows }: Batch): SiteTally[] {
  const tallies = new Map<string, { file: string; plans: number; counts: Map<VertexId, number> }>();
  for (const [index, { task }] of scenarios.entries()) {
    const row = rows[index];
    const source = task && (task.inputs.sites ?? task.inputs.vertices ?? task.inputs.graph);
    if (!source || !isFinished(row) || !("vertices" in row)) continue;
    const tally = tallies.get(source.hash) ?? { file: source.name, plans: 0, counts: new Map() };
    tallies.set(source.hash, tally);
    tally.plans++;
    for (const site of row.vertices) tally.counts.set(site, (tally.counts.get(site) ?? 0) + 1);
  }
  return Array.from(tallies.values(), ({ file, plans, counts }) => ({
    file,
    plans,
    sites: Array.from(counts, ([site, chosen]) => ({ site, chosen })).sort((a, b) => b.chosen - a.chosen),
  }));
}
