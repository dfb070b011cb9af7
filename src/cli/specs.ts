import { extraFlags, isOwnRule } from "./flags.js";

// Every command and its flags. A command's own code is loaded only when it runs.

import type { Option } from "commander";
import { CERTIFICATE_MEGABYTES } from "../model/certificate.js";
import { flagOf } from "../model/spec/options.js";
import type { Question } from "../model/spec/questions.js";
import { isAboutTrips, QUESTION_NAMES, QUESTIONS } from "../model/spec/questions.js";
import { RULES } from "../model/spec/rules.js";
import {
  EXPORTS,
  exportReadFlags,
  flag,
  jobsFlag,
  jsonFlag,
  readFlags,
  readOnlyFlags,
  redisFlag,
  reportFlags,
  ruleFlag,
  ruleFlags,
  scenarioFlags,
  solverFlags,
  startFlag,
  tableFlags,
  verticesFlag,
  waitFlag,
  wholeNumber,
} from "./flags.js";

interface Spec {
  usage: string;
  summary: string;
  arguments: Record<string, string>;
  flags: () => Option[];
  /** Help that follows the flags. */
  more?: string;
  examples: string[];
  /** Is given the arguments and then the flags. Gives the exit code, or nothing to leave a server running. */
  run: (...parsed: never[]) => Promise<number | undefined>;
}

const GRAPH = {
  "[GRAPH]":
    "a graph file, or a table of edges, distances or points, packed or not, or - for standard input. " +
    "With positions in --sites and --places, none is needed.",
};
const TOWN = "links.csv --vertices sites.csv";

const REDUCTIONS = `
Names, with the paper's theorems:
  dominating-set    Dominating Set of at most --size to this problem (6.1, 7.1)
  k-dominating-set  the same, to this problem with an exact size (6.3)
  bipartite         any graph to a bipartite one (6.5)
  unit-bipartite    the same, keeping all costs and profits 1 (8.1)
  star              Knapsack to a star (6.7)
  upper-domination  a minimal set of at least --size to --minimal (6.11)
  circuit           all costs and profits 1 to DIMACS CNF (7.4)
  back              turn a solution of the new problem into one of the original
`;

/** A question that has none still knows them, so that its refusal can say why. */
function certificateFlags(question: Question): Option[] {
  return [
    flag("--certificate <FILE>", "then write a proof that others can check, as .vipr, with a time limit of its own"),
    flag(
      "--certificate-size <MB>",
      `where to give up on its branches (default: ${CERTIFICATE_MEGABYTES})`,
      wholeNumber(1),
    ),
  ].map((option) => option.hideHelp(isAboutTrips(question)));
}

function questionCommand(question: Question): Spec {
  const { summary, examples, needsOneOf, takes } = QUESTIONS[question];
  const [lead] = needsOneOf.length > 0 ? needsOneOf : takes;
  const leadFlag = lead && `${flagOf(lead)} ${RULES[lead].value}`;
  return {
    usage: `GRAPH [--vertices TABLE] ${lead ? (needsOneOf.length > 0 ? `${leadFlag} ` : `[${leadFlag}] `) : ""}[options]`,
    summary,
    arguments: GRAPH,
    flags: () => [
      ...tableFlags(),
      ...takes.filter(isOwnRule).map((name) => ruleFlag(name)),
      // Known, so that the refusal can say where it belongs.
      ...(takes.includes("serve") ? [] : [ruleFlag("serve").hideHelp()]),
      jsonFlag(),
      startFlag(),
      flag("--verbose", "say on standard error what each stage of the solver does"),
      flag("-o, --output <FILE>", "write the answer as .csv, .xlsx, .geojson, .graphml, .json or .sol"),
      ...reportFlags(),
      ...certificateFlags(question),
      ...ruleFlags(question),
      ...extraFlags(),
      ...solverFlags(),
      ...readFlags(),
    ],
    examples: examples.map((example) => `${question} ${example}`),
    run: async (graph, flags) => (await import("./commands/solve.js")).run(question, graph, flags),
  };
}

export const COMMANDS: Record<string, Spec> = {
  ...Object.fromEntries(QUESTION_NAMES.map((question) => [question, questionCommand(question)])),
  frontier: {
    usage: "GRAPH [--vertices TABLE] [--budget MAX] [--points N] [options]",
    summary: "show what each budget buys: profit, demand served, or shorter trips",
    arguments: GRAPH,
    flags: () => [
      ...tableFlags(),
      ruleFlag("budget", "the greatest budget (default: enough for everything)"),
      ruleFlag("goal", "the question to follow (default: profit)"),
      flag(
        "--points <N>",
        "budgets to solve where the points are too many to list (default: 50)",
        wholeNumber(1, 100_000),
      ),
      flag("--sets", "give the set at each point"),
      jsonFlag(),
      flag("--csv", "print CSV in place of the summary").conflicts("json"),
      flag("-o, --output <FILE>", "write the points as .csv or .json"),
      ...reportFlags(),
      redisFlag("spread the budgets over workers"),
      waitFlag(),
      ...ruleFlags(),
      ...solverFlags(),
      ...readFlags(),
    ],
    examples: [`frontier ${TOWN} --budget 400`, `frontier ${TOWN} --sets --output frontier.csv`],
    run: async (graph, flags) => (await import("./commands/frontier.js")).run(graph, flags),
  },
  verify: {
    usage: "GRAPH [--vertices TABLE] --solution FILE [--budget N] [options]",
    summary: "judge anyone's answer",
    arguments: GRAPH,
    flags: () => [
      flag("--solution <FILE>", "what --output or --json wrote, a PACE solution, or a list of ids"),
      flag("--certificate <FILE>", "a .vipr proof to check, with or without --solution"),
      ...tableFlags(),
      ruleFlag("budget"),
      ruleFlag("target", "the least that the set must earn"),
      ruleFlag("serve", "the share of the demand that the set must serve, such as 95%"),
      ruleFlag("goal", "with coverage, vertices may go unserved; nearest and reach need no --within"),
      jsonFlag(),
      ...ruleFlags(),
      ...readOnlyFlags(),
    ],
    examples: [`verify ${TOWN} --budget 250 --solution plan.csv`],
    run: async (graph, flags) => (await import("./commands/verify.js")).run(graph, flags),
  },
  info: {
    usage: "GRAPH [--vertices TABLE] [options]",
    summary: "show what was read, and how hard it looks",
    arguments: GRAPH,
    flags: () => [...tableFlags(), jsonFlag(), ...ruleFlags(), ...readOnlyFlags()],
    examples: [`info ${TOWN}`],
    run: async (graph, flags) => (await import("./commands/info.js")).run(graph, flags),
  },
  export: {
    usage: "GRAPH [--vertices TABLE] --budget N --to FORMAT [options]",
    summary: "write the problem for another solver",
    arguments: GRAPH,
    flags: () => [
      flag(
        "--to <FORMAT>",
        "an integer program, a problem file, the bare graph, a tree decomposition, or a CSV of distances",
        EXPORTS,
      ),
      flag("--nice", "with --to td, a nice decomposition"),
      ...tableFlags(),
      ruleFlag("budget"),
      ruleFlag("target", "the least that a set must earn"),
      ruleFlag("serve", "seek the least cost that serves this share of the demand"),
      ruleFlag("goal", "seek the most demand served, the least travel or the least reach"),
      flag("-o, --output <FILE>", "write to this file, whose extension can stand in for --to"),
      ...ruleFlags(),
      ...exportReadFlags(),
    ],
    examples: [`export ${TOWN} --budget 250 --to lp`, "export town.json --output town.td"],
    run: async (graph, flags) => (await import("./commands/export.js")).run(graph, flags),
  },
  reduce: {
    usage: "NAME INPUT [--output FILE] [options]",
    summary: "build one of the paper's reductions, or carry a solution back",
    arguments: {
      "<NAME>": "a name from the list below",
      "<INPUT>": "a graph; for star, a table of items; for back, a map",
    },
    flags: () => [
      verticesFlag(),
      ruleFlag("budget"),
      ruleFlag("target", "the least that a set must earn"),
      flag("-o, --output <FILE>", "write the new problem here, and its map beside it"),
      flag("--map <FILE>", "write the map here"),
      flag("--solution <FILE>", "for back: a solution of the new problem, or a SAT solver's output"),
      jsonFlag().hideHelp(),
      ...ruleFlags(),
      ...readOnlyFlags(),
    ],
    more: REDUCTIONS,
    examples: ["reduce bipartite town.json --output new.json", "reduce back new.map.json --solution answer.json"],
    run: async (name, input, flags) => (await import("./commands/reduce.js")).run(name, input, flags),
  },
  ui: {
    usage: "[GRAPH] [--sites TABLE --places TABLE] [--port N] [options]",
    summary: "serve the web page on this machine",
    arguments: { "[GRAPH]": "a graph, or a table of edges, distances or points, or a project, to open the page with" },
    flags: () => [
      ...tableFlags(),
      ruleFlag("budget", "the budget to start from"),
      ruleFlag("serve"),
      ruleFlag("goal", "the question to start with"),
      ruleFlag("target", "a profit to compare each plan with"),
      flag("--port <N>", "the port to listen on; 0 for any that is free", wholeNumber(0, 65535)),
      ...ruleFlags(),
      ...readOnlyFlags(),
    ],
    examples: ["ui", "ui --sites depots.csv --places homes.csv --within 5km", `ui ${TOWN}`],
    run: async (graph, flags) => (await import("./commands/ui.js")).runUi(graph, flags),
  },
  batch: {
    usage: "SCENARIOS [--output FILE] [--redis URL] [options]",
    summary: "solve a table of scenarios, on this machine's cores or on many machines",
    arguments: {
      "<SCENARIOS>":
        "a table with the columns name, graph, vertices, budget and any other option of solve. " +
        "Paths are relative to it. An option given here fills the empty cells of its column.",
    },
    flags: () => [
      flag("-o, --output <FILE>", "save each result as it arrives, and resume from there: .jsonl or .csv"),
      flag("--tally <FILE>", "write how often each site was chosen: .csv, .xlsx or .json"),
      jobsFlag().conflicts("redis"),
      redisFlag("solve on workers"),
      waitFlag(),
      jsonFlag().hideHelp(),
      ...scenarioFlags(),
    ],
    examples: [
      "batch scenarios.csv --output results.csv",
      "batch scenarios.csv --time-limit 10 --redis redis://localhost",
    ],
    run: async (table, flags) => (await import("./commands/batch.js")).run(table, flags),
  },
  worker: {
    usage: "--redis URL [options]",
    summary: "solve the scenarios that batch and frontier send to Redis",
    arguments: {},
    flags: () => [
      redisFlag("where the scenarios are").makeOptionMandatory(),
      jobsFlag(),
      flag(
        "--lock <S>",
        "seconds of silence after which another worker takes over a scenario",
        wholeNumber(1, 86_400),
      ).default(30),
    ],
    examples: ["worker --redis redis://localhost --jobs 4"],
    run: async (flags) => (await import("./commands/worker.js")).run(flags),
  },
};
