import { afterEach, expect, test, vi } from "vitest";
import { collectNearLimit } from "../../src/batch/memory.js";

afterEach(() => vi.useRealTimers());

/** Whether a buffer that nothing holds is gone after the watch has had a look. */
async function isCollectedUnder(limit) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  let buffer = new Uint8Array(8 * 2 ** 20);
  const weak = new WeakRef(buffer);
  collectNearLimit(limit);
  // A weak reference holds on until the turn ends.
  await new Promise(setImmediate);
  buffer = undefined;
  vi.advanceTimersToNextTimer();
  return weak.deref() === undefined;
}

test("garbage is collected near the memory limit, and left alone far from it", async () => {
  expect(await isCollectedUnder(1e6)).toBe(false);
  expect(await isCollectedUnder(1)).toBe(true);
});
