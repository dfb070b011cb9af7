import { endsOf, exact, nearest } from "../support/exact.js";

const OPTIONAL = ["target", "size", "maxSize", "minimal", "cover", "hops", "directed", "times", "total"];
const ROLES = ["required", "forbidden", "exempt"];

/** Problems that are one step simpler, the boldest first. No chain of steps is endless. */
export function* simplerProblems(problem) {
  const { nodes, edges } = problem;
  const hasPlaces = nodes.some(({ place }) => place);
  if (hasPlaces) yield { ...problem, nodes: nodes.map(({ place, ...node }) => node) };
  // Coverage needs some limit, and sides mean their marks and direction.
  const kept = [problem.goal && problem.budget === undefined && "maxSize", hasPlaces && "directed"];
  for (const rule of OPTIONAL)
    if (problem[rule] !== undefined && !kept.includes(rule)) yield { ...problem, [rule]: undefined };
  for (const part of parts(nodes)) {
    const rest = withoutNodes(problem, part);
    yield rest;
    yield asIfChosen(rest, part, edges);
  }
  for (const part of parts(edges)) yield { ...problem, edges: edges.filter((edge) => !part.includes(edge)) };
  for (const node of nodes) {
    const changed = (change) => ({ ...problem, nodes: nodes.map((n) => (n === node ? { ...n, ...change } : n)) });
    for (const role of hasPlaces ? [] : ROLES) if (node[role]) yield changed({ [role]: undefined });
    for (const name of ["cost", "profit", "demand"].filter((each) => each in node)) {
      for (const amount of plainer(node[name])) yield changed({ [name]: amount });
    }
  }
}

/** The list, its halves, its quarters, and so on down to single items. */
function* parts(list) {
  for (let length = list.length; length > 0; length >>= 1) {
    for (let start = 0; start < list.length; start += length) yield list.slice(start, start + length);
  }
}

function withoutNodes(problem, part) {
  const gone = new Set(part.map(({ id }) => id));
  return {
    ...problem,
    nodes: problem.nodes.filter(({ id }) => !gone.has(id)),
    edges: problem.edges.filter((edge) => !endsOf(edge).some((id) => gone.has(id))),
  };
}

/** Takes what the removed nodes gave off the limits and the needs, which keeps the rest on its boundary. */
function asIfChosen(problem, part, edges) {
  const gone = new Set(part.map(({ id }) => id));
  const served = new Set(edges.map(endsOf).flatMap((ends) => (ends.some((id) => gone.has(id)) ? ends : [])));
  const less = (limit, amountOf) =>
    limit && Math.max(0, nearest(part.reduce((rest, node) => rest - exact(amountOf(node)), exact(limit))));
  return {
    ...problem,
    nodes: problem.nodes.map((node) => (served.has(node.id) ? { ...node, exempt: true } : node)),
    budget: less(problem.budget, ({ cost }) => cost),
    target: less(problem.target, ({ profit }) => profit),
    size: less(problem.size, () => 1),
    maxSize: less(problem.maxSize, () => 1),
  };
}

/** Amounts that are shorter to write. */
function plainer(amount) {
  const candidates = new Set([0, 1, Math.round(amount), Number(amount.toPrecision(2))]);
  return [...candidates].filter((other) => String(other).length < String(amount).length);
}
