import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const MACHINE = `${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores, Node ${process.version}`;

const SAMPLE_MS = 10;

/** Linux keeps the peak itself, so sampling misses only what a process takes in its last moments. */
function peakMegabytes(pid) {
  try {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
  } catch {
    return undefined;
  }
}

/** Runs a fresh process, and gives its output, its `wall` seconds and, on Linux, its peak `megabytes`. */
export async function measure(command, args, { killAfter = 3600 } = {}) {
  const began = performance.now();
  const child = spawn(command, args, {
    stdio: ["ignore", "pipe", "pipe"],
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
    timeout: Math.ceil(1000 * killAfter),
    killSignal: "SIGKILL",
  });
  let megabytes;
  const sampler = setInterval(() => {
    megabytes = peakMegabytes(child.pid) ?? megabytes;
  }, SAMPLE_MS).unref();
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  clearInterval(sampler);
  return { stdout, stderr, code, killed: child.killed, megabytes, wall: (performance.now() - began) / 1000 };
}

/** Runs the built command line. */
export function measureDomsack(args, options) {
  const cli = inProject("dist/cli.cjs");
  if (!existsSync(cli)) throw new Error("There is no build. Run `npm run build` first.");
  return measure(process.execPath, [cli, ...args], options);
}

/** The JSON object that a process printed. A log may stand before it, or be flushed after it. */
export function jsonOf({ stdout, stderr, code }) {
  const json = /^\{.*\}$/ms.exec(stdout)?.[0];
  if (!json) throw new Error(stderr.trim().split("\n").at(-1) || `no answer, and exit code ${code}`);
  return JSON.parse(json);
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

export const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, x) => sum + Math.log(x), 0) / numbers.length);

export function markdownTable(header, rows) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
