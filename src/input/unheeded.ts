// What a caller gave that has no effect. It is a warning, as programs that do so must keep working, or with `strict` an error.

import { InputError, quote } from "../model/errors.js";
import type { ProblemOptions } from "../model/options.js";
import { AMOUNT_ROLES, COLUMNS, FLAG_ROLES } from "../model/spec/columns.js";
import { OPTION_NAMES } from "../model/spec/options.js";
import { READ_OPTIONS } from "../model/spec/reading.js";
import { RULE_NAMES } from "../model/spec/rules.js";
import { isObject } from "./node-link-edges.js";

const OWN_OPTIONS =
  `existing capacity group siteGroup id cost profit demand radius distance along defaultCost defaultProfit directed undirected strict decomposition
  vertexCover start signal onProgress verbose onLog points sets solution`.split(/\s+/);
const READER_OPTIONS = ["vertices", "sites", "places", "gunzip", "checkMemory", "onStatus"];
const GRAPH_KEYS =
  `version nodes vertices sites places edges links directed distance along radius existing capacity group siteGroup credit unit multigraph graph adjacency options
  attributes elements data name title description comment note notes source license licence $schema`.split(/\s+/);

const lettersOf = (name: string) => name.toLowerCase().replace(/[^a-z\d]/g, "");

/** One object may hold the options of reading too, where the graph came from a file. */
export function isOption(name: string, wasRead: boolean): boolean {
  const isOfReader = wasRead && (Object.hasOwn(READ_OPTIONS, name) || READER_OPTIONS.includes(name));
  return isOfReader || [OWN_OPTIONS, RULE_NAMES, OPTION_NAMES].some((names: string[]) => names.includes(name));
}

export function unheeded(graph: object, options: ProblemOptions): string[] {
  const isProblem = "vertexCount" in graph;
  const stray = Object.entries(options).filter(([name, value]) => value !== undefined && !isOption(name, isProblem));
  const warnings = stray.map(([name]) => {
    const advice = FLAG_ROLES.some((role) => role === name)
      ? ` Mark each such vertex with ${name}: true.`
      : hintFor(name, [...RULE_NAMES, ...OPTION_NAMES, ...OWN_OPTIONS]);
    return `${quote(name)} is no option, and went unused.${advice}`;
  });
  if (!isProblem)
    warnings.push(...("export" in graph ? [] : unheededKeys(graph, false)), ...unheededAttributes(graph, options));
  refuseIfStrict(warnings, options);
  return warnings;
}

/** Other programs have keys of their own. So unless the graph `isOurs`, only those count that look like ours. */
export function unheededKeys(graph: object, isOurs: boolean): string[] {
  const known: string[] = [...RULE_NAMES, ...GRAPH_KEYS];
  return Object.entries(graph).flatMap(([key, value]) => {
    const hint = hintFor(key, RULE_NAMES);
    const isProse = typeof value === "string" && /\S \S+ \S/.test(value);
    const counts =
      !known.includes(key) &&
      ((isOurs && !isProse) || hint || isOption(key, false) || FLAG_ROLES.some((role) => role === key));
    return counts ? `the key ${quote(key)} is no rule, and went unused.${hint}` : [];
  });
}

function unheededAttributes(graph: object, options: ProblemOptions): string[] {
  const plain = ("export" in graph && typeof graph.export === "function" ? graph.export() : graph) as Record<
    string,
    unknown
  >;
  const nodes = [plain.nodes, plain.sites, plain.places].flatMap((list) => (Array.isArray(list) ? list : []));
  const names = new Set<string>();
  for (const node of nodes)
    if (isObject(node)) for (const name in isObject(node.attributes) ? node.attributes : node) names.add(name);
  const named = Object.values(options);
  return [...AMOUNT_ROLES, ...FLAG_ROLES].flatMap((role) => {
    if (role === "capacity" || role === "existing") {
      const isLeft = names.has(role) && (options[role] ?? plain[role]) === undefined && !named.includes(role);
      return isLeft
        ? `the attribute "${role}" went unused. To go by it, give ${role}: "${role}", and otherwise "none".`
        : [];
    }
    const read = role === "cost" ? ["cost", "weight"] : role === "demand" ? COLUMNS.demand.names : [role];
    if (options[role as "cost"] !== undefined || read.some((name) => names.has(name))) return [];
    const meant = [...names].find(
      (name) =>
        !named.includes(name) &&
        (COLUMNS[role].names.some((usual) => usual === lettersOf(name)) || isSlipFor(name, role)),
    );
    const advice =
      COLUMNS[role].kind === "flag"
        ? `Rename it "${role}".`
        : `Each ${role} is 1, unless you give ${role}: ${quote(meant)}.`;
    return meant === undefined ? [] : `the attribute ${quote(meant)} went unused. ${advice}`;
  });
}

function hintFor(name: string, known: readonly string[]): string {
  const meant = known.find((other) => isSlipFor(name, other));
  return meant ? ` Did you mean ${meant}?` : "";
}

/** The same letters, but for case, punctuation, two that are exchanged, or in a longer word one that is wrong. */
function isSlipFor(name: string, known: string): boolean {
  const [typed, meant] = [name, known].map(lettersOf);
  let [start, end] = [0, 0];
  const shortest = Math.min(typed.length, meant.length);
  while (start < shortest && typed[start] === meant[start]) start++;
  while (start + end < shortest && typed.at(-1 - end) === meant.at(-1 - end)) end++;
  const [mine, theirs] = [typed, meant].map((word) => word.slice(start, word.length - end));
  return (
    mine === theirs ||
    (mine.length === 2 && mine[1] + mine[0] === theirs) ||
    (meant.length > 5 && mine.length < 2 && theirs.length < 2)
  );
}

export function refuseIfStrict(warnings: readonly string[], { strict }: Pick<ProblemOptions, "strict">): void {
  if (strict && warnings.length > 0)
    throw new InputError(`${warnings.join("\n")}\nWith strict, a warning is an error.`);
}

export function withWarnings<T extends object>(
  answer: T,
  warnings: readonly string[] = [],
): T & { warnings?: string[] } {
  return warnings.length > 0 ? { ...answer, warnings: [...warnings] } : answer;
}
