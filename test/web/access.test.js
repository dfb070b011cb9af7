// The page and the report for those who use a keyboard, a screen reader or a phone.
import { expect, test } from "vitest";
import { settled } from "./chromium.js";
import {
  button,
  CLINICS,
  download,
  enter,
  eventually,
  expectAccessible,
  expectTotals,
  inChromium,
  names,
  openReport,
  PHONE,
  select,
  solvedUi,
  status,
  tabTo,
} from "./driver.js";

inChromium(() => {
  test.each([
    ["wide and light", {}],
    ["on a phone and dark", PHONE],
  ])("axe finds no serious fault, and nothing overflows, %s", async (_, options) => {
    const page = await solvedUi([...CLINICS, "--within", "1.2km"], options);
    await expectAccessible(page);
    await enter(page.getByLabel("Name of the scenario"), "First");
    await page.getByLabel("with what I have").check();
    await button(await select(page, "Upland"), "Require").click();
    await settled(page);
    await expectAccessible(page);
    await button(page, "Close").click();
    for (const name of ["Download", "Compare", "Street map", "Open", "Review the columns"]) {
      await button(page, name).click();
      if (name === "Review the columns") await page.locator(".sample").first().waitFor();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
    await expectAccessible(await openReport(await download(page, "Report"), options));
  });

  test("a plan is made, changed, compared and downloaded by keyboard alone", async () => {
    const page = await solvedUi([...CLINICS, "--within", "1.2km"]);
    const search = page.getByRole("combobox", { name: /^Find a/ });
    await tabTo(page.getByLabel("at least cost"), "ArrowDown");
    await tabTo(page.locator("#budget"), "Control+a", ..."50");
    await expectTotals(page, { status: "optimal", cost: 45, served: 5100 });
    await tabTo(page.getByLabel("Name of the scenario"), ..."One", "Enter");

    await tabTo(search, ..."mill", "Enter");
    await tabTo(button(page, "Forbid"), "Space");
    await expectTotals(page, { status: "optimal", cost: 50, served: 2600 });

    await tabTo(search, ..."birch", "Enter");
    await tabTo(button(page, "Add a site"), "Enter", "Enter");
    await eventually(() => names(page)).toEqual(["New site 1"]);
    const scale = () => page.locator(".scale").evaluate((bar) => bar.textContent + bar.style.width);
    const before = await scale();
    await tabTo(page.locator(".picture"), "+");
    await eventually(scale).not.toBe(before);

    await tabTo(button(page, "Compare"), "Enter");
    await page.getByRole("dialog").waitFor();
    await page.keyboard.press("Escape");
    await eventually(() => page.evaluate(() => document.activeElement.textContent)).toBe("Compare");
    await settled(page);
    expect(await status(page)).toContain("Proven best");
    const saved = page.waitForEvent("download");
    await tabTo(button(page, "Download"), "Enter", "ArrowDown", "Enter");
    expect((await saved).suggestedFilename()).toBe("sites-places-most-served-1-2km-budget-50-what-if-report.html");
  });
});
