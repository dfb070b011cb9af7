// Nothing is lost: work in the browser, scenarios, projects, and what earlier releases stored.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { settled } from "./chromium.js";
import {
  button,
  CLINICS,
  confirm,
  domsack,
  download,
  eventually,
  expectAnswer,
  expectTotals,
  file,
  forget,
  inChromium,
  keep,
  keeping,
  NEAR,
  reachField,
  reload,
  scenarios,
  select,
  solvedUi,
  upload,
} from "./driver.js";

const PROJECT = "test/fixtures/project-1/clinics-project.json";
/** Two forms of version 1. In the second, each scenario has its plan. */
const STORED = [
  ["browser.json", PROJECT],
  ["planned-browser.json", "test/fixtures/project-1/planned-project.json"],
];
const proven = (cost, served) => ({ status: "optimal", cost, served });

/** All that the fixture holds. */
async function expectStoredProject(page, project = PROJECT) {
  await eventually(() => scenarios(page)).toEqual(["Small", "Larger"]);
  await expectTotals(page, domsack("coverage", project));
  expect(await page.inputValue("#budget")).toBe("110");
  expect(await page.locator(".edits").innerText()).toMatch(
    /New site 1\s+candidate.*Quayside\s+forbidden.*Fenn\s+exempt/s,
  );
}

inChromium(() => {
  test("files, settings, what-ifs and scenarios are back after a reload, until they are forgotten", async () => {
    const page = await solvedUi([]);
    await upload(page, CLINICS[1], CLINICS[3]);
    await reachField(page).fill("2km");
    await confirm(page);
    await keep(page, "Everyone");
    await page.getByLabel("with what I have").check();
    await page.fill("#budget", "45");
    await button(await select(page, "Mill Lane"), "Forbid").click();
    await reload(page);
    await expectTotals(page, proven(30, 2200));
    expect(await scenarios(page)).toEqual(["Everyone"]);

    await forget(page);
    await eventually(() => keeping(page)).not.toContain("Saved");
    await reload(page);
    expect(await page.locator("h1").innerText()).toContain("Ireland");
    await button(page, "Open").click();
    // On a slow machine the example's plan takes long enough to be kept.
    expect(await page.locator(".kept li", { hasNotText: "Ireland" }).allInnerTexts()).toEqual([]);
  });

  test("work outlasts an edit of the files that ui was given", async () => {
    const sites = readFileSync(CLINICS[1], "utf8");
    const page = await solvedUi(NEAR.with(1, file("sites.csv", sites)));
    await keep(page, "Small");
    await button(await select(page, "Mill Lane"), "Forbid").click();
    for (const cost of [40, 41]) {
      file("sites.csv", sites.replace(",50,", `,${cost},`));
      await reload(page);
      await expectTotals(page, proven(cost, 7700));
      expect(await scenarios(page)).toEqual(["Small"]);
    }
  });

  test("two tabs that change the same work both keep theirs", async () => {
    const first = await solvedUi(NEAR);
    const another = async () => {
      const page = await first.context().newPage();
      await page.goto(first.url());
      await settled(page);
      return page;
    };
    const second = await another();
    const work = async (page, name, budget) => {
      await page.bringToFront();
      await page.fill("#budget", budget);
      await keep(page, name);
      await page.waitForSelector('[data-saving="false"]');
    };
    await work(first, "Lean", "30");
    await work(second, "Rich", "95");
    expect(await second.locator(".app > .status").innerText()).toContain("Saved as a copy");
    await work(first, "Leaner", "20");
    await work(second, "Richer", "140");
    expect(await first.locator(".app > .status").count()).toBe(0);

    const expectWork = async (page, names, budget) => {
      await eventually(() => scenarios(page)).toEqual(names);
      expect(await page.inputValue("#budget")).toBe(budget);
    };
    for (const page of [first, second]) await reload(page);
    await expectWork(first, ["Lean", "Leaner"], "20");
    await expectWork(second, ["Rich", "Richer"], "140");

    // The copy outlasts its tab, and the original.
    await second.close();
    await forget(first);
    await eventually(() => keeping(first)).not.toContain("Saved");
    const third = await another();
    await button(third, "Open").click();
    await button(third, "Copy 1 of sites.csv + places.csv").click();
    await expectWork(third, ["Rich", "Richer"], "140");
  });

  test("rules that clash only across questions are no damage", async () => {
    const page = await solvedUi(["examples/town.json", "--cover", "edges"]);
    await page.getByLabel("with what I have").check();
    await page.fill("#hops", "2");
    await reload(page);
    expect(await page.inputValue("#hops")).toBe("2");
  });

  test("scenarios are compared in figures and on maps, and one is gone back to", async () => {
    const page = await solvedUi(NEAR);
    await keep(page, "<b>Small</b>");
    await page.fill("#budget", "95");
    await settled(page);
    await reload(page);
    await button(page, "Compare").click();
    const row = (name) => page.getByRole("dialog").getByRole("row", { name }).innerText();
    await eventually(() => row(/^People served/)).toMatch(/10,400 \(71.7%\)\s+13,000 \(89.6%\) \+2,600/);
    expect(await page.locator("dialog thead th").allTextContents()).toEqual(["<b>Small</b>", "Now"]);
    await eventually(() => page.locator('dialog .picture[aria-busy="false"]').count()).toBe(2);
    await page.keyboard.press("Escape");
    await button(page, "<b>Small</b>").click();
    await expectTotals(page, proven(45, 10_400));
  });

  test.each([
    [
      "full",
      () => {
        IDBObjectStore.prototype.put = () => {
          throw new DOMException("", "QuotaExceededError");
        };
      },
    ],
    [
      "blocked",
      () => {
        for (const name of ["indexedDB", "sessionStorage"]) {
          Object.defineProperty(window, name, {
            get() {
              throw new DOMException("", "SecurityError");
            },
          });
        }
      },
    ],
  ])("where storage is %s, the page says so and goes on", async (fault, before) => {
    const page = await solvedUi(NEAR, { before });
    await page.fill("#budget", "95");
    await expectTotals(page, proven(95, 13_000));
    await eventually(() => keeping(page)).toContain(`storage is ${fault}`);
    expect(domsack("coverage", await download(page, "Project")).served).toBe(13_000);
  });

  test.each(STORED.map(([, project]) => project))(
    "%s opens whole, from the dialog and from the command line",
    async (project) => {
      const page = await solvedUi(["examples/figure-1.json"]);
      await upload(page, project);
      await expectStoredProject(page, project);
      await expectStoredProject(await solvedUi([project]), project);
      await expectTotals(await solvedUi([project, "-b", "45"]), proven(45, 10_400));
    },
  );

  test.each(STORED)("what a browser stored in version 1 opens whole: %s", async (store, project) => {
    const page = await solvedUi([]);
    await page.evaluate(
      async (entries) => {
        const done = (request) =>
          new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
        const store = (await done(indexedDB.open("domsack")))
          .transaction("projects", "readwrite")
          .objectStore("projects");
        const revived = JSON.parse(entries, (key, value) =>
          key === "bytes" ? new TextEncoder().encode(value) : value,
        );
        await Promise.all(revived.map(([key, value]) => done(store.put(value, key))));
        sessionStorage.clear();
      },
      readFileSync(`test/fixtures/project-1/${store}`, "utf8"),
    );
    await reload(page);
    await expectStoredProject(page, project);
  });

  test("a project from a later release, or a damaged one, is refused by name", async () => {
    const page = await solvedUi(NEAR);
    const stored = JSON.parse(readFileSync(PROJECT, "utf8"));
    for (const [change, words] of [
      [{ version: 99 }, /other\.json.*later domsack/],
      [{ scenario: {} }, /other\.json.*damaged/],
    ]) {
      await upload(
        page,
        file("other.json", JSON.stringify({ ...stored, domsackProject: { ...stored.domsackProject, ...change } })),
      );
      await eventually(() => page.locator("dialog .status").innerText()).toMatch(words);
      await button(page, "Cancel").click();
    }
    await expectTotals(page, proven(45, 10_400));
  });

  test("a problem file of points opens without a reach, as it always did", async () => {
    const nodes = [1, 2].map((id) => ({ id: `p${id}`, cost: id, profit: 5, lat: 50 + id, lon: 8 }));
    const points = file("points.json", JSON.stringify({ version: 1, budget: 3, nodes, edges: [] }));
    await expectAnswer(await solvedUi([points]), domsack("solve", points));
  });

  test("a problem that the page of release 0.1.0 saved opens with all its settings", async () => {
    const page = await solvedUi(["examples/figure-1.json"]);
    await upload(page, "test/fixtures/version-1/saved-by-page.json");
    await confirm(page);
    const vertices = ["Railway Station", "High School", "Harbour", "East Meadows", "Library", "Orchard Lane"];
    await expectAnswer(page, { status: "optimal", profit: 3210, cost: 178, vertices });
    const fields = await Promise.all(["budget", "within", "size", "target"].map((id) => page.inputValue(`#${id}`)));
    expect(fields).toEqual(["180", "2km", "6", "3,000"]);
    expect(await page.locator(".edits").innerText()).toMatch(/Library\s+required.*Market Square\s+forbidden/s);
  });
});
