// The model that the peers get: binary columns, the vertices first, and profit to maximise.
import { isPartial } from "./cases.mjs";

const ones = (columns) => columns.map(() => 1);

/** Rows are `{ columns, values, sense, limit }`. */
export function textbookModel(loaded) {
  const { command, servers, cost, profit, demand, budget, size, minimal, times = 1, leastServed } = loaded;
  const all = cost.map((_, vertex) => vertex);
  // A column for each need may be 1 only if the need is served or, for minimality, served just once.
  const extra = servers.map((_, need) => all.length + need);
  const partial = isPartial(loaded);
  const rows = servers.map((around, need) =>
    partial
      ? { columns: [...around, extra[need]], values: [...ones(around), -times], sense: ">=", limit: 0 }
      : { columns: around, values: ones(around), sense: ">=", limit: times },
  );
  if (budget !== undefined) rows.push({ columns: all, values: cost, sense: "<=", limit: budget });
  if (size !== undefined) rows.push({ columns: all, values: ones(all), sense: "=", limit: size });
  if (leastServed !== undefined) rows.push({ columns: extra, values: demand, sense: ">=", limit: leastServed });
  if (command === "coverage") return { objective: [...all.map(() => 0), ...demand], rows };
  const objective = command === "cheapest" ? cost.map((amount) => -amount) : profit;
  if (!minimal && !partial) return { objective, rows };
  return { objective: [...objective, ...extra.map(() => 0)], rows: minimal ? rows.concat(minimality(loaded)) : rows };
}

/** Each chosen vertex must serve a need that has no server to spare. */
function minimality({ servers, cost, times = 1 }) {
  const privates = cost.map(() => []);
  const rows = servers.map((around, need) => {
    const extra = cost.length + need;
    for (const vertex of around) privates[vertex].push(extra);
    const values = [...ones(around), around.length - times];
    return { columns: [...around, extra], values, sense: "<=", limit: around.length };
  });
  const row = (own, vertex) => ({ columns: [...own, vertex], values: [...ones(own), -1], sense: ">=", limit: 0 });
  return rows.concat(privates.map(row));
}

/** In the LP format, as a minimisation, with column c named `xc`. */
export function lpText({ objective, rows }) {
  const term = (value, column) => ` ${value < 0 ? "-" : "+"} ${Math.abs(value)} x${column}\n`;
  const row = ({ columns, values, sense, limit }, index) =>
    ` r${index}:${columns.map((column, i) => term(values[i], column)).join("")} ${sense} ${limit}\n`;
  const loss = objective.map((profit, column) => term(-profit, column)).join("");
  const binaries = objective.map((_, column) => ` x${column}\n`).join("");
  return `Minimize\n loss:${loss}Subject To\n${rows.map(row).join("")}Binaries\n${binaries}End\n`;
}

/** As compressed sparse rows in JSON, where null stands for no limit. */
export function sparseJson({ objective, rows }) {
  const starts = [0];
  for (const { columns } of rows) starts.push(starts.at(-1) + columns.length);
  return JSON.stringify({
    loss: objective.map((profit) => -profit),
    starts,
    indices: rows.flatMap(({ columns }) => columns),
    values: rows.flatMap(({ values }) => values),
    lower: rows.map(({ sense, limit }) => (sense === "<=" ? null : limit)),
    upper: rows.map(({ sense, limit }) => (sense === ">=" ? null : limit)),
  });
}
