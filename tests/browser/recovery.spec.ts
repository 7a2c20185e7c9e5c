// Work that is too slow, too deep or fatal, and an engine that does not arrive.

import type { Page } from "@playwright/test";
import { expect, screenshot, test } from "./harness/index.ts";
import { grammarBox, linkTo, region, resultLine, sentenceBox } from "./harness/work.ts";

const CATALAN = "S -> S S | 'a'";
const ENDLESS = "a ".repeat(8000);

async function writeCatalan(page: Page) {
  await page.goto("./");
  await grammarBox(page).fill(CATALAN);
  await sentenceBox(page).fill("a a a a");
  await expect(resultLine(page)).toContainText("5 trees");
}

test("slow work shows progress, can be cancelled or typed over, and is not rerun on reload", async ({
  page,
}) => {
  await writeCatalan(page);
  await sentenceBox(page).fill(ENDLESS);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await screenshot(page, "working");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(resultLine(page)).toHaveText("Stopped");

  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await page.waitForFunction(() => localStorage.getItem("bitgrove.running"));
  await page.reload();
  await expect(page.getByText("stopped the parser last time")).toBeVisible();
  await expect(grammarBox(page)).toHaveText(CATALAN);
  await screenshot(page, "held");

  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  await sentenceBox(page).fill("a a a");
  await expect(resultLine(page)).toContainText("2 trees");
});

test("a crash is reported, is not repeated on reload, and loses nothing", async ({ page }) => {
  await writeCatalan(page);
  // The engine reads the clock in every parse, so a trap can be sprung from there.
  await page.workers()[0]?.evaluate(() => {
    performance.now = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await sentenceBox(page).fill("a a a a a");
  await expect(page.getByText("The parser crashed")).toBeVisible();
  await page.reload();
  await expect(resultLine(page)).toHaveText("Stopped");
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await expect(resultLine(page)).toContainText("14 trees");
});

test("a failed download of the engine is reported, and can be tried again", async ({ page }) => {
  await page.route("**/*.wasm", (route) => route.abort());
  await page.goto("./");
  await grammarBox(page).fill(CATALAN);
  await sentenceBox(page).fill("a a a a");
  await expect(page.getByRole("main")).toContainText("could not be downloaded");
  await screenshot(page, "no-engine");
  await page.unrouteAll();
  await page.getByRole("main").getByRole("button", { name: "Try again" }).click();
  await expect(resultLine(page)).toContainText("5 trees");
});

test("light work goes on when the engine for heavy work cannot be fetched", async ({ page }) => {
  await page.goto(await linkTo({ grammar: CATALAN, sentence: "a" }));
  await expect(resultLine(page)).toContainText("1 tree");
  await page.route("**/*.wasm", (route) => route.abort());
  await sentenceBox(page).fill("a ".repeat(120));
  await expect(page.getByRole("main")).toContainText("could not be downloaded");
  await sentenceBox(page).fill("a a a");
  await expect(resultLine(page)).toContainText("2 trees");
});

test("a tree 5,000 deep is drawn, and the keyboard goes beyond what is in sight", async ({
  page,
}) => {
  const rules = Array.from({ length: 5000 }, (_, at) => `A${at} -> A${at + 1}`);
  await page.goto(await linkTo({ grammar: `${rules.join("\n")}\nA5000 -> 'a'`, sentence: "a" }));
  await expect(resultLine(page)).toHaveText("Accepted, 1 tree");
  const nodes = region(page, "Best tree").getByRole("treeitem");
  await nodes.first().focus();
  expect(await nodes.count()).toBeLessThan(100);
  for (let depth = 0; depth < 30; depth++) await page.keyboard.press("ArrowDown");
  await expect(page.locator(":focus")).toHaveAccessibleName("A30");
  await expect(page.locator(":focus")).toBeInViewport();
  await screenshot(page, "deep");
});
