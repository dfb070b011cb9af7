// Solves run in processes and not in threads. Each then has its own memory to limit, a crash costs one scenario, and
// the parent's event loop stays free to save results and renew locks.
import { type ChildProcess, fork } from "node:child_process";
import { setMaxListeners } from "node:events";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Order } from "./solver-process.js";
import { type Contents, hashesOf, messageOf, type Runner, type Task, type TaskOutcome } from "./task.js";

const ENTRY = join(dirname(createRequire(import.meta.url).resolve("domsack/package.json")), "dist/batch-solver.cjs");
/** How long a solve that is told to stop has for its best answer. */
const STOP_MS = 400;

class Solver {
  private readonly child: ChildProcess;
  private held = new Set<string>();
  private answer?: (outcome: TaskOutcome) => void;
  /** Set once the process has ended. */
  death?: TaskOutcome;

  constructor() {
    this.child = fork(ENTRY, { serialization: "advanced", stdio: ["ignore", "ignore", "ignore", "ipc"], execArgv: [] });
    this.child.on("message", (outcome) => this.answer?.(outcome as TaskOutcome));
    this.child.on("error", (error) => this.die(error.message));
    this.child.on("exit", (code, signal) => this.die(signal ?? `exit code ${code}`));
  }

  async solve(task: Task, contents: Contents, signal: AbortSignal): Promise<TaskOutcome> {
    const files = new Map<string, Uint8Array | null>();
    for (const hash of hashesOf(task)) files.set(hash, this.held.has(hash) ? null : await contents(hash));
    if (this.death) return this.death;
    signal.throwIfAborted();
    this.held = new Set(files.keys());
    const stop = () => {
      this.send("stop");
      setTimeout(() => this.end(), STOP_MS).unref();
    };
    signal.addEventListener("abort", stop);
    return new Promise<TaskOutcome>((resolve) => {
      this.answer = resolve;
      this.send({ task, contents: files });
    }).finally(() => signal.removeEventListener("abort", stop));
  }

  end(): void {
    this.child.kill("SIGKILL");
  }

  private send(order: Order): void {
    // A send fails only to a process that has ended, and the exit says more about why.
    this.child.send(order, () => {});
  }

  private die(cause: string): void {
    this.death ??= {
      error: `The solving process ended (${cause}). If memory ran out, lower --jobs or --memory-limit.`,
    };
    this.answer?.(this.death);
  }
}

/** Starts a process for each solve that runs beside the others, and keeps it for the next. */
export class Pool {
  private readonly idle: Solver[] = [];
  private readonly busy = new Set<Solver>();

  /** Never rejects. Once `signal` aborts, the outcome is the best answer so far, or an error. */
  async solve(task: Task, contents: Contents, signal: AbortSignal): Promise<TaskOutcome> {
    let solver = this.idle.pop();
    while (solver?.death) solver = this.idle.pop();
    solver ??= new Solver();
    this.busy.add(solver);
    const outcome = await solver.solve(task, contents, signal).catch((error) => ({ error: messageOf(error) }));
    this.busy.delete(solver);
    if (signal.aborted) solver.end();
    else this.idle.push(solver);
    return outcome;
  }

  close(): void {
    for (const solver of [...this.idle, ...this.busy]) solver.end();
  }
}

/** Solves up to `jobs` tasks at once on this machine. */
export function localRunner(jobs: number, contents: Contents): Runner {
  const pool = new Pool();
  return {
    slots: async () => jobs,
    async run(tasks, report, signal) {
      setMaxListeners(0, signal);
      const waiting = tasks.entries();
      const serve = async () => {
        for (const [key, task] of waiting) {
          if (signal.aborted) return;
          const outcome = await pool.solve(task, contents, signal);
          if (outcome.result || !signal.aborted) report(key, outcome);
        }
      };
      await Promise.all(Array.from({ length: Math.min(jobs, tasks.size) }, serve));
    },
    close: async () => pool.close(),
  };
}
