// A planner's journeys: from tables to a question, a map, what-ifs and a report.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/web/layout/random.js";
import { SAMPLES } from "../formats/samples.js";
import { settled } from "./chromium.js";
import {
  afterTest,
  button,
  CLINICS,
  confirm,
  domsack,
  download,
  enter,
  eventually,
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
} from "./driver.js";

const REAL = "../shared/inputs/real";
const NEAR = [...CLINICS, "--within", "2km"];
const [CHEAPEST, COVERAGE, PROFIT] = ["at least cost", "the most with what I have", "Earn the most"];
const dialogStatus = (page) => page.locator("dialog .status").first().innerText();

async function mockTileServer() {
  const asked = [];
  const server = createServer(({ url, method }, response) => {
    asked.push(`${method} ${url}`);
    response.writeHead(200, { "Content-Type": "image/svg+xml" });
    response.end('<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>');
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  afterTest(() => server.close().closeAllConnections());
  return { asked, url: `http://127.0.0.1:${server.address().port}/` };
}

/** How many pixels of the map have the colour of the unserved. */
async function unservedPixels(page) {
  await page.waitForSelector('.picture[aria-busy="false"]');
  return page
    .locator(".picture canvas")
    .first()
    .evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, at) => at % 4 === 0 && red > 200 && data[at + 2] < 40).length;
    });
}

inChromium(() => {
  test("two tables lead to the least cost, a share, and a budget picked on the curve", async () => {
    const page = await solvedUi(["examples/figure-1.json"]);
    await upload(page, CLINICS[3], CLINICS[1]);
    await eventually(() => dialogStatus(page)).toMatch(/How far does a site serve.*4 sites, 6 places/s);
    expect(await page.getByRole("region", { name: "Places" }).getByLabel("Demand").inputValue()).toBe("population");
    await reachField(page).fill("2km");
    await confirm(page);
    await expectTotals(page, domsack("cheapest", ...NEAR));
    expect(await page.getByLabel(CHEAPEST).isChecked()).toBe(true);
    expect(await page.getByLabel(PROFIT).isDisabled()).toBe(true);
    expect(await page.locator("body").innerText()).not.toMatch(/vert(ex|ices)|edge|graph|optimal|feasible/i);

    await page.fill("#serve", "70");
    await expectTotals(page, domsack("cheapest", ...NEAR, "--serve", "70%"));

    await page.waitForSelector('.curve-box[aria-busy="false"] .curve', { state: "attached" });
    await page.locator(".chart svg").click({ position: { x: 130, y: 80 } });
    expect(await page.getByLabel(COVERAGE).isChecked()).toBe(true);
    const most = domsack("coverage", ...NEAR, "-b", numberIn(await page.inputValue("#budget")));
    await expectTotals(page, most);
    await eventually(() => unservedPixels(page)).toBeGreaterThan(20);
    await page.getByRole("button", { name: /^Unserved/ }).click();
    expect((await names(page)).sort()).toEqual(most.unserved.toSorted());
  });

  test("backup cover gives each place two sites in reach", async () => {
    const far = [...CLINICS, "--within", "5km"];
    const page = await solvedUi(far);
    await page.fill("#times", "2");
    const plan = domsack("cheapest", ...far, "--times", 2, "--report", file("backup.html"));
    await expectTotals(page, plan);
    await eventually(() => unservedPixels(page)).toBe(0);
    for (const view of [page, await openReport(file("backup.html"))]) {
      await eventually(() => view.locator(".chart svg").getAttribute("aria-label")).toContain(
        `${plan.cost} serves 14,500`,
      );
    }
    await page.getByLabel("with what I have").check();
    await enter(page.locator("#budget"), "100");
    await expectTotals(page, domsack("coverage", ...far, "--times", 2, "-b", 100));
  });

  test("among thousands of towns, a plan that is stopped early is valid, and no better than its bound", async () => {
    const random = seededRandom(2);
    const rows = Array.from({ length: 3000 }, (_, id) => [
      id,
      50 + 4 * random(),
      15 + 6 * random(),
      Math.ceil(999 * random()),
    ]);
    const asked = [file("towns.csv", `id,lat,lon,population\n${rows.join("\n")}\n`), "--within", "30km", "-b", "50"];
    const page = await ui(asked);
    await eventually(() => status(page)).toContain("The best so far");
    await button(page, "Stop").click();
    await eventually(() => status(page)).toContain("Stopped");
    const verdict = domsack(
      "verify",
      ...asked,
      "--goal",
      "coverage",
      "--solution",
      await download(page, "Plan as CSV"),
    );
    expect(verdict).toMatchObject({ valid: true, served: await figure(page, "served") });
    expect(verdict.served / verdict.demand).toBeGreaterThan(0.5);
    expect(numberIn(/more than ([\d,]+)/.exec(await status(page))[1])).toBeGreaterThan(verdict.served);
  });

  test("a long table brings its further rows as it is scrolled", async () => {
    const page = await solvedUi([
      "--sites",
      "examples/ireland/sites.csv",
      "--places",
      "examples/ireland/places.csv",
      "--within",
      "25km",
      "-b",
      "3600000",
    ]);
    await page.getByRole("button", { name: /^Unserved/ }).click();
    expect((await names(page)).length).toBeLessThan(111);
    await eventually(async () => {
      await page.locator(".rows").evaluate((rows) => rows.scrollTo(0, rows.scrollHeight));
      return (await names(page)).length;
    }).toBe(111);
  });

  test("the flags of ui choose the question", async () => {
    const share = [...NEAR, "--serve", "70%"];
    await expectTotals(await solvedUi(share), domsack("cheapest", ...share));
    const town = ["examples/town.json", "-b", "60"];
    await expectTotals(await solvedUi([...town, "--goal", "coverage"]), domsack("coverage", ...town));
  });

  test.skipIf(!existsSync(REAL))("San Francisco: 8 stores serve all within 5,000 m, and 4 serve 875,247", async () => {
    const page = await solvedUi(["examples/figure-1.json"]);
    await upload(page, ...["stores", "tracts", "distances"].map((name) => `${REAL}/sf-${name}.csv`));
    await page.selectOption("select[name=from]", "name");
    await page.selectOption("select[name=to]", "DestinationName");
    await reachField(page).fill("5000");
    await confirm(page);
    await expectTotals(page, { status: "optimal", cost: 8 });
    await page.getByLabel(COVERAGE).check();
    await page.fill("#budget", "4");
    await expectTotals(page, { status: "optimal", cost: 4, served: 875_247 });
    expect(await page.locator(".scale").innerText()).toMatch(/^\d km$/);
  });

  test("places out of reach are exempted at once or served by a new site, and each step is undone", async () => {
    const page = await solvedUi([...CLINICS, "--within", "1.2km"]);
    expect(await status(page)).toMatch(/No plan can serve everyone.*2 places are out of reach/s);
    expect(await names(page)).toEqual(["Elm", "Fenn"]);
    await button(page, "Exempt all 2").click();
    await expectTotals(page, { status: "optimal", cost: 155, served: 12_300 });
    await button(page, "Undo").click();
    await eventually(() => status(page)).toContain("2 places are out of reach");

    await button(await select(page, "fenn"), "Exempt").click();
    await eventually(() => status(page)).toContain("1 place is out of reach");
    await select(page, "elm");
    await button(page, "Add a site").click();
    await page.locator(".picture").click();
    await page.getByLabel("Cost of the new site").fill("7");
    await expectTotals(page, { status: "optimal", cost: 162, served: 14_200 });
    expect(domsack("cheapest", await download(page, "Project")).vertices).toContain("New site 1");

    for (const _ of ["its cost", "the site"]) await page.keyboard.press("Control+z");
    await eventually(() => status(page)).toContain("1 place is out of reach");
    await button(page, "Redo").click();
    await eventually(() => names(page)).toContain("New site 1");
  });

  test("a new site is not hidden by its card, and a comparison tells of it, side by side even on a phone", async () => {
    const page = await solvedUi(NEAR);
    await enter(page.getByLabel("Name of the scenario"), "Before");
    const map = await page.locator(".picture").boundingBox();
    for (const x of [100, map.width - 100]) {
      await button(page, "Add a site").click();
      await page.locator(".picture").click({ position: { x, y: 150 } });
      const card = await page.locator(".vertex-card").boundingBox();
      expect(Math.abs(card.x + card.width / 2 - map.x - x)).toBeGreaterThan(card.width / 2);
      await button(page, "Close").click();
    }
    await page.setViewportSize(PHONE.viewport);
    await button(page, "Compare").click();
    expect(await page.getByRole("row", { name: /^Assumes/ }).innerText()).toContain("New site 2 was added");
    expect(await page.locator(".side-by-side").evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  });

  test("a chosen site shows who depends on it alone, and what the best plan without it loses", async () => {
    const page = await solvedUi([...NEAR, "-b", "45"]);
    await expectTotals(page, { status: "optimal", cost: 45, served: 10_400 });
    const card = await select(page, "mill-lane");
    await eventually(() => card.innerText()).toMatch(/alone\s+10,400 people: Cedar, Birch, Elm/);
    await eventually(() => card.innerText()).toContain("Without it, the best plan serves 8,200 fewer people");
    await button(await select(page, "upland"), "Require").click();
    await expectTotals(page, { status: "optimal", cost: 30, served: 2200 });
    await eventually(() => page.locator(".effect").innerText()).toMatch(/8,200 fewer people.*Upland.*Mill Lane/s);
  });

  test("the page's report and the command's say the same, offline", async () => {
    const asked = [...NEAR, "--radius", "none", "-b", "45"];
    const page = await solvedUi(asked);
    await page.waitForSelector('.curve-box[aria-busy="false"]');
    domsack("coverage", ...asked, "--report", file("command.html"));
    const texts = [];
    for (const path of [await download(page, "Report"), file("command.html")]) {
      const report = await openReport(path, { offline: true });
      await eventually(() => unservedPixels(report)).toBeGreaterThan(20);
      expect(await report.locator(".chart .curve").count()).toBe(1);
      expect(await report.title()).toBe("Which sites serve the most people for at most 45?");
      texts.push(await report.locator("main").innerText());
    }
    expect(texts[0]).toMatch(
      /Which sites serve the most people for at most 45\?.*10,400.*Proven best.*How firm.*within 2 km.*Mill Lane.*Unserved places.*Dunlin/s,
    );
    expect(texts[1]).toBe(texts[0]);
  });

  test("a report names its sites without scripts, and says on paper how many rows it leaves out", async () => {
    const rows = Array.from({ length: 600 }, (_, id) => `${id},Town ${id},${id / 10},8,${id + 1}`);
    const towns = file("row.csv", `id,name,lat,lon,population\n${rows.join("\n")}\n`);
    domsack("coverage", towns, "--within", "1km", "-b", 2, "--report", file("row.html"));
    expect(readFileSync(file("row.html"), "utf8")).toContain("<p>Chosen: Town 598, Town 599</p>");
    const report = await openReport(file("row.html"));
    const ending = async () => (await report.locator(".unserved-list").innerText()).split("\n").at(-1);
    expect(await ending()).toBe("Show more (98 left)");
    await report.emulateMedia({ media: "print" });
    expect(await ending()).toMatch(/^And 98 more/);
  });

  test("street tiles are off until asked for, and their server hears only of tiles", async () => {
    const { url, asked } = await mockTileServer();
    const page = await solvedUi(NEAR, { mock: url });
    await button(page, "Street map").click();
    expect(await page.locator("dialog").innerText()).toContain("That server sees the area");
    await page.getByLabel("Tile server").fill("tiles");
    expect(await button(page, "Show streets").isDisabled()).toBe(true);
    await page.getByLabel("Tile server").fill(`${url}{z}/{x}/{y}.svg`);
    await page.getByLabel("Credit").fill("© A mock");
    expect(asked).toEqual([]);
    await button(page, "Show streets").click();
    await eventually(() => asked.length).toBeGreaterThan(3);
    expect(await page.locator(".credit").innerText()).toBe("© A mock");

    // Cedar is brought to the middle of the map, where the tiles must have its longitude and latitude.
    await select(page, "Cedar");
    const middle = () =>
      page.locator(".picture").evaluate((picture) => {
        const { x, y, width, height } = picture.getBoundingClientRect();
        const tile = picture.querySelector("img");
        const [level, column, row] = new URL(tile.src).pathname.match(/\d+/g).map(Number);
        const box = tile.getBoundingClientRect();
        const across = (column + (x + width / 2 - box.x) / box.width) / 2 ** level;
        const down = (row + (y + height / 2 - box.y) / box.height) / 2 ** level;
        return [360 * across - 180, (Math.atan(Math.sinh(Math.PI * (1 - 2 * down))) * 180) / Math.PI];
      });
    await eventually(middle).toEqual([expect.closeTo(3.012, 3), expect.closeTo(54.002, 3)]);
    expect(asked.filter((request) => !/^GET \/\d+\/\d+\/\d+\.svg$/.test(request))).toEqual([]);

    await page.reload();
    await settled(page);
    expect(await page.locator(".tiles img").count()).toBe(0);
  });

  test("shapefiles, a GeoPackage, KML and a water network open", async () => {
    const page = await solvedUi(["examples/figure-1.json"]);
    const parts = Object.entries(unzipSync(readFileSync("test/fixtures/maps/town.zip")));
    const wards = parts.filter(([name]) => name.startsWith("wards.")).map(([name, bytes]) => file(name, bytes));
    const sample = (format, name) => file(name, SAMPLES.find(([each]) => each === format)[1]);
    const streets = { Layer: "nodes,roads", Reach: "1.2km" };
    for (const [files, fields = {}, flags = []] of [
      [wards],
      [["test/fixtures/maps/town.zip"], { Layer: "wards" }, ["--layer", "wards"]],
      [["test/fixtures/maps/town.gpkg.gz"], streets, ["--layer", streets.Layer, "--within", streets.Reach]],
      [[sample("kml", "stops.kml")]],
      [[sample("epanet", "water.inp")]],
    ]) {
      await upload(page, ...files);
      await button(page, "More options").click();
      for (const [name, text] of Object.entries(fields)) {
        await page
          .locator("dialog")
          .getByRole("textbox", { name: RegExp(`^${name}`) })
          .fill(text);
        await page.keyboard.press("Tab");
      }
      await confirm(page);
      await page.getByLabel(CHEAPEST).check();
      await expectTotals(page, domsack("cheapest", files.find((name) => name.endsWith(".shp")) ?? files[0], ...flags));
    }
  });

  test("a street network serves along its streets, once their lengths are named", async () => {
    const nodes = [..."abcd"].map((id, index) => ({ id, lat: 54 + index / 1000, lon: 3 }));
    const edges = ["ab", "bc", "cd"].map(([source, target], index) => ({
      source,
      target,
      length: [100, 100, 900][index],
    }));
    const page = await solvedUi(["examples/figure-1.json"]);
    await upload(page, file("streets.json", JSON.stringify({ nodes, edges })));
    await enter(page.locator("dialog").getByLabel("Length along links"), "length");
    await enter(reachField(page), "250");
    await page.locator("dialog").waitFor({ state: "detached" });
    await expectTotals(page, { status: "optimal", cost: 2, served: 4 });
    expect(await names(page)).toContain("d");
    await button(page, "Add a site").click();
    expect(await page.getByRole("dialog").innerText()).toContain("Distances here run along your network");
  });

  test("a name that is markup or a formula stays text: in the page, the reports and the spreadsheets", async () => {
    const odd = ["<img src=x onerror=alert(1)>", "</script><script>alert(2)</script><!--", "=1+2"];
    const rows = odd.map((name, index) => `${name},${50 + index},8,${3 - index}`);
    const table = file("odd.csv", `name,lat,lon,population\n${rows.join("\n")}\n`);
    domsack("cheapest", table, "--within", "1km", "--report", file("odd.html"));
    const page = await solvedUi([table, "--within", "1km"]);
    expect(readFileSync(await download(page, "Plan as CSV"), "utf8")).not.toMatch(/(^|,)"?=/m);
    const sheets = Object.values(unzipSync(readFileSync(await download(page, "Plan for Excel"))));
    expect(Buffer.concat(sheets).toString()).not.toMatch(/<f[ >]/);

    for (const view of [page, await openReport(file("odd.html")), await openReport(await download(page, "Report"))]) {
      await eventually(() => names(view)).toEqual(odd);
      await select(view, "<img");
      await button(view, "Close").click();
      await eventually(async () => {
        await view.locator(".picture").hover();
        return view.getByRole("tooltip").allInnerTexts();
      }).toEqual([expect.stringContaining(odd[0])]);
      await view.locator(".picture").click();
      expect(await view.locator(".vertex-card h2").innerText()).toBe(odd[0]);
      expect(await view.locator("img[onerror]").count()).toBe(0);
    }
    expect(await figure(page, "served")).toBe(6);
  });
});
