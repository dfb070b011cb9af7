// A worker's entry point. It runs one task at a time. An error ends the thread, which the parent sees as a failed job.
import { platform } from "#platform";
import { sweepTask } from "./api/frontier/sweep-task.js";
import type { FromWorker, ThreadTask, ToWorker } from "./base/threads/channel.js";
import type { Port } from "./base/threads/platform.js";
import { highsTask } from "./branch/highs/highs-task.js";
import { treeTask } from "./mip/tree-task.js";
import { searchTask } from "./portfolio/search-task.js";

const TASKS = { highs: highsTask, sweep: sweepTask, search: searchTask, tree: treeTask };

/** A busy thread hears no messages, so it pauses this often. */
const LISTEN_EVERY_MS = 20;

function serve(parent: Port): void {
  const send = (message: FromWorker) => parent.send(message);
  let notices: unknown[] = [];
  parent.onMessage(async (data) => {
    const message = data as ToWorker;
    if (message.kind === "notice") {
      notices.push(message.notice);
      return;
    }
    notices = [];
    const task = TASKS[message.name as keyof typeof TASKS] as ThreadTask<unknown, unknown, unknown>;
    const channel = { send: (report: unknown) => send({ kind: "report", report }), receive: () => notices.shift() };
    let listened = performance.now();
    for (const step of task(message.input, channel)) {
      if (typeof step === "number" && performance.now() - listened < LISTEN_EVERY_MS) continue;
      await (typeof step === "number" ? new Promise(setImmediate) : step);
      listened = performance.now();
    }
    send({ kind: "done" });
  });
}

if (platform.parent) serve(platform.parent);
