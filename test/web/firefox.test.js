// One journey in a second browser, driven by WebDriver BiDi.
import { existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, workspace } from "../cli/support.js";
import { startUi } from "./chromium.js";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "firefox-esr"))
  .find(existsSync);

test.runIf(executablePath || process.env.DOMSACK_REQUIRE_TOOLS)("from files to a downloaded report", async () => {
  const space = workspace();
  const { url, stop } = await startUi();
  onTestFinished(stop);
  const extraPrefsFirefox = { "browser.download.folderList": 2, "browser.download.dir": space.folder };
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setViewport({ width: 1280, height: 800 });
  const click = (text) => page.locator(`button::-p-text(${text})`).click();
  await page.goto(url);
  await page.waitForSelector("main canvas");
  await click("Open");
  await (await page.waitForSelector(".drop-zone input")).uploadFile(
    ...["sites", "places"].map((name) => join(ROOT, `examples/clinics/${name}.csv`)),
  );
  await (await page.waitForSelector('[id="--within"]')).type("2km\n");
  await page.waitForFunction(
    () =>
      document.querySelector("h1").textContent.includes("sites.csv") &&
      document.querySelector('[data-answered="true"][data-solving="false"] canvas'),
  );
  await click("Download");
  await click("Report");
  const report = () =>
    readdirSync(space.folder)
      .filter((name) => name.endsWith("report.html"))
      .map(space.read)
      .join();
  await expect.poll(report, { timeout: 30_000 }).toMatch(/Mill Lane.*<\/html>/s);
});
