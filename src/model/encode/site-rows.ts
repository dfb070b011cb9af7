import type { Cover, CoverRow } from "../cover.js";
import { InputError } from "../errors.js";
import { hasCapacities } from "../flow/loads.js";
import type { Problem } from "../problem.js";
import { markedVertices } from "../problem.js";
import type { Question } from "../spec/questions.js";
import { lacksLimit, QUESTIONS } from "../spec/questions.js";
import type { Rules, SideRow } from "../spec/rules.js";
import { rulesInForce } from "../spec/rules.js";
import { REQUIRED } from "./needs.js";

// The rules that are linear in the chosen vertices, as rows. Where plainer rules say the same, every stage can take them.

/** All of them, over the vertices. */
export function siteRowsOf(problem: Problem): SideRow[] {
  const declared = rulesInForce(problem.rules).flatMap(({ name, value, spec }) => {
    const rows = spec.side?.rows(value, problem) ?? [];
    const stray = rows
      .flatMap(({ weights }) => Array.from(weights ?? []))
      .find((weight) => !Number.isSafeInteger(weight));
    if (stray !== undefined) throw new InputError(`${name} needs whole numbers, and found ${stray}.`);
    return rows;
  });
  return [...rowsOfToday(problem), ...declared, ...(problem.rows ?? [])];
}

function rowsOfToday(problem: Problem): SideRow[] {
  const { existing, vertexCount, siteCount = vertexCount } = problem;
  if (!existing) return [];
  const {
    close = 0,
    move,
    add = move === undefined ? Infinity : 0,
  } = withAddStated("solve", problem, problem.rules ?? {});
  const vertices = markedVertices(existing);
  const staying = vertices.length - close;
  const all = new Int32Array(siteCount).map((_, site) => site);
  if (move)
    return [
      { vertices, least: staying - move, most: staying },
      { vertices: all, least: staying, most: staying + add },
    ];
  return [
    { vertices, least: staying, most: staying },
    { vertices: all.filter((site) => !existing[site]), most: add },
  ];
}

/** What today's sites leave unsaid is said, so that it stays the same whatever becomes of the budget. */
export function withAddStated(question: Question, { existing, vertexCount }: Problem, rules: Rules): Rules {
  if (!existing || rules.add !== undefined) return rules;
  if (rules.close !== undefined)
    return { ...rules, add: rules.budget === undefined || rules.move !== undefined ? 0 : vertexCount };
  return QUESTIONS[question].needsOneOf.includes("add") && lacksLimit(question, rules) ? { ...rules, add: 0 } : rules;
}

/**
 * The same problem, with as many rows as can be turned into required and forbidden vertices and limits on size. The others
 * are its `rows`. A required site that has a capacity still takes load, so it stays a candidate, held by a row.
 */
export function withRowsFolded<Given extends Problem>(problem: Given): Given {
  let rows = siteRowsOf(problem);
  const isHeldByRow = hasCapacities(problem);
  if (rows.length === 0 && !(isHeldByRow && problem.required)) return problem;
  const [required, forbidden] = [problem.required, problem.forbidden].map(
    (flags) => flags?.slice() ?? new Uint8Array(problem.vertexCount),
  );
  const rules: Rules = Object.fromEntries(
    rulesInForce(problem.rules).flatMap(({ name, value, spec }) =>
      spec.side || spec.needs === "existing" ? [] : [[name, value]],
    ),
  );
  const stays = problem.existing && (problem.rules?.close ?? problem.rules?.move) === undefined;
  if (stays) for (const site of markedVertices(problem.existing)) required[site] ||= Number(!forbidden[site]);

  for (let count = Infinity; rows.length < count; ) {
    count = rows.length;
    const requiredCount = required.reduce((sum, flag) => sum + flag, 0);
    const openCount = required.length - requiredCount - forbidden.reduce((sum, flag) => sum + flag, 0);
    let hasDecided = false;
    rows = rows.filter(({ vertices, weights, least = -Infinity, most = Infinity }) => {
      const open: number[] = [];
      let [settled, greatest, isUnit] = [0, 0, true];
      for (let i = 0; i < vertices.length; i++) {
        const weight = weights?.[i] ?? 1;
        if (weight <= 0) return true;
        if (required[vertices[i]]) settled += weight;
        if (required[vertices[i]] || forbidden[vertices[i]]) continue;
        open.push(vertices[i]);
        greatest += weight;
        isUnit &&= weight === 1;
      }
      if (settled >= least && settled + greatest <= most) return false;
      // A minimal set may hold a required vertex for nothing, but not one that a row has forced on it.
      const forced =
        settled === most && settled >= least
          ? forbidden
          : settled + greatest === least && least <= most && !rules.minimal
            ? required
            : undefined;
      for (const vertex of forced ? open : []) (forced as Uint8Array)[vertex] = 1;
      hasDecided ||= forced !== undefined;
      const isSize = !hasDecided && isUnit && new Set(open).size === openCount && open.length === openCount;
      return (
        !forced &&
        !(isSize && limitSize(rules, requiredCount + least - settled, requiredCount + most - settled, requiredCount))
      );
    });
  }
  const held = isHeldByRow ? markedVertices(required) : [];
  if (held.length > 0) rows.push({ vertices: held, least: held.length });
  const unlessNone = (flags: Uint8Array) => (flags.includes(1) ? flags : undefined);
  return {
    ...problem,
    existing: undefined,
    required: isHeldByRow ? undefined : unlessNone(required),
    forbidden: unlessNone(forbidden),
    rules,
    rows,
  };
}

/** Says whether the rules of size can say it. */
function limitSize(rules: Rules, least: number, most: number, requiredCount: number): boolean {
  if (!Number.isInteger(most) || most < 0) return false;
  if (least <= requiredCount) rules.maxSize = Math.min(rules.maxSize ?? Infinity, most);
  else if (least === most && (rules.size ?? most) === most) rules.size = most;
  else return false;
  return true;
}

/** Rows over the vertices as rows over the candidates. */
export function rowsOverCandidates(rows: readonly SideRow[], candidateOf: Int32Array): CoverRow[] {
  return rows.map(({ vertices, weights, least = -Infinity, most = Infinity }) => {
    const terms = new Map<number, number>();
    let settled = 0;
    for (let i = 0; i < vertices.length; i++) {
      const [candidate, weight] = [candidateOf[vertices[i]], weights?.[i] ?? 1];
      if (candidate === REQUIRED) settled += weight;
      else if (candidate >= 0) terms.set(candidate, (terms.get(candidate) ?? 0) + weight);
    }
    const [candidates, amounts] = [Int32Array.from(terms.keys()), Float64Array.from(terms.values())];
    return { candidates, weights: amounts, least: Math.ceil(least) - settled, most: Math.floor(most) - settled };
  });
}

export function withRows(cover: Cover, rows: readonly CoverRow[]): Cover {
  return rows.length === 0 ? cover : { ...cover, sideRows: [...(cover.sideRows ?? []), ...rows] };
}
