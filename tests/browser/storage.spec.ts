import type { Page } from "@playwright/test";
import { expect, screenshots, test } from "./harness/index.ts";
import { grammarBox, linkTo, openFile, resultLine, sentenceBox } from "./harness/work.ts";

const MINE = "Mine -> Mine Mine | 'm'";
const THEIRS = { name: "Theirs", grammar: "Theirs -> 't' 't'", sentence: "t t" };

async function writeMine(page: Page) {
  await page.goto("./");
  await grammarBox(page).fill(MINE);
  await sentenceBox(page).fill("m m m m");
}

async function expectMine(page: Page) {
  await expect(grammarBox(page)).toHaveText(MINE);
  await expect(resultLine(page)).toContainText("5 trees");
}

test("work survives an instant reload, and opening something else can be undone", async ({
  page,
}) => {
  await writeMine(page);
  await page.reload();
  await expectMine(page);

  await page.getByLabel("Examples").selectOption("anbn");
  await expect(sentenceBox(page)).toHaveValue("a a a b b b");
  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await expectMine(page);

  await openFile(page, "theirs.cfg", THEIRS.grammar);
  await expect(grammarBox(page)).toHaveText(THEIRS.grammar);
  await page.reload();
  await expect(grammarBox(page)).toHaveText(THEIRS.grammar);
  await page.getByRole("button", { name: "Recent work" }).click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(3);
  await screenshots(page, "recent");
  await page.getByRole("button", { name: "Open PP attachment" }).click();
  await expectMine(page);
});

test("a grammar too large for localStorage survives a reload", async ({ page }) => {
  await page.goto("./");
  await openFile(page, "large.cfg", `${MINE}\n${`# ${"padding ".repeat(100)}\n`.repeat(7000)}`);
  await sentenceBox(page).fill("m m m m");
  await expect(resultLine(page)).toContainText("5 trees");
  await page.reload();
  await expect(resultLine(page)).toContainText("5 trees");
});

test("a link, even an edited or a damaged one, leaves the user's work alone", async ({
  page,
  context,
}) => {
  const link = await linkTo(THEIRS);
  await writeMine(page);
  await page.goto(link);
  await expect(grammarBox(page)).toHaveText(THEIRS.grammar);
  await page.getByRole("button", { name: "Back to my work" }).click();
  await expectMine(page);

  const tab = await context.newPage();
  await tab.goto(link);
  await sentenceBox(tab).fill("t t t");
  await tab.reload();
  await expect(sentenceBox(tab)).toHaveValue("t t t");

  const third = await context.newPage();
  await third.goto(link.slice(0, -9));
  await expect(third.getByRole("alert")).toContainText("damaged or cut short");
  await expectMine(third);
});

test("two tabs each keep their own version", async ({ page, context }) => {
  await writeMine(page);
  const other = await context.newPage();
  await other.goto("./");
  await expectMine(other);
  await grammarBox(other).fill(THEIRS.grammar);
  await expect(page.getByRole("alert")).toContainText("another tab");
  await Promise.all([page.reload(), other.reload()]);
  await expectMine(page);
  await expect(grammarBox(other)).toHaveText(THEIRS.grammar);
});

test("full storage is reported, and saving resumes when there is room", async ({ page }) => {
  await page.goto("./");
  await expect(resultLine(page)).toContainText("2 trees");
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(`${key}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await grammarBox(page).fill(MINE);
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await page.evaluate(() => localStorage.clear());
  await sentenceBox(page).fill("m m m m");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.reload();
  await expectMine(page);
});

test("forbidden storage is reported, and the work can be saved as a file", async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
      Object.defineProperty(window, name, { get });
    }
  });
  await writeMine(page);
  await expectMine(page);
  await expect(page.getByRole("alert")).toContainText("forbids storage");
  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save as a file" }).click();
  const file = await (await saving).path();

  await grammarBox(page).fill(THEIRS.grammar);
  await page.getByLabel("Open grammar").setInputFiles(file);
  await expectMine(page);
});
