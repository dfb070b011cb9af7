/** Input past these is refused before memory is set aside for it. */
export const MAX_VERTICES = 20_000_000;
export const MAX_EDGES = 100_000_000;

/** The greatest cost or profit: far beyond any use, and small enough that no total overflows. */
export const MAX_AMOUNT = 1e100;
