// Runs the functions that docs/python-and-r.md prints.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, hardGraph, launch, ROOT, until, workspace } from "./cli/support.js";

const PAGE = readFileSync(join(ROOT, "docs/python-and-r.md"), "utf8");
const works = (program, ...args) => spawnSync(program, args).status === 0;

const LANGUAGES = {
  python: {
    // Debian's pandas is for its own Python, which need not be the first on the path.
    program: ["python3", "/usr/bin/python3"].find((python) => works(python, "-c", "import pandas")),
    floats: `
trips = pd.DataFrame({"site": [1.0, 1e5, 1e5], "place": [7.0, 7.0, 8.0], "minutes": [1.125, 2.125, 3.125]})
plan = domsack("nearest", graph=trips, sites=pd.DataFrame({"id": [1, 100000]}), budget=1e5, size=1, strict=False)
print(*plan["vertices"], plan["travel"], len(plan["nodes"]))`,
    bad: `domsack("nearest", sites=sites.assign(cost=[1, -1]), places=places, size=1)`,
    none: `print(domsack("cheapest", sites=sites, places=places, within="10m")["reason"]["code"])`,
    warned: `domsack("nearest", sites=sites.assign(capacity=5), places=places, size=1)`,
    long: `
plan = domsack("cheapest", graph="hard.gr", verbose=True)
print(plan["status"], plan["stopped"], len(plan["nodes"]))`,
  },
  r: {
    program: works("Rscript", "-e", "library(jsonlite)") ? "Rscript" : undefined,
    floats: `
trips <- data.frame(site = c(1, 1e5, 1e5), place = c(7, 7, 8), minutes = c(1.125, 2.125, 3.125))
plan <- domsack("nearest", graph = trips, sites = data.frame(id = c(1L, 100000L)), budget = 1e5, size = 1, strict = FALSE)
cat(plan$vertices, plan$travel, nrow(plan$nodes), fill = TRUE)`,
    bad: `domsack("nearest", sites = cbind(sites, cost = c(1, -1)), places = places, size = 1)`,
    none: `writeLines(domsack("cheapest", sites = sites, places = places, within = "10m")$reason$code)`,
    warned: `plan <- domsack("nearest", sites = cbind(sites, capacity = 5), places = places, size = 1)`,
    long: `
plan <- domsack("cheapest", graph = "hard.gr", verbose = TRUE)
cat(plan$status, plan$stopped, nrow(plan$nodes), fill = TRUE)`,
  },
};

/** The command, with its log in a file, which shows when there is a plan to interrupt. */
const COMMAND = `#!/bin/sh
case "$*" in *--verbose*) exec 2>log ;; esac
exec "${process.execPath}" "${CLI}" "$@"
`;

for (const [language, { program, ...calls }] of Object.entries(LANGUAGES)) {
  if (!program && process.env.DOMSACK_REQUIRE_TOOLS) throw new Error(`${language} or its package is not installed.`);
  const [, example] = PAGE.match(RegExp(`\`\`\`${language}\\n(.*?)\\n\`\`\``, "s"));
  const promised = `${example.split("# ").at(-1)}\n`;

  function start(call) {
    const space = workspace({
      script: `${example}\n${call}\n`,
      domsack: COMMAND,
      log: "",
      "hard.gr": hardGraph(),
    });
    chmodSync(space.path("domsack"), 0o755);
    const env = { ...process.env, PATH: space.folder + delimiter + process.env.PATH };
    return { ...space, running: launch(program, ["script"], { cwd: space.folder, env, detached: true }) };
  }

  describe.runIf(program && process.platform !== "win32")(language, () => {
    test("data frames give a plan, though one has floats for ids", async () => {
      const { stdout, stderr } = await start(calls.floats).running.ended;
      expect([stdout, stderr]).toEqual([`${promised}100000 5.25 4\n`, ""]);
    });

    test("no plan is a result, a warning is passed on, and bad input raises", async () => {
      const { code, stdout, stderr } = await start([calls.none, calls.warned, calls.bad].join("\n")).running.ended;
      expect([code, stdout]).toEqual([1, `${promised}unservable\n`]);
      expect(stderr).toMatch(/"capacity" went unused.*sites\.csv, line 3: the cost "-1" is negative/s);
    });

    test("Ctrl-C gives the best plan so far", async () => {
      const { running, read } = start(calls.long);
      await until(() => read("log").includes(" best "));
      // A terminal signals the whole group.
      process.kill(-running.child.pid, "SIGINT");
      expect((await running.ended).stdout).toBe(`${promised}feasible signal 2000\n`);
    });
  });
}
