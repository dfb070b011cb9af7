import { generator } from "../support/generate.js";
import { shrink } from "./shrink.js";

const SHRINK_SECONDS = 1;

/**
 * Runs trials until `isOver()`. The first failure of each kind is shrunk, and goes to `onFailure`. A lane's trials
 * depend on the seed alone, but how many it gets through depends on the machine.
 */
export async function campaign({ mode, library, filter, seed, isOver, onFailure }) {
  const lanes = mode.lanes(filter).map((lane) => {
    const random = generator([...lane.name].reduce((hash, letter) => Math.imul(hash, 31) + letter.charCodeAt(0), seed));
    return { ...lane, random, spent: 0, trials: 0, outcomes: {} };
  });
  const kinds = {};
  while (!isOver()) {
    const lane = lanes.reduce((a, b) => (a.spent / a.share <= b.spent / b.share ? a : b));
    const began = performance.now();
    const trial = lane.trial(lane.random.int(0, 2 ** 31 - 1));
    const { faults, outcomes } = await mode.check(trial, library);
    lane.trials++;
    for (const outcome of outcomes) lane.outcomes[outcome] = (lane.outcomes[outcome] ?? 0) + 1;
    for (const fault of new Map(faults.map((fault) => [fault.kind, fault])).values()) {
      kinds[fault.kind] = (kinds[fault.kind] ?? 0) + 1;
      if (kinds[fault.kind] === 1) onFailure(await shrink(mode, library, { trial, fault }, SHRINK_SECONDS));
    }
    // Signals are heard only when the event loop turns.
    await new Promise(setImmediate);
    lane.spent += performance.now() - began;
  }
  return { lanes, kinds };
}
