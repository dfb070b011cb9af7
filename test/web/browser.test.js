// Graphs and their profit in the page, opening files, and the static site.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { routesOf, servePage } from "../../src/cli/ui-server.js";
import { seededRandom } from "../../src/web/layout/random.js";
import { settled } from "./chromium.js";
import {
  afterTest,
  button,
  confirm,
  domsack,
  download,
  enter,
  eventually,
  expectAnswer,
  expectTotals,
  figure,
  file,
  inChromium,
  names,
  numberIn,
  openReport,
  PHONE,
  reachField,
  select,
  solvedUi,
  status,
  ui,
  upload,
  visit,
} from "./driver.js";

const [LINKS, SITES, TOWN] = ["examples/town/links.csv", "examples/town/sites.csv", "examples/town.json"];

inChromium(() => {
  test("the static site opens solved under any path, and again once its server is gone", async () => {
    const routes = new Map([...routesOf("dist/web")].map(([path, content]) => [`/some/where${path}`, content]));
    const { server, url } = await servePage(routes, 0);
    afterTest(() => server.close());
    const page = await visit(`${url}some/where/`);
    await settled(page);
    const tables = ["sites", "places"].flatMap((side) => [`--${side}`, `examples/ireland/${side}.csv`]);
    const settings = ["--within", await page.inputValue("#within"), "-b", numberIn(await page.inputValue("#budget"))];
    expect(await figure(page, "served")).toBe(domsack("coverage", ...tables, ...settings).served);
    expect(await page.locator(".app > footer").innerText()).toMatch(/GeoNames.*costs are invented/);

    await page.evaluate(() => navigator.serviceWorker.ready);
    server.close().closeAllConnections();
    await page.reload();
    await settled(page);
    await button(page, "Examples").click();
    await page.getByRole("button", { name: "US airports" }).click();
    await eventually(() => page.locator(".app > footer").innerText()).toContain("Every airport");
    await settled(page);
    expect(await figure(page, "profit")).toBeGreaterThan(0);
  });

  test("uploaded tables, in either order, get a feasible budget and the command line's answers", async () => {
    const page = await solvedUi(["examples/figure-1.json"]);
    expect(await status(page)).toMatch(/No plan can serve every vertex.*it takes 5/s);
    await upload(page, SITES, LINKS);
    expect(await page.locator("select[name=cost]").inputValue()).toBe("cost");
    await confirm(page);
    await settled(page);
    const solve = (...args) => domsack("solve", LINKS, "--vertices", SITES, ...args);
    await expectAnswer(page, solve("-b", numberIn(await page.inputValue("#budget"))));

    await page.fill("#budget", "333");
    await page.getByRole("button", { name: "Review the columns" }).click();
    await confirm(page);
    await expectAnswer(page, solve("-b", 333));

    await page.getByRole("button", { name: "Review the columns" }).click();
    await page.selectOption("select[name=profit]", "cost");
    await confirm(page);
    await settled(page);
    expect(await figure(page, "profit")).toBe(await figure(page, "cost"));
  });

  test("the slider, the chart and the rules give the command line's answers", async () => {
    const page = await solvedUi([TOWN, "--budget", "300"]);
    const solve = (...args) => domsack("solve", TOWN, ...args);
    await expectAnswer(page, solve("-b", 300));
    await page.getByRole("slider").focus();
    for (let press = 0; press < 20; press++) await page.keyboard.press("ArrowRight");
    await expectAnswer(page, solve("-b", 320));

    const track = await page.getByRole("slider").boundingBox();
    await page.getByRole("slider").hover();
    await page.mouse.down();
    await page.mouse.move(track.x + track.width * 0.3, track.y, { steps: 15 });
    await page.mouse.up();
    await expectAnswer(page, solve("-b", await page.getByRole("slider").inputValue()));

    await eventually(() => page.locator(".budget").innerText()).toContain(
      `enough is ${domsack("cheapest", TOWN).cost}`,
    );
    await page.locator(".chart svg").click({ position: { x: 200, y: 80 } });
    const budget = numberIn(await page.inputValue("#budget"));
    expect(budget).toBeGreaterThan(320);
    await expectAnswer(page, solve("-b", budget));

    await page.fill("#hops", "2");
    await page.fill("#size", "5");
    await page.getByText("More rules").click();
    await page.getByLabel("Minimal").check();
    const expected = solve("-b", budget, "--hops", 2, "--max-size", 5, "--minimal");
    await expectAnswer(page, expected);
    for (const [target, verdict] of [
      [expected.profit, "met"],
      [expected.profit + 1, "out of reach"],
    ]) {
      await page.fill("#target", String(target));
      await settled(page);
      expect(await page.locator("[data-figure=profit]").innerText()).toContain(verdict);
    }
    await page.fill("#budget", "1,5,");
    expect(await page.getByRole("alert").innerText()).toContain("Give a number");
  });

  test("forbidding a site shows its price, and the project reopens as it was left", async () => {
    const page = await solvedUi([TOWN, "--budget", "310"]);
    const before = domsack("solve", TOWN, "-b", 310);
    const [best] = await names(page);
    await button(await select(page, best), "Forbid").click();
    await settled(page);
    const saved = await download(page, "Project");
    const after = domsack("solve", saved);
    expect(after.vertices).not.toContain(best);
    await expectAnswer(page, after);
    const loss = (before.profit - after.profit).toLocaleString("en");
    await eventually(() => page.locator(".effect").innerText()).toContain(`earns ${loss} less`);
    const added = await page.getByRole("list", { name: "added" }).getByRole("button").allTextContents();
    expect(added).toEqual(after.vertices.filter((id) => !before.vertices.includes(id)));

    await button(page, "Clear all").click();
    await expectAnswer(page, before);
    await page.fill("#budget", "500");
    await upload(page, saved);
    await page.locator("dialog").waitFor({ state: "detached" });
    await expectAnswer(page, after);
    expect(await page.inputValue("#budget")).toBe("310");
    expect(await page.locator(".edits").innerText()).toMatch(new RegExp(`${best}\\s+forbidden`));
  });

  test("the downloads are the command line's files, and the table sorts", async () => {
    const page = await solvedUi([TOWN]);
    for (const [item, ending] of [
      ["Plan as CSV", "csv"],
      ["Plan as GeoJSON", "geojson"],
    ]) {
      domsack("solve", TOWN, "-o", file(`expected.${ending}`));
      const text = (path) => readFileSync(path, "utf8").replace(/"seconds": ?[\d.e-]+/, "");
      expect(text(await download(page, item))).toBe(text(file(`expected.${ending}`)));
    }
    expect(domsack("verify", TOWN, "--solution", await download(page, "Plan for Excel")).valid).toBe(true);
    expect(readFileSync(await download(page, "Picture")).toString("latin1", 1, 4)).toBe("PNG");
    await button(page.locator(".plan"), "Site").click();
    expect(await names(page)).toEqual(domsack("solve", TOWN).vertices.toSorted());
  });

  test("Stop ends a long solve and keeps its plan", async () => {
    const random = seededRandom(1);
    const edges = Array.from({ length: 9000 }, (_, i) => `${(i % 1500) + 1} ${1 + Math.floor(random() * 1500)}`);
    const values = Array.from(
      { length: 1500 },
      (_, i) => `${i + 1},${20 + Math.floor(random() * 5)},${1 + Math.floor(random() * 9)}`,
    );
    const graph = file("wide.gr", `p ds 1500 9000\n${edges.join("\n")}\n`);
    const page = await ui([
      graph,
      "--vertices",
      file("wide.csv", `id,cost,profit\n${values.join("\n")}\n`),
      "-b",
      "5000",
    ]);
    await eventually(() => status(page)).toMatch(/Solving.*so far, within/s);
    await button(page, "Stop").click();
    await eventually(() => status(page)).toMatch(/Within .*% of the best possible.*Stopped/s);
    expect(await figure(page, "cost")).toBeLessThanOrEqual(5000);

    await button(page, "Solve again").click();
    await page.fill("#budget", "40000");
    await settled(page);
    expect(await figure(page, "chosen")).toBe(1500);
  });

  test("a bad file is refused in place, with its line, and its mended namesake replaces it", async () => {
    const page = await solvedUi([TOWN]);
    const good = readFileSync(SITES, "utf8");
    await upload(page, LINKS, file("sites.csv", good.replace("Town Hall,42", "Town Hall,dear")));
    await eventually(() => page.locator("dialog .status").first().innerText()).toMatch(/sites\.csv, line 3: .*"dear"/);
    expect(await button(page, "Solve").isDisabled()).toBe(true);

    await page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "sites.csv"));
      document.querySelector("dialog").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, good);
    await confirm(page);
    await eventually(() => page.locator("h1").innerText()).toBe("sites.csv + links.csv");
  });

  test("a table of points is joined by a distance, and packed files open", async () => {
    const page = await solvedUi(["test/fixtures/formats/path.gr.xz"]);
    await upload(page, SITES);
    await reachField(page).fill("1.5km");
    await confirm(page);
    await eventually(() => page.locator("h1").innerText()).toBe("sites.csv");
    await page.fill("#budget", "260");
    await expectAnswer(page, domsack("solve", SITES, "--within", "1.5km", "-b", 260));
    await page.fill("#within", "far");
    await page.keyboard.press("Enter");
    expect(await page.getByRole("alert").innerText()).toMatch(/Give a distance.*still 1.5km/);
    await enter(page.locator("#within"), "");
    await eventually(() => status(page)).toContain("Give a reach in a straight line");
    await page.fill("#within", "2km");
    await page.keyboard.press("Enter");
    await expectAnswer(page, domsack("solve", SITES, "--within", "2km", "-b", 260));
  });

  test("a table of times from sites to places opens, and takes another reach", async () => {
    const trips = "examples/clinics/trips.csv";
    const page = await solvedUi([trips, "--within", "10min", "--budget", "3"]);
    await expectTotals(page, domsack("coverage", trips, "--within", "10min", "-b", 3));
    await upload(page, trips);
    await eventually(() => page.locator("dialog .status").first().innerText()).toContain("How far does a site serve?");
    await button(page, "Cancel").click();
    await page.fill("#within", "30");
    await page.keyboard.press("Enter");
    await page.fill("#budget", "1");
    await expectTotals(page, domsack("coverage", trips, "--within", "30", "-b", 1));
  });

  test("a problem saved with a distance keeps its own edges", async () => {
    const page = await solvedUi([TOWN, "--within", "2km", "--target", "99999"]);
    expect(await page.locator("[data-figure=profit]").innerText()).toContain("Target of 99,999 out of reach");
    await upload(page, await download(page, "Project"));
    await page.locator("dialog").waitFor({ state: "detached" });
    await expectAnswer(page, domsack("solve", TOWN, "--within", "2km"));
    await page.fill("#within", "");
    await page.keyboard.press("Enter");
    await expectAnswer(page, domsack("solve", TOWN));
  });

  test("the workers' policy lets the solver's WebAssembly run", async () => {
    const [worker] = (await solvedUi([TOWN])).workers();
    const empty = [0, 97, 115, 109, 1, 0, 0, 0];
    expect(await worker.evaluate((bytes) => Boolean(new WebAssembly.Module(new Uint8Array(bytes))), empty)).toBe(true);
  });

  test("reports show the summary, the picture, the chart and the table, on a phone too", async () => {
    const result = domsack("solve", TOWN, "--report", file("plan.html"));
    const { points } = domsack("frontier", TOWN, "--report", file("frontier.html"));
    const report = await openReport(file("plan.html"), PHONE);
    expect(await figure(report, "profit")).toBe(result.profit);
    expect((await names(report)).sort()).toEqual(result.vertices.toSorted());
    expect(await report.locator(".chart .curve").count()).toBe(1);
    const inked = () =>
      report
        .locator("canvas")
        .first()
        .evaluate(
          (canvas) => new Set(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data).size,
        );
    await eventually(inked).toBeGreaterThan(50);

    // The budget stored in the file plays no part in this proof.
    domsack("cheapest", TOWN, "--report", file("cheapest.html"));
    expect(readFileSync(file("cheapest.html"), "utf8")).toContain(
      "<p>Proven best. No plan can serve everyone for less.</p>",
    );

    const frontier = await openReport(file("frontier.html"), PHONE);
    await frontier.getByLabel("Plan shown").selectOption({ index: points.length - 1 });
    expect(await figure(frontier, "profit")).toBe(points.at(-1).profit);
    for (const page of [report, frontier, await solvedUi([TOWN], PHONE)]) {
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });
});
