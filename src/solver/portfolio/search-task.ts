import { hasFurtherRules } from "../../model/cover.js";
import { searchUnderFurtherRules } from "./rules-schedule.js";

// The worker's side of `searchOnSecondThread`. The deadline is on the shared clock.

import type { Cover } from "../../model/cover.js";
import { fromSharedClock, type ThreadTask } from "../base/threads/channel.js";
import { Run, type RunSettings } from "../state/run.js";
import { EXCHANGE_MS, exchanger, type News } from "./exchange.js";
import { search } from "./search-schedule.js";

export const searchTask: ThreadTask<{ cover: Cover; settings: RunSettings }, News, News> = function* (input, channel) {
  const { cover, settings } = input;
  const run = new Run(cover, { ...settings, deadline: fromSharedClock(settings.deadline) });
  const exchange = exchanger(run, channel, run.stage);
  let exchanged = -Infinity;
  for (const step of hasFurtherRules(cover) ? searchUnderFurtherRules(run) : search(run)) {
    if (run.proven) break;
    if (performance.now() - exchanged >= EXCHANGE_MS) {
      exchange();
      exchanged = performance.now();
    }
    yield step;
  }
  exchange();
};
