import { OPTIONS } from "../model/spec/options.js";
import { EXIT } from "./exit.js";

/** Aborts at Ctrl-C or SIGTERM, so that the command can end with what it has. A second one ends the process. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let first = Infinity;
  const interrupt = () => {
    // Under npx one key press arrives twice: from the terminal, and passed on by npm.
    if (process.uptime() > first + (process.env.npm_execpath ? 0.5 : 0.05)) process.exit(EXIT.interrupted);
    first = Math.min(first, process.uptime());
    controller.abort();
  };
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return controller.signal;
}

/** What is left of a limit that counts from the start of the process. Never quite 0. */
export function secondsLeft(timeLimit: number | "none" = OPTIONS.timeLimit.fallback): number {
  return timeLimit === "none" ? Infinity : Math.max(timeLimit - process.uptime(), 0.001);
}
