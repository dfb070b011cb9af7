import type { Decimal } from "./decimal.js";
import { exactTotal } from "./decimal.js";
import { quote } from "./errors.js";
import type { Problem } from "./problem.js";
import type { RoleOfKind } from "./spec/columns.js";

// Groups of places, such as districts, and of sites.

export interface Group {
  readonly name: string;
  readonly vertices: number[];
}

/** In the order of their first members. */
export function groupsOf(problem: Problem, role: RoleOfKind<"group">): Group[] {
  const names = problem[role] ?? [];
  const groups = new Map<string, Group>();
  for (let vertex = 0; vertex < names.length; vertex++) {
    const name = names[vertex];
    if (name === "") continue;
    if (!groups.has(name)) groups.set(name, { name, vertices: [] });
    groups.get(name)?.vertices.push(vertex);
  }
  return [...groups.values()];
}

/** The exact total of `values` (default: all 1) over those of `vertices` that count. */
export function totalAmong(
  values: Float64Array | undefined,
  vertices: readonly number[],
  counts: (vertex: number) => unknown,
): Decimal {
  const own = values && Float64Array.from(vertices, (vertex) => values[vertex]);
  return exactTotal(
    own,
    Uint8Array.from(vertices, (vertex) => (counts(vertex) ? 1 : 0)),
  );
}

/** What is wrong with the first group of sites in which too few or too many are chosen. */
export function miscountedGroup(problem: Problem, chosen: Uint8Array, least: number, most: number): string | undefined {
  for (const { name, vertices } of groupsOf(problem, "siteGroup")) {
    const count = vertices.filter((vertex) => chosen[vertex]).length;
    if (count < least || count > most)
      return `${quote(name)} has ${count} chosen, not ${count < least ? `at least ${least}` : `at most ${most}`}`;
  }
  return undefined;
}
