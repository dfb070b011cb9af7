// What `#platform` is in Node. The build puts it beside the worker's file.
import { existsSync } from "node:fs";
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
    // In an application's bundle this leads to the application's folder, so the name must be one that only we use.
    const file = new URL("./domsack-worker.js", import.meta.url);
    if (!existsSync(file)) return undefined;
    // The parent's flags are meant for its own script: `--input-type`, for one, would keep the worker from loading.
    const worker = new Worker(file, { execArgv: [] });
    return {
      ...portOf(worker),
      onEnd: (listener) => worker.on("error", listener).on("exit", listener),
      keepAlive: (keep) => (keep ? worker.ref() : worker.unref()),
      end: () => worker.terminate(),
    };
  } catch {
    // Node's permission model forbids workers, the system has no thread to spare, or a CommonJS bundle has no URL.
    return undefined;
  }
}
