// The usual schedule settles a small problem before the tree or a search of cores begins. So some trials run on a
// bundle of the source that also exports the schedule's numbers, and can do without WebAssembly.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

const EVERY_SHARE = [
  "withoutSet",
  "hopeful",
  "hopefulAndStale",
  "hopeless",
  "hopelessAndStale",
  "besideBlocks",
  "besideBlocksAndStale",
];
const searchShare = (share) => Object.fromEntries(EVERY_SHARE.map((name) => [name, share]));

/** Turns of one step, no head start, and little work on each core. */
const HASTY = {
  turn: 1,
  aloneWithoutSet: 0,
  alone: 0,
  treeAlone: 0,
  treeFirstTry: 0,
  firstWidth: 1,
  aloneIfMinimal: 0,
  alonePerPair: 0,
  maxBranchingCandidates: 0,
  firstCore: { work: 2e4, perPair: 0 },
  wholeStartPerPair: { narrow: 0, wide: 0 },
};

/** No cover goes to the dynamic programs, unless it must be minimal. */
const DENSE = { mostServersForPrograms: 0, looseServers: Infinity };

/** Changes to `TUNING`, by name. */
export const STRAINS = {
  noSearch: { ...HASTY, ...DENSE, searchShare: searchShare(0) },
  roughDuals: { ...HASTY, ...DENSE, relaxationPerPair: 1 },
  cores: { ...HASTY, ...DENSE, searchShare: searchShare(20), coreStartPerPair: 1e9 },
  blocks: {
    ...HASTY,
    ...DENSE,
    searchShare: searchShare(0.01),
    blocks: { firstSize: 3, treeFirst: 0, trial: Infinity, share: { hopeless: 1e4, besideCuts: 1e4, hopeful: 1e4 } },
  },
  crampedPrograms: { ...HASTY, firstTransitions: 3, firstMinimalTransitions: 3, transitionsPerPair: 0, growth: 3 },
};

const IDLE = { first: 0, fresh: 0.001, stale: 0.001 };

/** Under further rules: the trees get nearly all the work, and each is soon taken for stuck. */
const UNDER_RULES = {
  ladders: {
    ...HASTY,
    furtherRules: {
      unruled: IDLE,
      search: IDLE,
      tripSearch: IDLE,
      benders: { besideClosing: 1, else: 1 },
      ladder: { firstLook: 1, leastClosed: 1, share: 3 },
    },
  },
};

let loaded;

async function load() {
  const { build } = await import("rolldown");
  // Inside the package, so that its imports resolve.
  const file = new URL(`built/${process.pid}.js`, import.meta.url);
  await build({
    input: fileURLToPath(new URL("internals.js", import.meta.url)),
    external: (id) => !/^[./]|^[A-Z]:/.test(id),
    platform: "neutral",
    output: { file: fileURLToPath(file), format: "esm", codeSplitting: false },
  });
  return import(file.href).finally(() => rmSync(file));
}

/** Calls `ask` with the library under a strain. */
export async function strained({ strain, isPlain }, ask) {
  loaded ??= load();
  const library = await loaded;
  const { TUNING, Machine } = library;
  const changes = STRAINS[strain] ?? UNDER_RULES[strain];
  const unknown = Object.keys(changes).find((name) => !(name in TUNING));
  if (unknown) throw new Error(`TUNING has no ${unknown}`);
  const [usual, { borrow }] = [{ ...TUNING }, Machine];
  Object.assign(TUNING, changes);
  for (const part of ["furtherRules", "blocks"]) TUNING[part] = { ...usual[part], ...changes[part] };
  if (isPlain) Machine.borrow = () => undefined;
  try {
    return await ask(library);
  } finally {
    Object.assign(TUNING, usual);
    Machine.borrow = borrow;
  }
}
