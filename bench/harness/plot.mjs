// The results as SVG, with time on a logarithmic axis.
import { creditsIn, shortfall, solversIn, timeOf } from "./results.mjs";

const COLOURS = { domsack: "#d55e00", cbc: "#0072b2", "highs-native": "#009e73", "highs-wasm": "#777777" };
const [LEFT, RIGHT, TOP, LINE] = [290, 870, 76, 15];

const escaped = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (x, y, text, more = "") => `<text x="${x}" y="${y + 4}" ${more}>${escaped(text)}</text>`;
const rule = (x1, y1, x2, y2, colour) => `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="${colour}"/>`;
const dot = (x, y, colour, filled) =>
  `<circle cx="${x}" cy="${y}" r="4" stroke="${colour}" fill="${filled ? colour : "none"}"/>`;

/** A dot for each solver on each case. */
export function proofPlot(results) {
  const powers = results.flatMap(({ rows }) => Object.values(rows).map((row) => Math.log10(timeOf(row))));
  const least = Math.floor(Math.min(...powers));
  const most = Math.floor(Math.max(...powers)) + 1;
  const xOf = (power) => Math.round(LEFT + ((RIGHT - LEFT) * (power - least)) / (most - least));

  const marks = [];
  let y = TOP;
  for (const group of new Set(results.map((result) => result.group))) {
    marks.push(label(10, y, group, 'font-weight="bold"'));
    for (const { name, rows } of results.filter((result) => result.group === group)) {
      y += LINE;
      marks.push(label(LEFT - 10, y, name, 'text-anchor="end"'), rule(LEFT, y, RIGHT, y, "#eee"));
      for (const row of Object.values(rows).filter(({ outpaced }) => !outpaced)) {
        marks.push(dot(xOf(Math.log10(timeOf(row))), y, COLOURS[row.solver], row.proven));
      }
    }
    y += LINE;
  }

  const axis = Array.from({ length: most - least + 1 }, (_, step) => least + step).flatMap((power) => [
    rule(xOf(power), TOP - 6, xOf(power), y, "#ccc"),
    label(xOf(power), TOP - 16, `${Number(`1e${power}`)} s`, 'text-anchor="middle"'),
  ]);
  const title = "Time to a proof; a hollow dot is no proof within the limit";
  return figure(results, title, LEFT, y, [...axis, ...marks]);
}

const PANEL = { columns: 3, left: 50, width: 225, height: 110, across: 290, down: 165 };
/** The shortfalls that get a line, a step apart. Any that is smaller, but not 0, is drawn half a step above "best". */
const LEVELS = ["best", "0.01%", "0.1%", "1%", "10%", "100%"];
const FIRST_SECONDS = 0.01;

/** A panel for each case, with each solver's shortfall as time goes by. */
export function qualityPlot(results) {
  const { columns, left, across, down } = PANEL;
  const panels = results.map((result, index) => {
    const [x, y] = [left + across * (index % columns), TOP + down * Math.floor(index / columns)];
    return `<g transform="translate(${x} ${y})">${panel(result).join("")}</g>`;
  });
  const title = "Shortfall from the best known value; a line starts at the first set, and a filled dot is a proof";
  return figure(results, title, left, TOP + down * Math.ceil(results.length / columns) - 2 * LINE, panels);
}

function panel({ name, best, rows }) {
  const { width, height } = PANEL;
  const runs = Object.values(rows);
  const span = Math.log10(Math.max(1, ...runs.map((row) => Math.max(row.fullLimit, row.seconds))) / FIRST_SECONDS);
  const xOf = (seconds) => Math.round((width * Math.log10(Math.max(1, seconds / FIRST_SECONDS))) / span);
  const top = LEVELS.length - 1;
  const yAt = (level) => Math.round(height * (1 - level / top));
  const yOf = (profit) => yAt(profit === best ? 0 : Math.max(0.5, top + Math.log10(shortfall(profit, best))));
  const ticks = Array.from({ length: Math.floor(span) + 1 }, (_, power) => FIRST_SECONDS * 10 ** power);
  const line = ({ solver, trace, seconds, profit, proven }) => {
    const steps = trace.map(([at, found], i) => (i === 0 ? `M${xOf(at)} ${yOf(found)}` : `H${xOf(at)}V${yOf(found)}`));
    const path = `${[...new Set(steps)].join("")}H${xOf(seconds)}`;
    const end = dot(xOf(seconds), yOf(profit), COLOURS[solver], proven);
    return `<path d="${path}" stroke="${COLOURS[solver]}" stroke-width="1.5" fill="none"/>${end}`;
  };
  const empty = runs.filter((row) => !row.trace && !row.outpaced).map(({ solver }) => solver);
  return [
    label(0, -14, name, 'font-weight="bold"'),
    ...LEVELS.map((text, i) => rule(0, yAt(i), width, yAt(i), "#eee") + label(-6, yAt(i), text, 'text-anchor="end"')),
    ...ticks.map((seconds) => rule(xOf(seconds), 0, xOf(seconds), height, "#eee")),
    ...ticks.map((seconds) => label(xOf(seconds), height + 12, `${seconds} s`, 'text-anchor="middle"')),
    ...(empty.length > 0 ? [label(4, height - 11, `No set: ${empty.join(", ")}`, 'fill="#555"')] : []),
    ...runs
      .filter((row) => row.trace)
      .reverse()
      .map(line),
  ];
}

function figure(results, title, left, bottom, marks) {
  const legend = solversIn(results).flatMap((solver, index) => [
    dot(left + 110 * index, 36, COLOURS[solver], true),
    label(left + 110 * index + 10, 36, solver),
  ]);
  const credit = label(10, bottom + LINE, creditsIn(results), 'fill="#555"');
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${RIGHT + 30} ${bottom + 2 * LINE}" font-family="sans-serif" font-size="11">
<title>${title}</title>
<rect width="100%" height="100%" fill="white"/>
${[label(left - 4, 14, title, 'font-size="14"'), ...legend, ...marks, credit].join("\n")}
</svg>
`;
}
