import { once } from "node:events";
import { cpSync, mkdirSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Queue } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import { childOf, hardGraph, jsonLines, launch, ROOT, TOWN, until, workspace } from "../cli/support.js";
import { freePort, hasRedis, startLink, startRedis } from "./redis-server.js";

const BATCH = ["batch", "scenarios.csv"];
const answers = (text) => jsonLines(text).map(({ seconds, version, input, ...row }) => row);
const activeJobs = (redis) => redis.client.lrange("domsack:scenarios:active", 0, -1);
const batchKeys = (redis) => redis.client.keys("domsack:batch:*");

let local;
async function expectLocalAnswers({ code, stdout }, space, journal) {
  local ??= answers((await space.run(...BATCH)).stdout);
  expect(local).toHaveLength(6);
  expect(answers(stdout)).toEqual(local);
  if (journal) expect(answers(space.read(journal))).toEqual(local);
  expect(code).toBe(0);
}

/** A worker in an empty folder, where no path of the submitter leads anywhere. */
async function startWorker(url, ...flags) {
  const cwd = workspace().path("empty");
  mkdirSync(cwd);
  const args = [join(ROOT, "dist/cli.cjs"), "worker", "--redis", url, "--jobs", "1", "--lock", "1", ...flags];
  const worker = launch(process.execPath, args, { cwd });
  await until(() => worker.stderr.includes("Serving"));
  return worker;
}

/** A worker whose next solve lasts until `resume` is called, however fast the machine. */
async function startSlowWorker(redis, ...flags) {
  const worker = await startWorker(redis.url, ...flags);
  await workspace({ "one.csv": "graph\ntown.json\n" }).run("batch", "one.csv", "--redis", redis.url);
  await until(async () => (await activeJobs(redis)).length === 0);
  const solver = childOf(worker);
  expect(solver).toBeDefined();
  process.kill(solver, "SIGSTOP");
  let stopped = true;
  const resume = () => {
    if (stopped) process.kill(solver, "SIGCONT");
    stopped = false;
  };
  onTestFinished(resume);
  return { ...worker, resume, solving: () => until(async () => (await activeJobs(redis)).length > 0) };
}

describe.skipIf(!hasRedis)("on a real Redis", () => {
  test("a batch waits for a worker with a message, sends each input once and clears it", async () => {
    const [redis, space] = [await startRedis(), workspace()];
    const batch = space.start(...BATCH, "--redis", redis.url);
    await until(() => batch.stderr.includes("No worker"));

    const [inputs] = await batchKeys(redis);
    expect(await redis.client.hlen(inputs)).toBe(2);
    expect(await redis.client.ttl(inputs)).toBeGreaterThan(0);
    const [id] = await redis.client.lrange("domsack:scenarios:wait", 0, 0);
    expect(JSON.parse(await redis.client.hget(`domsack:scenarios:${id}`, "data")).task.inputs).toEqual({
      graph: { name: "links.csv", hash: expect.stringMatching(/^[\da-f]{64}$/) },
      vertices: { name: "sites.csv", hash: expect.stringMatching(/^[\da-f]{64}$/) },
    });

    const monitor = await redis.client.monitor();
    const transfers = [];
    monitor.on(
      "monitor",
      (_, [command, key]) => key === inputs && /^h[gs]et$/i.test(command) && transfers.push(command),
    );
    await startWorker(redis.url);
    await expectLocalAnswers(await batch.ended, space);
    monitor.disconnect();
    expect(transfers).toEqual(["hget", "hget"]);
    expect(await batchKeys(redis)).toEqual([]);
  });

  test("sites, places and distances travel to a worker", async () => {
    const plans = "graph,sites,places,within,radius\n,sites.csv,places.csv,,reach\ntrips.csv,sites.csv,,10min,\n";
    const [redis, space] = [await startRedis(), workspace({ "clinics/plans.csv": plans })];
    await startWorker(redis.url);
    const batch = ["batch", "clinics/plans.csv", "--budget", 150];
    const rows = answers((await space.run(...batch, "--redis", redis.url)).stdout);
    expect(rows.map(({ status }) => status)).toEqual(["optimal", "optimal"]);
    expect(rows).toEqual(answers((await space.run(...batch)).stdout));
  });

  test("coverage, a share and a frontier of coverage travel to a worker", async () => {
    const plans = "graph,command,budget,serve,total\ntown.json,coverage,60,,yes\ntown.json,cheapest,,80%,\n";
    const [redis, space] = [await startRedis(), workspace({ "plans.csv": plans })];
    await startWorker(redis.url);
    const rows = answers((await space.run("batch", "plans.csv", "--redis", redis.url)).stdout);
    expect(rows).toMatchObject([{ demand: 25 }, { demand: 25 }]);
    expect(rows).toEqual(answers((await space.run("batch", "plans.csv")).stdout));
    const curve = (...flags) => space.json("frontier", "town.json", "--goal", "coverage", ...flags);
    const [{ points, demand }, local] = [await curve("--points", 5, "--redis", redis.url), await curve()];
    expect([demand, points.length, points[0].served, points[4].served]).toEqual([25, 5, 0, 25]);
    for (const { cost, served } of points) expect(served).toBe(local.points.findLast((p) => p.cost <= cost).served);
  });

  test("a worker is killed in mid-solve", async () => {
    const [redis, space] = [await startRedis(), workspace()];
    const doomed = await startSlowWorker(redis);
    const batch = space.start(...BATCH, "--redis", redis.url);
    await doomed.solving();
    await doomed.kill();
    await startWorker(redis.url);
    await expectLocalAnswers(await batch.ended, space);
  });

  test("a worker is stopped with Ctrl-C in mid-solve", async () => {
    const [redis, space] = [await startRedis(), workspace()];
    const leaving = await startSlowWorker(redis, "--lock", "600");
    const batch = space.start(...BATCH, "--redis", redis.url);
    await leaving.solving();
    leaving.child.kill("SIGINT");
    leaving.resume();
    expect((await leaving.ended).code).toBe(130);
    await startWorker(redis.url);
    await expectLocalAnswers(await batch.ended, space);
  });

  test.each([true, false])("Redis is killed and restarted (persistence: %s)", async (persistent) => {
    const [redis, space] = [await startRedis({ persistent }), workspace()];
    const worker = await startSlowWorker(redis);
    const batch = space.start(...BATCH, "--redis", redis.url, "--output", "results.jsonl");
    await worker.solving();
    await redis.kill();
    await until(() => batch.stderr.includes("Lost Redis"));
    worker.resume();
    await redis.start();
    await expectLocalAnswers(await batch.ended, space, "results.jsonl");
    expect(await batchKeys(redis)).toEqual([]);
  });

  test("the submitter is killed and resumed, and takes what was solved meanwhile", async () => {
    const [redis, space] = [await startRedis(), workspace()];
    const worker = await startSlowWorker(redis);
    const command = [...BATCH, "--redis", redis.url, "--output", "results.jsonl"];
    const first = space.start(...command);
    await until(async () => (await redis.client.llen("domsack:scenarios:wait")) === 5);
    await first.kill();
    worker.resume();
    await until(async () => (await redis.client.hlen((await redis.client.keys("*:outcomes"))[0] ?? "none")) === 6);
    await worker.kill();
    await expectLocalAnswers(await space.run(...command), space, "results.jsonl");
    expect(await batchKeys(redis)).toEqual([]);
  });

  test("a solve longer than the lock stays with its worker", async () => {
    const [redis, space] = [await startRedis(), workspace()];
    const worker = await startSlowWorker(redis, "--lock", "3");
    const batch = space.start(...BATCH, "--redis", redis.url);
    await worker.solving();
    const [job] = await activeJobs(redis);
    await startWorker(redis.url);
    // The lock is renewed each time that half of it is gone, so after three renewals it has outlived its first term.
    for (let [renewals, left] = [0, Infinity]; renewals < 3; await sleep(100)) {
      const before = left;
      left = await redis.client.pttl(`domsack:scenarios:${job}:lock`);
      expect(left).toBeGreaterThan(0);
      if (left > before) renewals++;
    }
    expect(await activeJobs(redis)).toContain(job);
    expect(await redis.client.hget(`domsack:scenarios:${job}`, "ats")).toBe("1");
    worker.resume();
    await expectLocalAnswers(await batch.ended, space);
  });

  test("Ctrl-C clears the batch and frees the workers", async () => {
    const table = "graph,command,time-limit,seed\nhard.gr,cheapest,none,1\nhard.gr,cheapest,none,2\n";
    const [redis, space] = [await startRedis(), workspace({ "hard.gr": hardGraph(), "hard.csv": table })];
    await startWorker(redis.url);
    const batch = space.start("batch", "hard.csv", "--redis", redis.url);
    await until(async () => (await activeJobs(redis)).length > 0);
    expect((await batch.kill("SIGINT")).code).toBe(130);
    expect(await batchKeys(redis)).toEqual([]);
    await expectLocalAnswers(await space.run(...BATCH, "--redis", redis.url), space);
  });

  test("frontier spreads its budgets, and its points lie on the local frontier", async () => {
    const [redis, space] = [await startRedis(), workspace()];
    await startWorker(redis.url);
    const { points } = await space.json("frontier", ...TOWN, "--points", 6, "--sets", "--redis", redis.url);
    expect(points.map(({ status }) => status)).toEqual(Array(6).fill("optimal"));
    expect([points[0].cost, points[5].cost]).toEqual([120, 671]);
    space.write("costs.csv", `graph,budget\n${points.map(({ cost }) => `town.json,${cost}\n`).join("")}`);
    const solved = jsonLines((await space.run("batch", "costs.csv")).stdout);
    expect(points.map(({ profit }) => profit)).toEqual(solved.map(({ profit }) => profit));
    expect(points[5].vertices).toHaveLength(25);
    expect((await space.run("frontier", ...TOWN, "--budget", 10, "--redis", redis.url)).code).toBe(1);
    expect(await batchKeys(redis)).toEqual([]);
  });

  test("frontier ignores a stored budget and target, as it does on this machine", async () => {
    const [redis, space] = [await startRedis(), workspace()];
    space.write("stored.json", JSON.stringify({ ...JSON.parse(space.read("town.json")), budget: 130, target: 1e6 }));
    await startWorker(redis.url);
    const ends = async (...flags) => (await space.json("frontier", "stored.json", "--points", 2, ...flags)).points;
    const points = await ends("--redis", redis.url);
    expect(points.map(({ cost, status }) => `${cost} ${status}`)).toEqual(["120 optimal", "671 optimal"]);
    expect(points).toEqual(await ends());
  });

  test("--wait 0 does not give up on a Redis and a worker that are there", async () => {
    const [redis, space] = [await startRedis(), workspace()];
    const worker = await startSlowWorker(redis);
    const batch = space.start(...BATCH, "--redis", redis.url, "--wait", 0);
    await worker.solving();
    await sleep(600);
    worker.resume();
    await expectLocalAnswers(await batch.ended, space);
  });

  test("a worker refuses a job of a newer version, and a malformed one", async () => {
    const redis = await startRedis();
    await redis.client.multi().hset("domsack:batch:b:inputs", "hash", "").expire("domsack:batch:b:inputs", 600).exec();
    await new Queue("scenarios", { connection: redis.client, prefix: "domsack" })
      .on("error", () => {})
      .addBulk([
        { name: "solve", data: { version: 99, batch: "b", key: "newer" } },
        {
          name: "solve",
          data: { version: 1, batch: "b", key: "path", task: { command: "solve", inputs: { graph: "town.json" } } },
        },
      ]);
    await startWorker(redis.url);
    await until(async () => (await redis.client.hlen("domsack:batch:b:outcomes")) === 2);
    expect(await redis.client.hgetall("domsack:batch:b:outcomes")).toEqual({
      newer: expect.stringContaining("Upgrade the workers"),
      path: expect.stringContaining("not one that domsack made"),
    });
  });

  test("it gives up without a worker, and without Redis", async () => {
    const [redis, space] = [await startRedis(), workspace()];
    expect(await space.run(...BATCH, "--redis", redis.url, "--wait", 0)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("domsack worker --redis"),
    });
    await startSlowWorker(redis);
    const batch = space.start(...BATCH, "--redis", redis.url, "--wait", 0.5);
    await until(async () => (await activeJobs(redis)).length > 0);
    await redis.kill();
    expect(await batch.ended).toMatchObject({ code: 2, stderr: expect.stringContaining("has been gone") });
  });

  describe("over a poor link", () => {
    const padded = () =>
      workspace({
        "one.csv": "graph,command\nlong.gr,cheapest\n",
        "long.gr": `p ds 3 2\n1 2\n${"c a comment of 25 bytes.\n".repeat(24_000)}2 3\n`,
      });
    const submit = (url) => padded().run("batch", "one.csv", "--redis", url, "--wait", "5");

    test.each([
      ["that is slower than the patience with a silent server", { bytesPerSecond: 100_000 }],
      ["that keeps breaking", { bytesPerSecond: 1_000_000, cutAfter: 150_000 }],
    ])("%s, an input arrives whole", async (_, faults) => {
      const redis = await startRedis();
      await startWorker(redis.url);
      const { code, stdout } = await submit(await startLink(redis, faults));
      expect([code, jsonLines(stdout)]).toMatchObject([0, [{ status: "optimal", vertices: [2] }]]);
    });

    test("that takes no piece, the batch ends with a message", async () => {
      const { code, stderr } = await submit(await startLink(await startRedis(), { cutAfter: 20_000 }));
      expect([code, stderr]).toEqual([2, expect.stringContaining("broke 3 times at the same piece")]);
    });
  });

  describe("for a user with few rights", () => {
    async function limitedUrl(redis, ...rules) {
      await redis.client.acl("SETUSER", "planner", "on", ">pw", "~domsack:*", "+@all", "-@dangerous", ...rules);
      return `redis://planner:pw@127.0.0.1:${redis.port}`;
    }

    test("a worker, a batch and a frontier do without INFO, in silence, and SIGTERM is heard", async () => {
      const [redis, space] = [await startRedis(), workspace()];
      const url = await limitedUrl(redis);
      const worker = await startWorker(url);
      const batch = await space.run(...BATCH, "--redis", url);
      await expectLocalAnswers(batch, space);
      expect(batch.stderr).toMatch(/^Chosen from .*\n( {2}in .*\n)+6 scenarios.*\n$/);
      expect((await space.json("frontier", ...TOWN, "--points", 3, "--redis", url)).points).toHaveLength(3);
      expect(await worker.kill("SIGTERM")).toMatchObject({ code: 130, stderr: expect.stringMatching(/^Serving.*\n$/) });
    });

    test.each([
      ["-time", [["worker"], BATCH]],
      ["-@scripting", [["worker"], ["frontier", ...TOWN]]],
      ["-bzpopmin", [["worker"]]],
      ["-rpoplpush", [["worker"]]],
    ])("with %s, a command ends with the reason", async (rule, commands) => {
      const url = await limitedUrl(await startRedis(), rule);
      for (const run of await Promise.all(commands.map((command) => workspace().run(...command, "--redis", url)))) {
        expect(run).toMatchObject({
          code: 2,
          stderr: expect.stringMatching(/refused a command: .*(NOPERM|can't run)/),
        });
      }
    });

    test("a worker whose user is removed ends with the reason", async () => {
      const redis = await startRedis();
      const worker = await startWorker(await limitedUrl(redis));
      await redis.client.acl("DELUSER", "planner");
      expect(await worker.ended).toMatchObject({ code: 2, stderr: expect.stringContaining("WRONGPASS") });
    });
  });

  test("a password works and is never printed", async () => {
    const [redis, space] = [await startRedis({ password: "s3cr/et" }), workspace()];
    const at = `@127.0.0.1:${redis.port}`;
    const worker = await startWorker(`redis://:s3cr%2Fet${at}`);
    const right = await space.run(...BATCH, "--redis", `redis://:s3cr%2Fet${at}`);
    await expectLocalAnswers(right, space);
    const wrong = await Promise.all([
      space.run(...BATCH, "--redis", `redis://:s3cr${at}`),
      space.run(...BATCH, "--redis", `redis://:s3cr/et${at}`),
      space.run(...BATCH, `--rediss=redis://:s3cr${at}`),
    ]);
    expect(wrong.map(({ code }) => code)).toEqual([2, 2, 2]);
    expect(wrong[0].stderr).toContain("needs another password");
    for (const { stdout, stderr } of [worker, right, ...wrong]) expect(stdout + stderr).not.toContain("s3cr");
  });
});

test("a Redis that is not there gets a message", async () => {
  const url = `redis://127.0.0.1:${await freePort()}`;
  for (const command of [BATCH, ["worker"]]) {
    const run = await workspace().run(...command, "--redis", url);
    expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining("Cannot use Redis at 127.0.0.1") });
  }
});

test("a server that hangs up gets a message", async () => {
  const server = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const run = await workspace().run("worker", "--redis", `redis://127.0.0.1:${server.address().port}`);
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining("Cannot use Redis") });
});

test("without the optional packages, --redis says what to install", async () => {
  const { folder, path } = workspace();
  for (const name of ["dist", "package.json"]) cpSync(join(ROOT, name), path(name), { recursive: true });
  const url = `redis://127.0.0.1:${await freePort()}`;
  const run = await launch(process.execPath, ["dist/cli.cjs", "worker", "--redis", url], { cwd: folder }).ended;
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining("npm install bullmq") });
});
