import { availableParallelism } from "node:os";
import { serveJobs } from "../../batch/redis/worker.js";
import { EXIT } from "../exit.js";
import { interruption } from "../stop.js";
import { tell } from "../terminal.js";

export async function run({ redis, jobs, lock }: { redis: string; jobs?: number; lock: number }): Promise<number> {
  const signal = interruption();
  await serveJobs({ url: redis, jobs: jobs ?? availableParallelism(), lockSeconds: lock, notify: tell, signal });
  return EXIT.interrupted;
}
