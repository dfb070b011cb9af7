// Writing the command's files: piece by piece, and so that no ending leaves one half written.
import { releaseMemory } from "../batch/memory.js";
import { encoded, type Output } from "../formats/write/pieces.js";
import { fs, path } from "./builtins.js";
import { EXIT } from "./exit.js";
import { fileError, statOf } from "./files.js";
import { outputClosed, printFile, showStatus, tell } from "./terminal.js";

const BUSY_MILLISECONDS = 20;
/** Nothing is heard while the disk catches up, so it may not fall further behind than this. */
const UNSYNCED_BYTES = 32 * 2 ** 20;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writes a file and says so. With no file, or `-`, prints the content. */
export async function deliver(file: string | undefined, content: Output): Promise<void> {
  if (file === undefined || file === "-") {
    for await (const piece of withTurns(content)) {
      printFile(piece);
      if (outputClosed()) break;
    }
    return;
  }
  releaseMemory();
  await writeAtomically(file, content).finally(showStatus(() => `writing ${file}`));
  tell(`Wrote ${file}.`);
}

/** Replaces a file in one step, so that a crash, Ctrl-C or a full disk leaves the old one whole. */
export async function writeAtomically(file: string, content: Output): Promise<void> {
  try {
    const existing = statOf(file);
    // A device or a pipe must not be renamed over.
    if (existing && !existing.isFile()) return await fs.promises.writeFile(file, withTurns(content));
    const target = existing ? fs.realpathSync(file) : file;
    const temporary = path.join(path.dirname(target), `.domsack-${process.pid}-${Date.now()}.tmp`);
    await withCleanUp(
      () => fs.rmSync(temporary, { force: true }),
      async () => {
        await create(temporary, content, existing && Number(existing.mode) & 0o777);
        fs.renameSync(temporary, target);
      },
    );
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError("write", file, error) : error;
  }
}

async function create(file: string, content: Output, mode: number | undefined): Promise<void> {
  const descriptor = fs.openSync(file, "wx");
  try {
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    let unsynced = 0;
    for await (const piece of withTurns(content)) {
      fs.writeFileSync(descriptor, piece);
      unsynced += piece.length;
      if (unsynced < UNSYNCED_BYTES) continue;
      fs.fsyncSync(descriptor);
      unsynced = 0;
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Cleans up after `work`, or before the process ends in the middle of it. */
async function withCleanUp(cleanUp: () => void, work: () => Promise<void>): Promise<void> {
  // A signal that nobody listens to would end the process without its `exit` event.
  const unheard = ENDING_SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  const end = () => process.exit(EXIT.interrupted);
  for (const signal of unheard) process.on(signal, end);
  process.on("exit", cleanUp);
  try {
    await work();
  } finally {
    cleanUp();
    process.off("exit", cleanUp);
    for (const signal of unheard) process.off(signal, end);
  }
}

/** The bytes, with turns for the event loop, which alone hears signals. */
async function* withTurns(content: Output): AsyncGenerator<Uint8Array> {
  let turnAt = Date.now();
  for (const piece of encoded(content)) {
    if (piece.length > 0) yield piece;
    if (Date.now() - turnAt < BUSY_MILLISECONDS) continue;
    // The first may come before the loop has looked for signals.
    await new Promise(setImmediate);
    await new Promise(setImmediate);
    turnAt = Date.now();
  }
}
