// The site in the Firefox that is installed. Playwright drives only its own build, so Puppeteer does.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { launch } from "puppeteer-core";
import { root, which } from "../../scripts/lib/run.ts";
import { expect, test } from "../browser/harness/index.ts";
import { linkTo } from "../browser/harness/work.ts";

const executablePath = which("firefox") ?? which("firefox-esr");

test("the site works in Firefox", async ({ site }) => {
  test.skip(!executablePath, "skipped: Firefox is not installed");
  const browser = await launch({
    browser: "firefox",
    executablePath,
    defaultViewport: { width: 1440, height: 900 },
    // The site is at a numeric local address, and nothing else is to be reached.
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
    },
  });
  try {
    const page = await browser.newPage();
    const errors: unknown[] = [];
    page.on("pageerror", (error) => errors.push(error));
    const texts = (selector: string) =>
      page.$$eval(selector, (found) => found.map((element) => element.textContent).join("\n"));
    const shows = (selector: string, text: string | RegExp) =>
      expect.poll(() => texts(selector)).toMatch(text);
    const settled = () =>
      expect.poll(async () => (await page.$$("[aria-busy=true], .working")).length).toBe(0);

    await page.goto(site.url + (await linkTo({ grammar: "S -> S S | 'a'", sentence: "a a a" })));
    await shows("[aria-label=Result]", "2 trees");
    await page.focus("[aria-label=Sentence]");
    await page.keyboard.press("End");
    await page.keyboard.type(" a");
    await shows("[aria-label=Result]", "5 trees");

    await page.select("select[aria-label=Examples]", "english");
    await shows("[aria-label=Grammar]", "broad grammar");
    await page.reload();
    await shows("[aria-label=Grammar]", "broad grammar");
    await shows("[aria-label=Result]", "Accepted");
    await shows("[role=treeitem]", "VP");
    await settled();
    const colours = () =>
      page.$eval("canvas", (canvas) => {
        const pixels = canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height);
        return new Set(new Uint32Array(pixels?.data.buffer ?? new ArrayBuffer(0))).size;
      });
    await expect.poll(colours).toBeGreaterThan(5);
    if (process.env.SCREENSHOTS) {
      mkdirSync(join(root, "build/screenshots"), { recursive: true });
      await page.screenshot({ path: `${root}/build/screenshots/firefox.png` });
    }

    await page.click("[aria-label='Export tree']");
    await shows("dialog button", "Save PNG");
    await page.keyboard.press("Escape");
    for (const tab of await page.$$("[role=tab]")) {
      await tab.evaluate((element) => (element as HTMLElement).click());
      await shows("[role=tabpanel]", /\w/);
      await settled();
      expect(await texts("[role=alert]")).toBe("");
    }
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
