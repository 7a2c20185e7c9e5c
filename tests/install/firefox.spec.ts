// The site in the Firefox that is installed, driven over WebDriver BiDi.

import { firefox } from "@playwright/test";
import { which } from "../../scripts/lib/run.ts";
import { expect, screenshot, test } from "../browser/harness/index.ts";
import { grammarBox, linkTo, resultLine, sentenceBox, settled } from "../browser/harness/work.ts";

const executablePath = which("firefox") ?? which("firefox-esr");

test("the site works in Firefox", async ({ site }) => {
  test.skip(!executablePath, "skipped: Firefox is not installed");
  const browser = await firefox.launch({
    channel: "moz-firefox",
    executablePath,
    args: [],
    // The site is at a numeric local address, and nothing else is to be reached.
    firefoxUserPrefs: {
      "network.dns.disabled": true,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
    },
  });
  const page = await browser.newPage();
  const errors: Error[] = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(site.url + (await linkTo({ grammar: "S -> S S | 'a'", sentence: "a a a" })));
  await expect(resultLine(page)).toContainText("2 trees");

  await page.getByLabel("Examples").selectOption("english");
  await sentenceBox(page).fill("I saw her duck");
  await page.reload();
  await expect(grammarBox(page)).toContainText("broad grammar");
  await settled(page);
  for (const name of ["Forest", "Best tree"]) {
    await expect(page.getByRole("region", { name })).toContainText("duck");
  }
  const colours = await page
    .locator("canvas")
    .first()
    .evaluate((canvas: HTMLCanvasElement) => {
      const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
      return new Set(new Uint32Array(pixels?.data.buffer ?? new ArrayBuffer(0))).size;
    });
  expect(colours).toBeGreaterThan(5);
  await screenshot(page, "firefox");

  await page.getByRole("button", { name: "Export tree" }).click();
  await expect(page.getByRole("button", { name: "Save PNG" })).toBeVisible();
  await page.keyboard.press("Escape");
  for (const tab of await page.getByRole("tablist").first().getByRole("tab").all()) {
    await tab.click();
    await expect(page.getByRole("tabpanel").first()).not.toBeEmpty();
    await settled(page);
  }
  expect(errors).toEqual([]);
  await browser.close();
});
