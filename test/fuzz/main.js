// `npm run fuzz`: see docs/contributing.md.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command, InvalidArgumentError, Option } from "commander";
import { campaign } from "./campaign.js";
import { loadFolder } from "./folder.js";

const MODES = await loadFolder("modes");
const BUILT = "dist/index.js";

async function fuzz(mode, library, options) {
  const { seconds, seed, out } = options;
  const began = performance.now();
  const elapsed = () => (performance.now() - began) / 1000;
  let isInterrupted = false;
  process.once("SIGINT", () => {
    isInterrupted = true;
  });
  const onFailure = ({ trial, fault }) => {
    const file = join(out, `${fault.kind}.seed-${seed}.json`);
    const elsewhere = options.library === BUILT ? "" : ` --library ${options.library}`;
    const repeat = `npm run fuzz -- --replay ${file}${elsewhere}`;
    mkdirSync(out, { recursive: true });
    const failure = { mode: options.mode, ...fault, repeat };
    writeFileSync(file, `${JSON.stringify({ ...mode.store(trial), failure })}\n`);
    console.log(`\n${fault.kind}, after ${elapsed().toFixed(0)} s\n  ${fault.message}\n  ${repeat}`);
  };
  console.log(`Fuzzing ${options.library} for ${seconds} s with --seed ${seed}.`);
  const isOver = () => isInterrupted || elapsed() >= seconds;
  const filter = { ...options, isOtherBuild: options.library !== BUILT };
  const { lanes, kinds } = await campaign({ mode, library, filter, seed, isOver, onFailure });
  console.table(Object.fromEntries(lanes.map(({ name, trials, outcomes }) => [name, { trials, ...outcomes }])));
  const counts = Object.entries(kinds).sort();
  for (const [kind, count] of counts) console.log(`${String(count).padStart(7)}  ${kind}`);
  console.log(`Kinds of failure: ${counts.length}.`);
  return counts.length;
}

async function replay(file, library) {
  const { failure, ...stored } = JSON.parse(readFileSync(file, "utf8"));
  const mode = MODES[failure.mode];
  const { faults } = await mode.check(mode.restore(stored), library);
  for (const { kind, message } of faults) console.log(`${file}: ${kind}\n  ${message}`);
  if (faults.length === 0) console.log(`${file}: passes`);
  return faults.length;
}

function whole(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

const program = new Command("npm run fuzz --")
  .description(
    "Looks for wrong answers or readers that crash, and shrinks the first of each kind to a small file. Exits with 1 if it finds any.",
  )
  .option("--seconds <n>", "how long to run", whole, 60)
  .option("--seed <n>", "of the trials", whole, Date.now() % 1e6)
  .option("--out <folder>", "for the failures", "test/fuzz/found")
  .option("--library <file>", "the build to test", BUILT)
  .option("--replay <files...>", "run failures again")
  .addOption(new Option("--mode <name>", "what to test").choices(Object.keys(MODES)).default("proofs"));
for (const [name, values] of Object.values(MODES).flatMap(({ filters }) => Object.entries(filters))) {
  program.addOption(new Option(`--${name} <names...>`, "only these").choices(values));
}
const options = program.parse().opts();
const entry = pathToFileURL(options.library);
const library = { ...(await import(entry.href)) };
const readers = new URL("formats.js", entry);
if (existsSync(readers)) library.formats = await import(readers.href);
let failures = 0;
for (const file of options.replay ?? []) failures += await replay(file, library);
if (!options.replay) failures = await fuzz(MODES[options.mode], library, options);
process.exitCode = failures > 0 ? 1 : 0;
