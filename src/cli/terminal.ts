// All output passes through here. It goes straight to the descriptors: that is quicker than setting up
// `process.stdout`, and nothing is left in a buffer when the process exits.

import { InputError } from "../index.js";
import type { Result } from "../model/result.js";
import { fs, require } from "./builtins.js";

const STDOUT = 1;
const STDERR = 2;
const ERASE_LINE = "\r\x1b[K";

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it must find
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

const REDIS_SECRETS = /(rediss?:\/+).*@/gi;

let statusShown = false;
let readerLeft = false;
let hasPrinted = false;

/** Text that cannot steer a terminal. The escapes are JSON's, so a line of JSON keeps its meaning. */
export function plain(text: string): string {
  return text.replace(CONTROL, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function print(lines: readonly string[]): void {
  write(STDOUT, joined(lines));
}

export function printJson(value: unknown): void {
  print([JSON.stringify(value)]);
}

/** For a program that reads standard output. After an answer it would spoil that. */
export function printError(error: unknown): void {
  if (hasPrinted) return;
  const { message = String(error), file, line } = Object(error) as Partial<InputError>;
  printJson({ error: { message: message.replace(/^error: /, "").replace(REDIS_SECRETS, "$1***@"), file, line } });
}

/** Prints whole lines of a file: unchanged, unless a terminal is to show them. */
export function printFile(content: Uint8Array): void {
  if (!isTerminal(STDOUT)) write(STDOUT, content);
  else
    print(
      Buffer.from(content)
        .toString()
        .replace(/\r?\n$/, "")
        .split(/\r?\n/),
    );
}

/** Says something on standard error. */
export function tell(message: string): void {
  // A mistyped command line is quoted back, and may hold a password.
  write(STDERR, joined(message.replace(REDIS_SECRETS, "$1***@").trimEnd().split("\n")));
}

export function warn(message: string): void {
  tell(`warning: ${message}`);
}

/** Stages of the solver that failed, where the answer still holds. */
export function tellFaults({ faults = [] }: Pick<Result, "faults">): void {
  for (const { stage, error } of faults) {
    tell(
      `error: the stage "${stage}" failed, through no fault of your input. The answer still holds, but may be weaker. Please report this, with the command and what follows.\n${error}`,
    );
  }
}

/** Whether standard output is a pipe that was closed, as by `head`. */
export function outputClosed(): boolean {
  return readerLeft;
}

export function isTerminal(descriptor: number): boolean {
  return (require("node:tty") as typeof import("node:tty")).isatty(descriptor);
}

/** After a second, keeps a line and the time up to date on a terminal. Returns the function that takes it away. */
export function showStatus(describe: () => string): () => void {
  const timer = setInterval(() => {
    if (process.uptime() < 1) return;
    if (!isTerminal(STDERR) || process.env.TERM === "dumb") return clearInterval(timer);
    const width = (process.stderr.columns || 80) - 1;
    writeAll(STDERR, ERASE_LINE + plain(`${describe()}  ${Math.floor(process.uptime())} s`).slice(0, width));
    statusShown = true;
  }, 200).unref();
  return () => {
    clearInterval(timer);
    eraseStatus();
  };
}

function joined(lines: readonly string[]): string {
  return lines.map((line) => `${plain(line)}\n`).join("");
}

function eraseStatus(): void {
  if (statusShown) writeAll(STDERR, ERASE_LINE);
  statusShown = false;
}

function write(descriptor: number, content: string | Uint8Array): void {
  hasPrinted ||= descriptor === STDOUT;
  eraseStatus();
  // A Windows console shows Unicode only through Node's stream.
  if (process.platform === "win32" && isTerminal(descriptor)) {
    (descriptor === STDOUT ? process.stdout : process.stderr).write(content);
  } else writeAll(descriptor, content);
}

function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += fs.writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        continue;
      }
      if (descriptor === STDERR) return;
      if (code !== "EPIPE" && code !== "ECONNRESET") throw new InputError(`Cannot write the output (${message}).`);
      readerLeft = true;
      return;
    }
  }
}
