import type { Problem, VertexId } from "../../index.js";
import { commandVoiceOf, OF_GRAPHS } from "../../words/voice.js";

const MOST_LISTED = 20;
const LONGEST_NAME = 40;
const BAR_WIDTH = 30;

/** An estimate, to three digits. */
export function toThreeDigits(value: number): number {
  return Number(value.toPrecision(3));
}

export function duration(seconds: number): string {
  return seconds < 0.01 ? "under 0.01 s" : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
}

/** The first vertices by name, and how many more there are. Places are sought from `firstVertex` on. */
export function listOf(
  ids: readonly VertexId[],
  problem?: Problem,
  advice = " (--json or --output gives all)",
  firstVertex = 0,
): string[] {
  const names = ids.slice(0, MOST_LISTED).map((id) => {
    const label = problem?.labels?.[problem.ids ? problem.ids.indexOf(id, firstVertex) : Number(id) - 1];
    const name = label && label !== String(id) ? `${id} (${label})` : String(id);
    return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 3)}...` : name;
  });
  const more = ids.length - names.length;
  const { number } = problem ? commandVoiceOf(problem) : OF_GRAPHS;
  return more > 0 ? [...names, `and ${number(more)} more${advice}`] : names;
}

/** A list with commas, in indented lines that fit a terminal. */
export function wrapped(items: readonly string[]): string[] {
  const lines: string[] = [];
  for (const [index, item] of items.entries()) {
    const text = index < items.length - 1 ? `${item},` : item;
    if (lines.length > 0 && lines[lines.length - 1].length + text.length < 79) lines[lines.length - 1] += ` ${text}`;
    else lines.push(`  ${text}`);
  }
  return lines;
}

/** Rows in aligned columns, of which the first `numeric` are set to the right. */
export function columns(rows: readonly (readonly string[])[], numeric = 0): string[] {
  const widths = rows[0].map((_, i) => rows.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  const padded = (cell: string, i: number) => (i < numeric ? cell.padStart(widths[i]) : cell.padEnd(widths[i]));
  return rows.map((row) => row.map(padded).join("  ").trimEnd());
}

/** The blocks that have lines, with an empty line between them. */
export function paragraphs(...blocks: readonly string[][]): string[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index > 0 ? ["", ...block] : block));
}

export function progressBar(done: number, total: number, things: string): string {
  const filled = Math.min(BAR_WIDTH, Math.floor((BAR_WIDTH * done) / total));
  return `[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${done} of ${total} ${things}`;
}
