// What `#platform` is in Node. The build puts it beside worker.js.
import { availableParallelism } from "node:os";
import { type MessagePort, parentPort, Worker } from "node:worker_threads";
import type { Platform, Port, Thread } from "./platform.js";

export const platform: Platform = {
  cores: availableParallelism,
  startThread,
  parent: parentPort ? portOf(parentPort) : undefined,
};

function portOf(port: MessagePort | Worker): Port {
  return { send: (message) => port.postMessage(message), onMessage: (listener) => port.on("message", listener) };
}

function startThread(): Thread | undefined {
  try {
    // The parent's flags are meant for its own script: `--input-type`, for one, would keep the worker from loading.
    const worker = new Worker(new URL("./worker.js", import.meta.url), { execArgv: [] });
    return {
      ...portOf(worker),
      onEnd: (listener) => worker.on("error", listener).on("exit", listener),
      keepAlive: (keep) => (keep ? worker.ref() : worker.unref()),
      end: () => worker.terminate(),
    };
  } catch {
    // Node's permission model forbids workers, or the system has no thread to spare.
    return undefined;
  }
}
