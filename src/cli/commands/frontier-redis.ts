import { mapInputs } from "../../batch/question.js";
import { redisRunner } from "../../batch/redis/submit.js";
import { type SpreadOptions, spreadFrontier } from "../../batch/spread.js";
import { hashOf } from "../../batch/task.js";
import { type Frontier, info } from "../../index.js";
import { withRules } from "../../input/problem.js";
import { frontierQuestion, posed } from "../../input/rules.js";
import { InputError } from "../../model/errors.js";
import { hasCapacities } from "../../model/flow/loads.js";
import { DEFAULT_BUDGETS } from "../../model/frontier.js";
import { goalFor, isAboutTrips, seeks } from "../../model/spec/questions.js";
import { rulesInForce } from "../../model/spec/rules.js";
import { path } from "../builtins.js";
import type { FrontierFlags } from "../flags.js";
import { DEFAULT_WAIT_SECONDS } from "../flags.js";
import type { Loaded } from "../load.js";
import { secondsLeft } from "../stop.js";
import { tell } from "../terminal.js";

export async function frontierOnRedis(
  url: string,
  { problem, options, files, settings }: Loaded,
  { budget, points = DEFAULT_BUDGETS, timeLimit, wait = DEFAULT_WAIT_SECONDS }: FrontierFlags,
  spread: Pick<SpreadOptions, "sets" | "signal" | "onProgress">,
): Promise<Frontier> {
  const held = new Map<string, Uint8Array>();
  const inputs = await mapInputs(files, ({ name, bytes }) => {
    const hash = hashOf(bytes);
    held.set(hash, bytes);
    return { name: path.basename(name), hash };
  });
  const given = withRules(problem, options);
  const question = frontierQuestion(given.rules);
  if (
    isAboutTrips(question) ||
    given.existing ||
    hasCapacities(given) ||
    rulesInForce(given.rules).some(({ spec }) => spec.needs)
  )
    throw new InputError(
      "a frontier of trips, or with today's sites, groups or capacities, does not take --redis. Leave it out, or give batch the budgets.",
    );
  // Workers would not refuse all that frontier does.
  posed(given, question, options);
  const { totalCost, totalProfit, totalDemand, vertices, places = vertices, exempt } = info(problem, options);
  const totalWorth = seeks(question, "served") ? (totalDemand ?? places - exempt) : totalProfit;
  const contents = async (hash: string) => held.get(hash) as Uint8Array;
  const runner = await redisRunner({ url, contents, waitSeconds: wait, notify: tell });
  const plan = { ...spread, most: budget ?? totalCost, totalWorth, points, seconds: secondsLeft(timeLimit) };
  return spreadFrontier(runner, { inputs, settings: { ...settings, goal: goalFor(question) } }, plan).finally(() =>
    runner.close(),
  );
}
