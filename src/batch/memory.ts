// Holds a process to the memory limit. The readers ask at each pause, and before they take much at once.

import { InputError } from "../index.js";
import { OPTIONS } from "../model/spec/options.js";
import { grouped } from "../words/text.js";

const MEGABYTE = 2 ** 20;
/** Node itself takes a good part of this, so a reading may always use it. */
const LEAST_LIMIT = 200;
/** A process this small is not worth a closer look, which would slow a small solve. */
const SMALL_BYTES = 100 * MEGABYTE;
/** What is in use after a collection must be this far below a limit, or collections would never end. */
const FULL = 0.9;
/** V8 ends the process when its old objects fill the heap. One step between two checks must fit above this. */
const FULL_HEAP = 0.75;
/** The part of the heap that is only for young objects, which V8 does not tell. */
const MOST_YOUNG_BYTES = 192 * MEGABYTE;
/** Shares of the limit: where a solve's garbage begins to matter, and the growth of its buffers that earns a collection. */
const NEAR = 0.75;
const WORTH_COLLECTING = 0.05;
const WATCH_MILLISECONDS = 25;

export class MemoryGuard {
  private readonly limit: number;
  private readonly limitBytes: number;
  private carried = 0;
  private refusal?: InputError;

  constructor(
    private readonly files: readonly (string | undefined)[],
    limit = OPTIONS.memoryLimit.fallback,
  ) {
    this.limit = limit;
    this.limitBytes = Math.max(limit, LEAST_LIMIT) * MEGABYTE;
  }

  /** What the process holds beyond `ownBytes` is left from earlier work, and does not count against these files. */
  afterOtherWork(ownBytes: number): this {
    if (this.used() > this.limitBytes / 2) collectAllGarbage();
    this.carried = Math.max(0, this.used() - ownBytes);
    return this;
  }

  /** A reader may take the refusal for a fault of its file, or pass over it, so it is thrown again at the end. */
  async over<T>(reading: () => Promise<T>): Promise<T> {
    const read = await reading().catch((error) => Promise.reject(this.refusal ?? error));
    if (this.refusal) throw this.refusal;
    return read;
  }

  /** Throws unless there is room for `bytes` more, of which `heapBytes` are strings and objects. */
  readonly check = (bytes = 0, heapBytes = 0): void => {
    if (this.refusal) throw this.refusal;
    const used = this.used();
    if (used + bytes + heapBytes < SMALL_BYTES) return;
    if (used + bytes <= this.limitBytes && heapShare(heapBytes) <= FULL_HEAP) return;
    collectAllGarbage();
    if (this.used() + bytes > FULL * this.limitBytes) this.refuse(bytes);
    if (heapShare(heapBytes) > FULL * FULL_HEAP) this.refuseForHeap();
  };

  room(): number {
    return Math.max(0, this.limitBytes - this.used());
  }

  /** For want of `bytes` more. */
  refuse(bytes: number): never {
    const needed = (this.used() + bytes) / FULL;
    // Just past the limit, all that is known is that it is too low.
    const least = needed > 1.25 * this.limitBytes ? `, at least ${100 * Math.ceil(needed / MEGABYTE / 100)}` : "";
    this.end(`the memory limit of ${grouped(this.limit)} MB`, `Give a higher --memory-limit${least}`);
  }

  private refuseForHeap(): never {
    const heap = Math.round(heapStatistics().heap_size_limit / MEGABYTE);
    const larger = Math.max(2 * heap, this.limit);
    this.end(`Node's heap of ${grouped(heap)} MB`, `Set NODE_OPTIONS=--max-old-space-size=${larger} or more`);
  }

  private end(holder: string, remedy: string): never {
    const file = this.files.flatMap((name) => (name === "-" ? "standard input" : (name ?? []))).join(" and ");
    const lean = "A .gr file and a regular CSV table need the least.";
    this.refusal = new InputError(`cannot be read within ${holder}. ${remedy}. ${lean}`, { file });
    throw this.refusal;
  }

  private used(): number {
    return process.memoryUsage.rss() - this.carried;
  }
}

/** Frees now what large work has left behind, which V8 would keep until it has taken as much again. */
export function releaseMemory(): void {
  if (process.memoryUsage.rss() > SMALL_BYTES) collectGarbage();
}

let watch: NodeJS.Timeout | undefined;

/** The solver counts only what it holds, and V8 lets some 64 MB of buffers go uncollected, whatever the limit. */
export function collectNearLimit(limit = OPTIONS.memoryLimit.fallback): void {
  const limitBytes = limit * MEGABYTE;
  let leastHeld = 0;
  clearInterval(watch);
  watch = setInterval(() => {
    if (process.memoryUsage.rss() < NEAR * limitBytes) return;
    const held = process.memoryUsage().external;
    leastHeld = Math.min(leastHeld, held);
    if (held - leastHeld < WORTH_COLLECTING * Math.max(limitBytes, SMALL_BYTES)) return;
    collectGarbage();
    leastHeld = Infinity;
  }, WATCH_MILLISECONDS).unref();
}

function heapStatistics() {
  return process.getBuiltinModule("node:v8").getHeapStatistics();
}

function heapShare(moreBytes: number): number {
  const { used_heap_size, heap_size_limit } = heapStatistics();
  return (used_heap_size + moreBytes) / Math.max(heap_size_limit - MOST_YOUNG_BYTES, heap_size_limit / 2);
}

let collect: (() => void) | undefined;

function collectGarbage(): void {
  if (!collect) {
    const { setFlagsFromString } = process.getBuiltinModule("node:v8");
    setFlagsFromString("--expose-gc");
    collect = process.getBuiltinModule("node:vm").runInNewContext("gc") as () => void;
    // With other flags than the build's, V8 would refuse the cached code of all that is loaded later.
    setFlagsFromString("--no-expose-gc");
  }
  collect();
}

/** Buffers are freed in the background, and the second collection waits for that. */
function collectAllGarbage(): void {
  collectGarbage();
  collectGarbage();
}
