import type { Problem } from "../../../index.js";
import type { JobName } from "./jobs.js";
import type { JobContext, JobReply, JobRequest } from "./protocol.js";

// Loaded apart from this entry point, which Safari would run a second time if a later chunk imported from it.
const jobs = import("./jobs.js");
const send = (message: JobReply) => postMessage(message);
let running = new AbortController();
let held: Problem;

addEventListener("message", async ({ data: message }: MessageEvent<JobRequest>) => {
  if (message === "stop") return running.abort();
  running = new AbortController();
  held = message.data ?? held;
  const context: JobContext<unknown> = { signal: running.signal, data: held, update: (update) => send({ update }) };
  try {
    const job = (await jobs).JOBS[message.job as JobName] as (input: unknown, given: typeof context) => unknown;
    send({ output: await job(message.input, context) });
  } catch (error) {
    const { name, message } = error as Error;
    send({ error: name === "InputError" ? message : `domsack failed, through no fault of your input (${error}).` });
  }
});
