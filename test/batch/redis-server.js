import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { launch, until } from "../cli/support.js";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;
if (!hasRedis) {
  const message = "redis-server is not on PATH, so the tests against Redis cannot run.";
  if (process.env.DOMSACK_REQUIRE_TOOLS === "1") throw new Error(message);
  console.warn(`${message} They are skipped.`);
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Redis of the test's own, on loopback. */
export async function startRedis({ persistent = false, password } = {}) {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), "domsack-redis-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const settings = { port, bind: "127.0.0.1", dir: folder, save: "", appendonly: persistent ? "yes" : "no" };
  if (password) settings.requirepass = password;
  let server;
  async function start() {
    server = launch(
      "redis-server",
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
    );
    await until(() => server.stdout.includes("Ready to accept"));
  }
  await start();
  const client = new Redis({ host: "127.0.0.1", port, password, retryStrategy: () => 50, maxRetriesPerRequest: null });
  client.on("error", () => {});
  onTestFinished(() => client.disconnect());
  return { port, url: `redis://127.0.0.1:${port}`, client, start, kill: () => server.kill() };
}

/** A link to a test's Redis. Each connection carries so many bytes a second each way, and is cut after `cutAfter` bytes up. */
export async function startLink(redis, { bytesPerSecond = Infinity, cutAfter = Infinity }) {
  const carry = async (from, to, limit) => {
    let carried = 0;
    for await (const chunk of from) {
      for (let at = 0; at < chunk.length; at += 4096) {
        const part = chunk.subarray(at, at + 4096);
        carried += part.length;
        if (carried > limit) return;
        if (bytesPerSecond < Infinity && part.length > 1024) await sleep((1000 * part.length) / bytesPerSecond);
        to.write(part);
      }
    }
  };
  const server = createServer(async (near) => {
    const far = connect(redis.port, "127.0.0.1");
    for (const socket of [near, far]) socket.setNoDelay().on("error", () => {});
    await Promise.race([carry(near, far, cutAfter), carry(far, near, Infinity)]).catch(() => {});
    for (const socket of [near, far]) socket.destroy();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close());
  return `redis://127.0.0.1:${server.address().port}`;
}
