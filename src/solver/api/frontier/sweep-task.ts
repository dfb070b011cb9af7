// Some of a frontier's budgets, on another thread. The deadline is on the shared clock.
import { fromSharedClock, type ThreadTask } from "../../base/threads/channel.js";
import { auto } from "../../portfolio/schedule.js";
import { Sweep, type SweepPoint, type SweepTask } from "./sweep.js";

export const sweepTask: ThreadTask<SweepTask & { budgets: number[] }, SweepPoint> = (task, channel) => {
  const settings = { ...task.settings, deadline: fromSharedClock(task.settings.deadline) };
  return new Sweep({ ...task, settings }, auto).solveAll(task.budgets, (point) => channel.send(point));
};
