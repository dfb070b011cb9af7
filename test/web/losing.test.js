// Nothing is lost without a question or an undo, and a kept plan is that plan.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generator } from "../support/generate.js";
import { settled, startUi } from "./chromium.js";
import {
  afterTest,
  button,
  CLINICS,
  download,
  enter,
  eventually,
  figure,
  file,
  inChromium,
  keep,
  keeping,
  NEAR,
  names,
  reachField,
  reload,
  scenarios,
  select,
  solvedUi,
  status,
  ui,
  upload,
  visit,
} from "./driver.js";

const TRIPS = "examples/clinics/trips.csv";
const files = (page) => page.locator(".files .clip").allTextContents();

/** Too many for a proof in the time of a test. */
function invented() {
  const { next, int } = generator(1);
  const rows = Array.from(
    { length: 3000 },
    (_, i) => `t${i},${50 + 3 * next()},${8 + 5 * next()},${int(50, 99)},${int(100, 9000)}`,
  );
  return file("towns.csv", ["name,lat,lon,cost,population", ...rows].join("\n"));
}

inChromium(() => {
  test("an older download opens as a copy, a name can be used twice, and deleting can be undone", async () => {
    const page = await solvedUi(NEAR);
    await keep(page, "A");
    const project = await download(page, "Project");
    await page.fill("#budget", "95");
    await settled(page);
    await keep(page, "A");
    await keep(page, "B");
    await button(page, "Delete A (earlier)").dblclick();
    expect(await scenarios(page)).toEqual(["A", "B"]);
    await button(page, "Bring back A (earlier)").click();
    await button(page, "Title and notes").click();
    await enter(page.getByLabel("Title", { exact: true }), "Newer");

    await upload(page, project);
    await eventually(() => page.locator(".app > .status").innerText()).toContain("Saved as a copy");
    expect([await scenarios(page), await page.inputValue("#budget")]).toEqual([["A"], "45"]);
    await button(page, "Open").click();
    await button(page, "Forget all").dblclick();
    await button(page, "Keep it").click();
    await button(page, "Newer").click();
    await eventually(() => scenarios(page)).toEqual(["A", "B", "A (earlier)"]);
  });

  test("dropped files outlast Escape, a mended one replaces only its own, and choices stay with their file", async () => {
    const page = await solvedUi(NEAR);
    const session = await page.context().newCDPSession(page);
    const broken = file("trips.csv", readFileSync(TRIPS, "utf8").replace(/,6\n/, ",soon\n"));
    const data = {
      items: [],
      files: [broken, ...[CLINICS[1], CLINICS[3]].map((path) => `${process.cwd()}/${path}`)],
      dragOperationsMask: 1,
    };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: 600, y: 400, data });
    await eventually(() => page.locator("dialog").innerText()).toContain("How far");
    await button(page, "Solve").click();
    await page.getByRole("region", { name: "Sites" }).locator("select[name=cost]").selectOption("none");
    await page.keyboard.press("Escape");
    await button(page, "Open").click();
    await page.setInputFiles(".another input", file("trips-fixed.csv", readFileSync(TRIPS)));
    await eventually(() => files(page)).toEqual(["sites.csv", "places.csv", "trips-fixed.csv"]);
    await button(page, "Remove sites.csv").click();
    await page.setInputFiles(".another input", CLINICS[1]);
    await eventually(() => files(page)).toHaveLength(3);
    await enter(reachField(page), "10min");
    await eventually(() => page.locator("h1").innerText()).toContain("trips-fixed");
    await settled(page);
    expect(await figure(page, "cost")).toBe(await figure(page, "chosen"));
  });

  test("a stopped plan is the same by its name, after a reload and in a download, and improves only when asked", async () => {
    const page = await ui([invented(), "--within", "18km"]);
    await eventually(() => status(page)).toContain("best so far");
    await button(page, "Stop").click();
    await settled(page);
    await keep(page, "Draft");
    const planned = async () => readFileSync(await download(page, "Plan as CSV"), "utf8");
    const [plan, cost, project] = [await planned(), await figure(page, "cost"), await download(page, "Project")];
    expect(await page.locator("main").innerText()).not.toMatch(/Within 100%|under these rules|Finding/);
    await reload(page);
    expect(await planned()).toBe(plan);

    await button(page, "Solve again").click();
    await button(page, "Stop").click();
    await settled(page);
    expect(await figure(page, "cost")).toBeLessThanOrEqual(cost);
    await button(page, "Draft").click();
    await settled(page);
    expect(await planned()).toBe(plan);
    expect(readFileSync(await download(await solvedUi([project]), "Plan as CSV"), "utf8")).toBe(plan);
  });

  test("where the storage is really full, the page says so", async () => {
    const { url, stop } = await startUi(NEAR);
    afterTest(stop);
    const page = await visit("data:,", {
      mock: url,
      before: () =>
        Object.assign(navigator.storage ?? {}, {
          persist: async () => {
            window.asked = true;
          },
        }),
    });
    const session = await page.context().newCDPSession(page);
    await session.send("Storage.overrideQuotaForOrigin", { origin: new URL(url).origin, quotaSize: 1 });
    await page.goto(url);
    await settled(page);
    await keep(page, "A");
    await eventually(() => keeping(page)).toContain("storage is full");
    expect(await page.evaluate(() => window.asked)).toBe(true);
  });

  test("after random actions, with undo and reload, every name still gives its plan", async () => {
    const page = await solvedUi(NEAR);
    const { pick, next } = generator(7);
    const kept = [];
    const view = async () => [await page.inputValue("#budget"), (await names(page)).sort()].join();
    const actions = [
      () => page.fill("#budget", pick(["30", "45", "95", "140"])),
      async () => button(await select(page, pick(["Mill Lane", "Quayside"])), "Forbid").click(),
      () => button(page, pick(["Undo", "Undo", "Redo"])).click({ force: true }),
      () => reload(page),
      async () => kept.push(await view()) && keep(page, pick(["A", "B"])),
      async () => {
        const [name] = await scenarios(page);
        if (name) for (const action of ["Delete", "Bring back"]) await button(page, `${action} ${name}`).click();
      },
    ];
    for (let round = 0; round < 4; round++) {
      for (const action of actions.map((each) => [next(), each]).sort(([a], [b]) => a - b)) {
        await action[1]();
        await settled(page);
      }
    }
    await reload(page);
    const found = new Set();
    for (const name of await scenarios(page)) {
      await button(page, name).click();
      await settled(page);
      found.add(await view());
    }
    expect(found.size).toBeGreaterThan(1);
    expect(found).toEqual(new Set(kept));
  });
});
