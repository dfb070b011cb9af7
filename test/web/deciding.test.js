// From files to a paper: trips, today's sites, districts, capacities and runners-up.
import { readFileSync } from "node:fs";
import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";
import { tripInWords } from "../../src/words/trips.js";
import { settled } from "./chromium.js";
import {
  button,
  CLINICS,
  confirm,
  domsack,
  download,
  enter,
  eventually,
  expectAccessible,
  expectTotals,
  figure,
  file,
  inChromium,
  keep,
  NEAR,
  names,
  openReport,
  PHONE,
  reachField,
  reload,
  select,
  solvedUi,
  status,
  tabTo,
  upload,
} from "./driver.js";

const MARKUP = "<img src=x onerror=alert(1)>";
const FORMULA = "=1+1";

/** Towns along a line, so that a plan can be worked out by eye. A and B stand today. */
const towns = () =>
  file(
    "line.csv",
    `name,x,y,population,today,district,beds
A,0,0,100,yes,${MARKUP},500
B,2,0,200,yes,${MARKUP},500
C,5,0,150,no,Middle,300
D,9,1,400,no,Middle,450
E,16,0,60,no,${FORMULA},200
F,19,1,90,no,${FORMULA},200
`,
  );
const TODAY = ["--existing", "today", "--group", "district"];

const text = (page, selector) => page.locator(selector).innerText();
const chosen = async (page) => (await names(page)).sort();
const rowsOf = async (table) =>
  (await table.locator("tbody tr").allInnerTexts()).map((row) => row.replace(/\s+/g, " ").trim());
const savedVersion = async (page) => JSON.parse(readFileSync(await download(page, "Project"))).domsackProject.version;
const pageCount = async (report, format) => String(await report.pdf({ format })).match(/\/Type \/Page\b/g).length;

async function expectTrips(page, { vertices, meanTrip, reach, unit }) {
  await eventually(() => chosen(page)).toEqual(vertices.toSorted());
  await settled(page);
  expect(await status(page)).toContain("Proven best");
  expect(await text(page, "[data-figure=mean] .value")).toBe(tripInWords(meanTrip, unit));
  expect(await text(page, "[data-figure=longest] .value")).toBe(tripInWords(reach, unit));
}

inChromium(() => {
  test("times without a reach open for short trips, and both questions have a plan, a curve and a report", async () => {
    const page = await solvedUi(["examples/figure-1.json"]);
    expect(await page.getByLabel("Keep trips short").count()).toBe(0);
    const files = ["trips", "sites", "places"].map((name) => `examples/clinics/${name}.csv`);
    await upload(page, ...files);
    await button(page, "Keep trips short").click();
    await page.locator("dialog").waitFor({ state: "detached" });
    await settled(page);
    await tabTo(page.locator("#budget"), "Control+a", ..."90", "Enter");
    const given = [files[0], ...CLINICS, "-b", 90];
    const shortest = domsack("nearest", ...given, "--report", file("nearest.html"));
    await expectTrips(page, shortest);
    await eventually(() => page.locator(".chart svg").getAttribute("aria-label")).toMatch(/min on average/);
    const report = await openReport(file("nearest.html"));
    expect(await text(report, ".figures")).toBe(await text(page, ".figures"));
    expect(await rowsOf(report.locator(".trips"))).toEqual(await rowsOf(page.locator(".trips")));
    expect(await report.locator(".curve").count()).toBe(1);

    await tabTo(page.getByLabel("Keep trips short"), "ArrowDown");
    await enter(page.locator("#serve"), "70");
    const { reach, unit } = domsack("reach", ...given, "--serve", "70%");
    await eventually(() => text(page, "[data-figure=longest] .value")).toBe(tripInWords(reach, unit));
    expect(await text(page, ".legend")).toContain("Unserved");
    await eventually(() => page.locator(".chart svg").getAttribute("aria-label")).toMatch(/min at most/);
    await page.getByLabel("at least cost").check();
    await eventually(() => status(page)).toContain("Give a reach");
  });

  test("a reach binds short trips only where it is given for them, and the curve counts sites", async () => {
    const page = await solvedUi([towns(), "--within", "3", "--max-size", "2"]);
    expect(await savedVersion(page)).toBe(1);
    await page.getByLabel("Keep trips short").check();
    await expectTrips(page, domsack("nearest", towns(), "--max-size", 2));
    await enter(page.getByLabel("Longest trip allowed"), "7.5");
    await expectTrips(page, domsack("nearest", towns(), "--max-size", 2, "--within", 7.5));
    await tabTo(page.getByRole("slider"), "ArrowRight");
    await expectTrips(page, domsack("nearest", towns(), "--max-size", 3, "--within", 7.5));
    expect(await savedVersion(page)).toBe(2);
    await page.getByLabel("with what I have").check();
    expect(await page.inputValue("#within")).toBe("3");
  });

  test.each(["nearest", "reach"])("a frontier's report for %s steps through its plans", async (goal) => {
    const { points } = domsack("frontier", towns(), "--goal", goal, "--max-size", 3, "--report", file("steps.html"));
    const report = await openReport(file("steps.html"));
    expect(points.map(({ size }) => size)).toEqual([1, 2, 3]);
    for (const [index, { travel, reach, size }] of points.entries()) {
      await report.getByLabel("Plan shown").selectOption({ index });
      expect(await figure(report, "chosen")).toBe(size);
      expect(await text(report, `[data-figure=${reach ? "longest" : "mean"}] .value`)).toBe(
        tripInWords(reach ?? travel / 1000),
      );
    }
  });

  test("today's sites are marked by a click, and then added to, moved and closed", async () => {
    const page = await solvedUi([towns(), "--within", "3", "--max-size", "6"]);
    expect(await page.locator("#add").count()).toBe(0);
    for (const name of ["A", "B"]) await tabTo(button(await select(page, name), "Stands today"), "Space");
    await page.keyboard.press("Escape");
    await tabTo(page.locator("#add"), "1", "Enter");
    await eventually(() => chosen(page)).toEqual(["A", "B", "D"]);
    await expectTotals(page, { status: "optimal", cost: 1, served: 850 });
    expect(await text(page, "[data-figure=served] .before")).toBe("450 today");
    expect(await text(page, ".fortunes")).toBe("400 people better off than today, none worse.");
    expect((await rowsOf(page.locator(".trips"))).at(-1)).toBe("Unserved 15% 55%");
    expect(await page.locator(".effect").count()).toBe(0);
    expect(domsack("coverage", await download(page, "Project"))).toMatchObject({
      served: 850,
      before: { served: 450 },
    });

    await enter(page.locator("#add"), "");
    await enter(page.locator("#move"), "1");
    await eventually(() => chosen(page)).toEqual(["B", "D"]);
    expect(await text(page, ".legend")).toMatch(/New site.*Stays.*Closes.*Better off.*Worse off/s);
    await tabTo(button(page, "Trip"), "Enter");
    expect(await text(page, ".legend")).not.toContain("Better off");
    await reload(page);
    expect(await chosen(page)).toEqual(["B", "D"]);

    await enter(page.locator("#move"), "");
    await enter(page.locator("#add"), "0");
    await button(await select(page, "B"), "Forbid").click();
    await eventually(() => chosen(page)).toEqual(["A"]);
    await button(page, "Clear all").click();
    await eventually(() => chosen(page)).toEqual(["A", "B"]);
    for (const name of ["A", "B"]) await button(await select(page, name), "Stands today").click();
    await eventually(() => figure(page, "served")).toBe(1000);
    expect(await page.locator("#add, .before").count()).toBe(0);
  });

  test("districts are listed worst first, a share of each can be demanded, and a capacity fills sites", async () => {
    const given = [towns(), "--group", "district", "--within", "3.5", "--max-size", "3"];
    const page = await solvedUi([...given.slice(0, -1), "2"]);
    await tabTo(button(page, "Districts"), "Enter");
    expect((await rowsOf(page.locator(".districts")))[0]).toBe(`${FORMULA} 150 0% –`);
    await tabTo(page.getByLabel("Each district"), ..."60", "Enter");
    await eventually(() => status(page)).toContain("No plan keeps these rules");
    await enter(page.locator("#size"), "3");
    await expectTotals(page, domsack("coverage", ...given, "--serve-each", "60%"));
    expect(await text(page, ".districts")).toContain(MARKUP);

    await enter(page.getByLabel("Each district"), "");
    await tabTo(page.getByText("More rules"), "Enter");
    await tabTo(page.locator("#capacityEach"), ..."250", "Enter");
    await expectTotals(page, domsack("coverage", ...given, "--capacity-each", 250));
    await page.getByRole("button", { name: /^Sites/ }).click();
    expect((await rowsOf(page.locator(".plan")))[0]).toMatch(/^\w 250 100%$/);
    const sheets = await readWorkbook(await download(page, "Plan for Excel"));
    expect(sheets.map(({ sheet }) => sheet)).toEqual(["Summary", "Sites", "Links", "Groups", "Assignment"]);
  });

  test("the runners-up are stepped through on the map, and each site says what replacing it loses", async () => {
    const given = [towns(), "--goal", "nearest", "--max-size", "2"];
    const page = await solvedUi(given);
    const best = domsack("nearest", towns(), "--max-size", 2, "--plans", 5, "--replacement");
    await tabTo(button(page, "How firm"), "Enter");
    await page.getByLabel("This plan", { exact: true }).waitFor();
    const losses = best.vertices.map((id, index) => `${id} ${tripInWords(best.replacement[index] / 1000)}`);
    expect((await rowsOf(page.locator(".firmness"))).sort()).toEqual(losses);
    await tabTo(page.getByLabel("This plan", { exact: true }));
    for (const [index, { meanTrip }] of best.alternatives.entries()) {
      await page.keyboard.press("ArrowDown");
      await eventually(() => status(page)).toContain(`Runner-up ${index + 1}`);
      expect(await text(page, "[data-figure=mean] .value")).toBe(tripInWords(meanTrip));
    }
    await button(page, "Use this plan").click();
    await eventually(() => status(page)).toMatch(/^Within .* of the best possible/);
    await button(page, "Show it").click();
    await eventually(() => status(page)).toContain("Proven best");
  });

  test("an added site has a name, is not exempt, and leaves the other columns in their places", async () => {
    const page = await solvedUi([towns(), ...TODAY, "--capacity", "beds", "--within", "6", "--add", "1"]);
    await tabTo(button(page, "Add a site"), "Enter", "Enter");
    await tabTo(page.locator("#site-name"), ..."=1-1", "Enter");
    await enter(page.locator("#site-capacity"), "900");
    await button(page, "Require").click();
    await eventually(() => chosen(page)).toEqual(["=1-1", "A", "B"]);
    await settled(page);
    expect(await rowsOf(page.locator(".plan"))).toContain("=1-1 400 44.4% 1");
    await keep(page, "Big one");
    const path = await download(page, "Plan for Excel");
    expect(path).toMatch(/line-big-one-plan\.xlsx$/);
    const [summary, places] = await readWorkbook(path);
    expect(Object.fromEntries(summary.data)).toMatchObject({ added: "=1-1", demand: 1000 });
    expect(JSON.stringify([summary.data, places.data[0]])).not.toMatch(/exempt|need not|profit/);
    const report = await openReport(await download(page, "Report"));
    expect(await text(report, "main")).toMatch(/Scenario: Big one.*open =1-1.*=1-1 was added on the map/s);
    expect(await text(report, "main")).not.toMatch(/exempt/i);
  });

  test("the paper is one page, with the user's words as text, and no advice on the program", async () => {
    const rents = file("rents.csv", readFileSync(towns(), "utf8").replace("beds", "rent"));
    const asked = [rents, ...TODAY, "--within", "3", "--move", "1"];
    const page = await solvedUi(asked);
    await tabTo(button(page, "Title and notes"), "Enter");
    await page.getByLabel("Title", { exact: true }).fill(MARKUP);
    await tabTo(page.getByRole("textbox", { name: /^Notes/ }), ..."</script>");
    await tabTo(button(page, "Save"), "Enter");
    await reload(page);
    const { warnings } = domsack(
      "coverage",
      ...asked,
      "--report",
      file("one.html"),
      "--title",
      MARKUP,
      "--notes",
      "</script>",
      "--no-appendix",
    );
    expect(warnings.join()).toContain("--cost");
    for (const path of [await download(page, "One-page paper"), file("one.html")]) {
      const paper = await openReport(path);
      expect([await paper.title(), await text(paper, ".remarks")]).toEqual([MARKUP, "</script>"]);
      expect(await text(paper, ".subtitle")).toContain(String(new Date().getFullYear()));
      expect(await text(paper, ".recommendation strong")).toBe(
        "Keep 1 of today’s sites, close A, and open D, to serve 85% of the people within 3 (today 45%).",
      );
      expect(await text(paper, "main")).toMatch(
        /Proven best.*Closes.*Districts.*against budget.*The runner-up.*"rent" went unused/s,
      );
      expect(await text(paper, "main")).not.toMatch(/--|Choose|Appendix/);
      expect([await pageCount(paper, "A4"), await pageCount(paper, "Letter")]).toEqual([1, 1]);
    }
    expect(await pageCount(await openReport(await download(page, "Report")), "A4")).toBe(2);
  });

  test.each([
    ["tall", 1, 4],
    ["wide", 4, 1],
  ])("long names, many districts and notes leave a paper with a %s map on one sheet", async (_, across, down) => {
    const rows = Array.from({ length: 80 }, (_, id) => {
      const name = `Volunteer Fire Brigade of the Valley Number ${id}`;
      return [name, across * (id % 8), down * (id >> 3), 10 + ((id * 37) % 90), id < 3, `Ward ${id % 9}`, id];
    });
    const table = file("long.csv", `name,x,y,population,today,district,beds\n${rows.join("\n")}\n`);
    const page = await solvedUi([table, ...TODAY, "--within", "4", "--add", "1", "--move", "1"]);
    await button(page, "Title and notes").click();
    await page
      .getByLabel("Title", { exact: true })
      .fill("Where the fire stations of the valley should stand by now, hereafter and why: a paper for the council");
    await page
      .getByRole("textbox", { name: /^Notes/ })
      .fill("The towns are invented.\nSo are the costs.\nAnd the wards.");
    await button(page, "Save").click();
    const own = page.locator(".workspace .plan tbody th .clip:last-of-type").first();
    expect(await own.innerText()).toMatch(/^\d+$/);
    expect(await own.evaluate((span) => span.scrollWidth - span.clientWidth)).toBe(0);
    const path = await download(page, "One-page paper");
    expect(path).toContain("should-stand-by-now-most-served");
    const paper = await openReport(path);
    expect([await pageCount(paper, "A4"), await pageCount(paper, "Letter")]).toEqual([1, 1]);
  });

  test("where no plan keeps trips short, nothing speaks of a curve that is not there", async () => {
    const page = await solvedUi([...CLINICS, "--goal", "nearest", "--within", "1.2km", "--max-size", "2"]);
    await eventually(() => page.locator(".chart svg").textContent()).toMatch(/^\d+No number of sites is enough$/);
    expect(await text(page, ".budget")).not.toContain("Click");
  });

  test("a paper that has no curve says so", async () => {
    domsack("cheapest", ...NEAR.slice(0, -3), "5km", "--minimal", "--report", file("bare.html"));
    expect(await text(await openReport(file("bare.html")), ".curve-card")).toContain("There is no curve");
  });

  test("an extract and two tables become a plan beside today, by the dialog's columns", async () => {
    const page = await solvedUi(["examples/figure-1.json"]);
    const [streets, sites, places] = ["riverton.osm.gz", "riverton/stations.csv", "riverton/homes.csv"].map(
      (name) => `examples/${name}`,
    );
    await upload(page, streets, sites, places);
    await page.getByRole("region", { name: "Sites" }).getByLabel("Stands today").selectOption("today");
    await page
      .getByRole("region", { name: "Places" })
      .getByRole("combobox", { name: /^District/ })
      .selectOption("district");
    await reachField(page).fill("3min");
    await confirm(page);
    await page.getByLabel("with what I have").check();
    await enter(page.locator("#add"), "2");
    const plan = domsack(
      "coverage",
      streets,
      "--sites",
      sites,
      "--places",
      places,
      ...TODAY,
      "--within",
      "3min",
      "--add",
      2,
    );
    await expectTotals(page, plan);
    await button(page, "Districts").click();
    expect(await page.locator(".districts tbody tr").count()).toBe(plan.groups.length);
    const paper = await openReport(await download(page, "One-page paper"));
    expect(await text(paper, ".assumptions")).toMatch(/along the streets.*by car, from the site/);
  });

  test("a project with today's sites, a longest trip and notes opens whole", async () => {
    const page = await solvedUi(NEAR);
    await upload(page, "test/fixtures/project-2/line-project.json");
    await eventually(() => text(page, "h1")).toBe("Along the line");
    await eventually(() => chosen(page)).toEqual(["A", "B", "E", "Midway"]);
    expect([await page.inputValue("#within"), await page.inputValue("#add")]).toEqual(["9", "2"]);
    expect(await text(await openReport(await download(page, "Report")), ".front > header")).toMatch(
      /Scenario: Two more.*Invented towns/s,
    );
  });

  test.each([
    ["wide and light", {}],
    ["on a phone and dark", PHONE],
  ])("axe finds no serious fault in any of it, %s", async (_, options) => {
    const page = await solvedUi([towns(), ...TODAY, "--capacity", "beds", "--within", "5", "--move", "1"], options);
    await expectAccessible(page);
    await button(page, "Districts").click();
    await expectAccessible(page);
    await button(page, "How firm").click();
    await page.locator(".rival input").nth(1).check();
    await expectAccessible(page);
    await button(page, "Title and notes").click();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await expectAccessible(await openReport(await download(page, "Report"), options));
  });
});
