// Lines that wait on the disk, and files that are read piece by piece.

import type { Spool } from "../solver/certificate/ledger.js";
import { fs, path } from "./builtins.js";
import { fileError } from "./files.js";

const PIECE = 1 << 20;

/** From `position`, or else from where the file stands. Each piece is overwritten by the next. */
export function* piecesOf(descriptor: number, position: number | null = null): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(PIECE);
  for (let at = position; ; ) {
    const size = fs.readSync(descriptor, buffer, 0, PIECE, at);
    if (size === 0) return;
    if (at !== null) at += size;
    yield buffer.subarray(0, size);
  }
}

/** Lends a spool of ASCII lines in the folder of `file`. It has no name there, so no ending leaves it behind. */
export async function withSpool<T>(file: string, work: (spool: Spool) => Promise<T>): Promise<T> {
  const name = path.join(path.dirname(file), `.domsack-${process.pid}-${Date.now()}.spool`);
  let descriptor: number | undefined;
  try {
    const opened = fs.openSync(name, "wx+");
    descriptor = opened;
    fs.rmSync(name);
    let waiting = "";
    return await work({
      push(line) {
        waiting += `${line}\n`;
        if (waiting.length < PIECE) return;
        fs.writeFileSync(opened, waiting, "latin1");
        waiting = "";
      },
      *[Symbol.iterator]() {
        let rest = "";
        for (const piece of piecesOf(opened, 0)) {
          const lines = (rest + piece.toString("latin1")).split("\n");
          rest = lines.pop() ?? "";
          yield* lines;
        }
        yield* waiting.split("\n").slice(0, -1);
      },
    });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).syscall ? fileError("write", file, error) : error;
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
