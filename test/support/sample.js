/** How many random cases a test takes. `npm run test:solver` sets the quick mode, which takes the first third. */
export const sampleSize = (count) => (process.env.MODE === "quick" ? Math.ceil(count / 3) : count);
