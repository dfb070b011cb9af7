import { idOf, type Problem, type VertexId } from "../../model/problem.js";
import type { RoleOfKind } from "../../model/spec/columns.js";
import { AMOUNT_ROLES, AXES, belongsTo, FLAG_ROLES, GROUP_ROLES } from "../../model/spec/columns.js";

export type Value = VertexId | boolean | undefined;

/** One thing that is written about every vertex. */
export interface Field {
  name: string;
  type: "string" | "double" | "boolean";
  at: (vertex: number) => Value;
}

/** The columns that the problem has, under the names that the readers know, starting with the id. */
export function problemFields(problem: Problem): Field[] {
  const { labels, siteCount } = problem;
  const numbers = (name: RoleOfKind<"amount" | "position">): Field[] => {
    const values = problem[name];
    return values ? [{ name, type: "double", at: (v) => (Number.isNaN(values[v]) ? undefined : values[v]) }] : [];
  };
  const flags = (name: RoleOfKind<"flag">): Field[] => {
    const values = problem[name];
    // That a site is exempt, and a place forbidden, goes without saying.
    const [start, end] = belongsTo(name, "place") ? [siteCount ?? 0, Infinity] : [0, siteCount ?? Infinity];
    if (!values || (siteCount !== undefined && name !== "existing" && !values.subarray(start, end).includes(1)))
      return [];
    return [{ name, type: "boolean", at: (vertex) => vertex >= start && vertex < end && values[vertex] > 0 }];
  };
  return [
    { name: "id", type: "string", at: (vertex) => idOf(problem, vertex) },
    ...(siteCount === undefined
      ? []
      : [{ name: "side", type: "string", at: (v: number) => (v < siteCount ? "site" : "place") } as const]),
    ...(labels ? [{ name: "label", type: "string", at: (vertex: number) => labels[vertex] } as const] : []),
    ...AMOUNT_ROLES.flatMap(numbers),
    ...FLAG_ROLES.flatMap(flags),
    ...AXES.flatMap(numbers),
    ...GROUP_ROLES.flatMap((name): Field[] =>
      problem[name] ? [{ name, type: "string", at: (vertex) => problem[name]?.[vertex] || undefined }] : [],
    ),
  ];
}

const NO_FIELDS = Object.create(null);

export function recordOf(fields: readonly Field[], vertex: number): Record<string, Value> {
  // A column may be called "__proto__".
  const record: Record<string, Value> = Object.create(NO_FIELDS);
  for (const { name, at } of fields) record[name] = at(vertex);
  return record;
}

/** For a table, where people read yes and no more easily than true and false. */
export function spelled(value: Value): VertexId | undefined {
  return typeof value === "boolean" ? (value ? "yes" : "no") : value;
}

/** With a stand-in for each character that XML cannot hold. */
export function printable(text: string): string {
  return text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd");
}

/** For an element or an attribute. */
export function xmlText(text: string): string {
  return printable(text).replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
