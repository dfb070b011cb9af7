// Some of a frontier's budgets, on another thread. The deadline is on the shared clock.
import { fromSharedClock, type Task } from "../../base/threads/channel.js";
import { auto } from "../../portfolio/schedule.js";
import { type Point, Sweep, type SweepTask } from "./sweep.js";

export const sweepTask: Task<SweepTask & { budgets: number[] }, Point> = (task, channel) => {
  const settings = { ...task.settings, deadline: fromSharedClock(task.settings.deadline) };
  return new Sweep({ ...task, settings }, auto).solveAll(task.budgets, (point) => channel.send(point));
};
