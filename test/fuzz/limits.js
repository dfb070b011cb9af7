/** Little memory, or a stop at one of the first looks at the signal, each with this chance. */
export function someLimits(random, chance = 0.3) {
  return {
    ...(random.chance(chance) && { memoryLimit: 2 ** random.int(-8, 4) }),
    ...(random.chance(chance) && { abortAt: Math.floor(1.5 ** random.int(0, 16)) - 1 }),
  };
}

export const abortedAt = (looks) => ({
  left: looks,
  get aborted() {
    return this.left-- <= 0;
  },
});
