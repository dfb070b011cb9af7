import { mapInputs } from "../../batch/question.js";
import { redisRunner } from "../../batch/redis/submit.js";
import { type SpreadOptions, spreadFrontier } from "../../batch/spread.js";
import { hashOf } from "../../batch/task.js";
import { type Frontier, info } from "../../index.js";
import { DEFAULT_BUDGETS } from "../../model/frontier.js";
import { path } from "../builtins.js";
import { DEFAULT_WAIT_SECONDS } from "../flags.js";
import type { Loaded } from "../load.js";
import { secondsLeft } from "../stop.js";
import { tell } from "../terminal.js";
import type { FrontierFlags } from "./frontier.js";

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
  const { totalCost, totalProfit } = info(problem, options);
  const contents = async (hash: string) => held.get(hash) as Uint8Array;
  const runner = await redisRunner({ url, contents, waitSeconds: wait, notify: tell });
  const plan = { ...spread, most: budget ?? totalCost, totalProfit, points, seconds: secondsLeft(timeLimit) };
  return spreadFrontier(runner, { inputs, settings }, plan).finally(() => runner.close());
}
