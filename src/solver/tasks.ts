import { sweepTask } from "./api/frontier/sweep-task.js";
import { highsTask } from "./branch/highs/highs-task.js";
import { searchTask } from "./portfolio/search-task.js";

/** All that a worker can be asked to do. Only the worker loads this: elsewhere, import its type alone. */
export const TASKS = {
  highs: highsTask,
  sweep: sweepTask,
  search: searchTask,
};
