// What must hold in each tab, whoever adds one.

import type { Page } from "@playwright/test";
import { expect, seriousAxeFindings, test } from "./harness/index.ts";
import { linkTo, resultLine, settled } from "./harness/work.ts";

async function inEveryTab(page: Page, check: (title: string) => Promise<void>) {
  await settled(page);
  const tabs = await page.getByRole("tablist").first().getByRole("tab").all();
  expect(tabs.length).toBeGreaterThan(5);
  for (const tab of tabs) {
    await tab.click();
    await expect(page.getByRole("tabpanel").first()).not.toBeEmpty();
    await page.waitForLoadState("networkidle");
    await settled(page);
    await check(await tab.innerText());
  }
}

test("no tab or dialog has a serious axe finding, light or dark", async ({ page }) => {
  const findings: string[] = [];
  const audit = async (place: string) => {
    for (const colorScheme of ["dark", "light"] as const) {
      await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
      // Only contrast can differ between the two.
      const found = await seriousAxeFindings(
        page,
        colorScheme === "dark" ? ["color-contrast", "link-in-text-block"] : undefined,
      );
      findings.push(...found.map((finding) => `${place}, ${colorScheme}: ${finding}`));
    }
  };
  await page.goto("./");
  await expect(resultLine(page)).toContainText("2 trees");
  for (const dialog of ["Share", "Recent work", "Export tree", "Help"]) {
    await page.getByRole("button", { name: dialog, exact: true }).click();
    await expect(page.getByRole("dialog").locator("p, img").first()).toBeVisible();
    await audit(dialog);
    await page.keyboard.press("Escape");
  }
  await inEveryTab(page, audit);
  expect(findings).toEqual([]);
});

test("markup in symbols stays text in every tab, and no tab is wider than a phone", async ({
  page,
}) => {
  const [image, tag] = ["<img/src=x/onerror=alert`1`>", "<blink>"];
  const words = [image, "=1+1", "\\input"];
  const lexicon = words.map((word) => `${word}\t${tag} 1`).join("\n");
  const grammar = `1 ${image} ${image} ${image}\n1 ${image} ${tag}`;
  await page.setViewportSize({ width: 375, height: 740 });
  await page.goto(await linkTo({ name: tag, grammar, lexicon, sentence: words.join(" ") }));
  await expect(resultLine(page)).toContainText("2 trees");
  for (const text of [...words, tag]) {
    await expect(page.getByRole("region", { name: "Best tree" })).toContainText(text);
  }
  await inEveryTab(page, async (title) => {
    await expect(page.locator("blink, img[src^=x]"), title).toHaveCount(0);
    expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(375);
  });
});

test("nothing moves for a user who asks for reduced motion", async ({ page }) => {
  const longest = () =>
    page.evaluate(() => {
      const probe = Object.assign(document.createElement("div"), { className: "working" });
      document.body.append(probe);
      return Math.max(
        0,
        ...probe.getAnimations().map(({ effect }) => Number(effect?.getTiming().duration)),
      );
    });
  await page.goto("./");
  await expect(resultLine(page)).toContainText("2 trees");
  expect(await longest()).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  expect(await longest()).toBe(0);
});
