// Drives the built page in a real Chromium. The benchmark uses this too.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];

export const chromiumPath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => NAMES.map((name) => join(folder, name)))
  .find(existsSync);

export function launch() {
  if (!chromiumPath) throw new Error("There is no Chromium on PATH.");
  return chromium.launch({ executablePath: chromiumPath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Runs `domsack ui` on a free port. */
export async function startUi(args = [], cli = "dist/cli.cjs") {
  const child = spawn(process.execPath, [cli, "ui", ...args, "--port", "0"], { stdio: ["ignore", "pipe", "pipe"] });
  let complaint = "";
  child.stderr.on("data", (text) => {
    complaint += text;
  });
  const [said] = await Promise.race([once(child.stdout, "data"), once(child, "close")]);
  const url = String(said).match(/http:\S+/)?.[0];
  if (!url) throw new Error(`domsack ui did not start: ${complaint}`);
  return { url, stop: () => child.kill() };
}

/** Waits until the page shows its last word on the current question. */
export async function settled(page) {
  await page.waitForSelector('main[data-answered="true"][data-solving="false"] canvas', { timeout: 90_000 });
}
