// Cases of towns drawn at random, to find where a peer wins. They are named `draw.country.radius.question`.
import { below, randomFrom, withinKm } from "./graphs.mjs";
import { geometricMean, markdownTable } from "./measure.mjs";
import { rivalOf, speedUp, winnersOf } from "./results.mjs";
import { CREDIT, greedyCover, saveTowns, townsOf } from "./towns.mjs";

/** Of 300 to 3,800 towns. */
const COUNTRIES = "si rs dk ie no fi hr be pt jp ar se hu ca gr co tr cz ch nl ua br at pl in gb".split(" ");
const SERVERS = { least: 2, most: 300, bands: [6, 20, 70] };

const between = (random, least, most) => least * (most / least) ** random();

/** Each gives a command line, from the cost and the size of a greedy cover. */
const QUESTIONS = {
  solve: (random, { cost }) => `solve --profit population --budget ${Math.round(cost * between(random, 0.95, 4))}`,
  cheapest: () => "cheapest",
  fewest: () => "cheapest --cost none",
  sites: (random, { size }) =>
    `coverage --cost none --demand population --budget ${Math.round(between(random, 1, size))}`,
  spend: (random, { cost }) => `coverage --demand population --budget ${Math.round(between(random, 200, cost))}`,
  serve: (random) => `cheapest --demand population --serve ${50 + below(random, 50)}%`,
};
/** Half of the questions that serve everyone get one. The second number is about what it does to a cover's cost. */
const RULES = { times2: ["--times 2", 2.1], total: ["--total", 1.5] };
const TAKES_RULES = ["solve", "cheapest", "fewest"];

export function sweepCases({ seed, folder, draws }) {
  return Array.from({ length: draws }, (_, draw) => {
    const random = randomFrom(`draw${draw}-s${seed}`);
    const any = (list) => list[below(random, list.length)];
    const [country, question] = [any(COUNTRIES), any(Object.keys(QUESTIONS))];
    const servers = Math.round(between(random, SERVERS.least, SERVERS.most));
    const rule = TAKES_RULES.includes(question) && random() < 0.5 ? any(Object.keys(RULES)) : undefined;
    const name = `${[draw + 1, country, `${servers}servers`, question, rule ?? []].flat().join(".")}-s${seed}`;
    const prepare = () => {
      const all = townsOf(country, randomFrom(`${country}-s${seed}`));
      const km = radiusFor(all, servers);
      const around = withinKm(all, km);
      // A town that is alone would make either rule infeasible.
      const towns = rule ? all.filter((_, town) => around[town].length > 1) : all;
      const [ruleFlags = "", markup = 1] = RULES[rule] ?? [];
      const { cost, size } = greedyCover(towns, km);
      const [command, ...flags] = `${QUESTIONS[question](random, { cost: markup * cost, size })} ${ruleFlags}`
        .trim()
        .split(" ");
      return { name, command, input: saveTowns(towns, folder, name), flags: ["--within", `${km}km`, ...flags] };
    };
    return { name, group: "sweep", traced: true, credit: CREDIT, prepare };
  });
}

/** The radius at which a town has about this many servers, on average. */
function radiusFor(towns, servers) {
  let km = 10;
  for (let round = 0; round < 6; round++) {
    const others = withinKm(towns, km).reduce((sum, around) => sum + around.length, 0) / towns.length - 1;
    km *= Math.min(3, ((servers - 1) / others) ** 0.6);
  }
  return Number(km.toPrecision(3));
}

/** The speed-up by question and by servers a place, or nothing where no draw ran. */
export function sweepMap(results) {
  const limits = [SERVERS.least - 1, ...SERVERS.bands, SERVERS.most];
  const bands = limits.slice(1).map((most, i) => ({ least: limits[i] + 1, most }));
  const draws = results.flatMap((result) => {
    const [, , servers, question] = result.name.split(/[.-]/);
    return result.group === "sweep" && speedUp(result)
      ? { result, servers: Number.parseInt(servers, 10), question }
      : [];
  });
  const cell = (own) => {
    const ratios = own.filter(({ rows }) => rows.domsack.proven || rivalOf({ rows }).proven).map(speedUp);
    const open = own.length - ratios.length;
    const losses = own.filter((result) => winnersOf(result).length > 0).length;
    const [mean, worst] = [geometricMean(ratios), Math.min(...ratios)].map((ratio) => Number(ratio.toPrecision(2)));
    const speed = ratios.length > 0 && `${ratios.length}: ${mean}×${ratios.length > 1 ? `, ${worst}×` : ""}`;
    return [speed, open && `${open} open`, losses && `**${losses} lost**`].filter(Boolean).join("; ");
  };
  const rows = Object.keys(QUESTIONS).map((name) => [
    `\`${name}\``,
    ...bands.map(({ least, most }) =>
      cell(
        draws.flatMap(({ result, servers, question }) =>
          question === name && servers >= least && servers <= most ? result : [],
        ),
      ),
    ),
  ]);
  const header = ["Servers a place", ...bands.map(({ least, most }) => `${least} to ${most}`)];
  return draws.length > 0 ? markdownTable(header, rows) : undefined;
}
