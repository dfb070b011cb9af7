// What the tests of the page do as a user would, in Chromium, on what is built in dist/.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { afterAll, afterEach, beforeAll, describe, expect } from "vitest";
import { chromiumPath, launch, settled, startUi } from "./chromium.js";

export const PHONE = { viewport: { width: 360, height: 700 }, colorScheme: "dark" };
export const CLINICS = ["--sites", "examples/clinics/sites.csv", "--places", "examples/clinics/places.csv"];

export const NEAR = [...CLINICS, "--within", "2km", "-b", "45"];

let browser;
let folder;
let cleanUps = [];
/** Script errors, alerts, policy violations and requests to other hosts. No test may leave any. */
let mishaps = [];

export function inChromium(tests) {
  const skipped = !chromiumPath && process.env.DOMSACK_REQUIRE_TOOLS !== "1";
  if (skipped) console.warn("The tests of the page are skipped: there is no Chromium on PATH.");
  describe.skipIf(skipped)("in Chromium", () => {
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), "domsack-web-"));
      browser = await launch();
    });
    afterEach(async () => {
      const seen = mishaps;
      for (const cleanUp of cleanUps.reverse()) await cleanUp();
      [cleanUps, mishaps] = [[], []];
      expect(seen).toEqual([]);
    });
    afterAll(async () => {
      await browser?.close();
      rmSync(folder, { recursive: true, force: true });
    });
    tests();
  });
}

export function afterTest(cleanUp) {
  cleanUps.push(cleanUp);
}

export function file(name, content) {
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export const domsack = (...args) => JSON.parse(spawnSync(process.execPath, ["dist/cli.cjs", ...args, "--json"]).stdout);

/** In a browser that has stored nothing. `before` runs ahead of the page's scripts, and `mock` may be asked too. */
export async function visit(url, { before, mock = url, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  afterTest(() => context.close());
  if (before) await context.addInitScript(before);
  const page = await context.newPage();
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("dialog", (dialog) => mishaps.push(`alert ${dialog.message()}`) && dialog.dismiss());
  page.on("console", (message) => /Content Security/i.test(message.text()) && mishaps.push(message.text()));
  page.on("request", (request) => {
    if (![url, mock, "data:", "blob:"].some((start) => request.url().startsWith(start))) mishaps.push(request.url());
  });
  await page.goto(url);
  return page;
}

export const openReport = (path, options) => visit(pathToFileURL(path).href, options);

export async function ui(args, options) {
  const { url, stop } = await startUi(args);
  afterTest(stop);
  return visit(url, options);
}

export async function solvedUi(args, options) {
  const page = await ui(args, options);
  await settled(page);
  return page;
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const reachField = (page) => page.locator("dialog").getByRole("textbox", { name: /^Reach/ });
export const status = (page) => page.locator(".stage .status").innerText();
export const names = (page) => page.locator(":is(.workspace .plan, .sites-list) tbody th").allTextContents();
export const numberIn = (text) => Number(text.replaceAll(",", ""));
export const figure = async (page, name) => numberIn(await page.locator(`[data-figure=${name}] .value`).innerText());
export const eventually = (read) => expect.poll(read, { timeout: 30_000 });

async function expectProven(page, expected, figures) {
  await settled(page);
  expect(expected.status).toBe("optimal");
  expect(await status(page)).toContain("Proven best");
  for (const name of figures) expect(await figure(page, name), name).toBe(expected[name]);
}

/** The very plan that `solve` gave. */
export async function expectAnswer(page, expected) {
  await expectProven(page, expected, ["profit", "cost"]);
  expect((await names(page)).sort()).toEqual(expected.vertices.toSorted());
}

/** A plan as good as the one that `cheapest` or `coverage` gave. */
export function expectTotals(page, expected) {
  return expectProven(page, expected, expected.served === undefined ? ["cost"] : ["cost", "served"]);
}

export async function upload(page, ...files) {
  await button(page, "Open").click();
  await page.setInputFiles(".drop-zone input", files);
}

/** Until the dialog is gone, what is settled is the problem that was open before. */
export async function confirm(page) {
  await button(page, "Solve").click();
  await page.locator("dialog").waitFor({ state: "detached" });
}

export async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

export async function select(page, name) {
  await enter(page.getByRole("combobox", { name: /^Find a/ }), name);
  return page.getByRole("region", { name: "Selected" });
}

export async function download(page, item) {
  await button(page, "Download").click();
  const choice = page.locator(".menu li").getByRole("button", { name: RegExp(`^${item}`) });
  const [saved] = await Promise.all([page.waitForEvent("download"), choice.click()]);
  const path = file(saved.suggestedFilename());
  await saved.saveAs(path);
  return path;
}

export const keeping = (page) => page.locator(".keeping").innerText();
export const scenarios = (page) => page.locator(".named .clip").allTextContents();
export const keep = (page, name) => enter(page.getByLabel("Name of the scenario"), name);

export async function reload(page) {
  await page.waitForSelector('[data-saving="false"]');
  await page.reload();
  await settled(page);
}

export async function forget(page) {
  await button(page, "Forget").click();
  await button(page, "Forget for good").click();
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
}

/** Presses Tab until the control has the focus, and then the keys. */
export async function tabTo(control, ...keys) {
  const { keyboard } = control.page();
  for (let presses = 0; !(await control.evaluate((element) => element === document.activeElement)); presses++) {
    expect(presses, `${control} cannot be reached`).toBeLessThan(80);
    await keyboard.press("Tab");
  }
  for (const key of keys) await keyboard.press(key);
}
