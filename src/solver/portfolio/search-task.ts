// The worker's side of `searchOnSecondThread`. The deadline is on the shared clock.

import type { Cover } from "../../model/cover.js";
import { fromSharedClock, type Task } from "../base/threads/channel.js";
import { localSearch } from "../local-search/search.js";
import { Run, type RunSettings } from "../state/run.js";
import { perform } from "../state/stage.js";
import { EXCHANGE_MS, exchanger, type News } from "./exchange.js";

export const searchTask: Task<{ cover: Cover; settings: RunSettings }, News, News> = function* (input, channel) {
  const { cover, settings } = input;
  const run = new Run(cover, { ...settings, deadline: fromSharedClock(settings.deadline) });
  const exchange = exchanger(run, channel, run.stage);
  let exchanged = -Infinity;
  for (const step of perform(localSearch, run)) {
    if (run.proven) break;
    if (performance.now() - exchanged >= EXCHANGE_MS) {
      exchange();
      exchanged = performance.now();
    }
    yield step;
  }
  exchange();
};
