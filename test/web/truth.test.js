import { expect, test } from "vitest";
import { settled } from "./chromium.js";
import {
  button,
  confirm,
  enter,
  eventually,
  figure,
  file,
  inChromium,
  NEAR,
  names,
  PHONE,
  reachField,
  select,
  solvedUi,
  status,
  upload,
} from "./driver.js";

const effect = (page) => page.locator(".effect p").innerText();
const dialog = (page) => page.locator("dialog").innerText();

inChromium(() => {
  test("a typed number takes effect whole, or the old one stays beside the error", async () => {
    const page = await solvedUi([]);
    const type = async (id, text) => {
      await page.locator(id).selectText();
      await page.keyboard.type(text);
      await page.keyboard.press("Tab");
      await settled(page);
    };
    await type("#budget", "2.500.000");
    expect(await page.inputValue("#budget")).toBe("2,500,000");
    const served = await figure(page, "served");
    await type("#budget", "3x");
    expect([await page.locator("#budget-fault").innerText(), await figure(page, "served")]).toEqual([
      expect.stringContaining("still 2,500,000"),
      served,
    ]);
    await type("#within", "10min");
    expect(await page.locator("#within-fault").innerText()).toMatch(/is a time.*still 25km/);
    await button(page, "Reset the example").click();
    expect(await page.inputValue("#budget")).toBe("3,600,000");
  });

  test("a scroll that starts on the curve changes nothing, and a tap picks", async () => {
    const page = await solvedUi(NEAR, { ...PHONE, hasTouch: true, isMobile: true });
    const box = await page.locator(".chart svg").boundingBox();
    const [x, y] = [box.x + 0.8 * box.width, box.y + 100];
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", { x, y });
    for (let up = 10; up <= 60; up += 10) await touch("touchMove", { x, y: y - up });
    await touch("touchEnd");
    await eventually(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
    expect(await page.inputValue("#budget")).toBe("45");
    await page.locator(".chart svg").tap({ position: { x: 0.8 * box.width, y: 100 } });
    await eventually(() => page.inputValue("#budget")).not.toBe("45");
  });

  test("tables with columns of their own open, and known files say that their work is back", async () => {
    const page = await solvedUi(NEAR);
    const tables = [
      file("sites.csv", "Ort,Breite,Laenge\nA,50.1,8.1\nB,50.5,8.5\n"),
      file("places.csv", "name,N,E,population\np,50.1,8.11,tbc\nq,50.5,8.51,5\n"),
    ];
    const open = async () => {
      await upload(page, ...tables);
      await eventually(() => dialog(page)).toContain("Where are they?");
      for (const [table, columns] of [
        ["Sites", ["Breite", "Laenge"]],
        ["Places", ["N", "E"]],
      ]) {
        for (const [i, role] of ["lat", "lon"].entries())
          await page.getByRole("region", { name: table }).locator(`select[name=${role}]`).selectOption(columns[i]);
      }
      await eventually(() => dialog(page)).toMatch(/line 2: the demand "tbc"/);
      await reachField(page).fill("2,5km");
      await confirm(page);
      await settled(page);
    };
    await open();
    expect(await figure(page, "cost")).toBe(2);
    await enter(page.locator("#within"), "90km");
    await open();
    expect(await page.locator(".app > .status").innerText()).toMatch(
      /earlier work is back.*was 90km, and is now the 2.5km/s,
    );
  });

  test("an extract opens with sites and places of its own, and a click adds a site on its streets", async () => {
    const page = await solvedUi(NEAR);
    await upload(page, "test/fixtures/maps/riverton.osm.pbf");
    for (const [name, text] of [
      [/^Site tag/, "amenity=fire_station"],
      [/^Place tag/, "building"],
      [/^Reach/, "3min"],
    ])
      await enter(page.locator("dialog").getByRole("textbox", { name }), text);
    await page.locator("dialog").waitFor({ state: "detached" });
    await page.getByLabel("with what I have").check();
    await page.fill("#budget", "1");
    await settled(page);
    expect(await page.locator("footer").innerText()).toContain("OpenStreetMap contributors");
    await button(page, "Add a site").click();
    await page.keyboard.press("Enter");
    await button(page, "Require").click();
    await eventually(() => names(page)).toEqual(["New site 1"]);
    expect(await figure(page, "served")).toBeGreaterThan(10);
  });

  test("in Ireland, like is compared with like, and each way out works", async () => {
    const page = await solvedUi([]);
    const card = await select(page, "Dublin");
    expect(await card.innerText()).toMatch(/Site and place.*People/is);
    await button(card, "Exempt").click();
    await eventually(() => effect(page)).toMatch(/not exempt, the best plan serves (as many|[\d,]+ more)/);
    await page.keyboard.press("Escape");
    expect([await card.count(), await page.evaluate(() => document.activeElement.role)]).toEqual([0, "combobox"]);
    await button(page, "Clear all").click();

    await page.getByLabel("at least cost").check();
    await button(page, "Exempt all 12").click();
    await settled(page);
    await button(await select(page, (await names(page))[0]), "Forbid").click();
    await eventually(() => effect(page)).toMatch(/changes to the sites, (the best plan costs|no plan)/);
    await button(page, "Clear all").click();

    await page.fill("#serve", "90%");
    await page.fill("#size", "10");
    const ways = page.locator(".stage .status button");
    await eventually(() => ways.allTextContents()).toEqual(
      expect.arrayContaining([expect.stringMatching(/^Allow \d+ sites/), expect.stringMatching(/^Reach [34]\d km/)]),
    );
    await ways.last().click();
    await settled(page);
    expect(await status(page)).toContain("Proven best");
  });
});
