import type { Page } from "@playwright/test";
import { expect, screenshot, seriousAxeFindings, test } from "./harness/index.ts";
import { grammarBox, resultLine, sentenceBox, settled } from "./harness/work.ts";

/** What the views must show for a page's text to be true, by title and page. */
const EXPECTED: Record<string, string[]> = {
  Recognition: [
    "nothing is in it yet",
    "so NP goes into cell 0–1",
    "NP → Det N joins",
    "so S goes into cell 0–4",
    "so the sentence is rejected",
    "0 of 15 cells",
  ],
  "Ambiguity and the forest": [
    "a second way to build the VP",
    "2 trees",
    "5 trees",
    "Nothing above uses S",
    "Node 2 is VP",
  ],
  Viterbi: ["with 0.2", "with 0.126", "0.000457 beats", "got its 0.000457", "0 of 10 cells"],
  "Normal form": ["S → Name", "S0 → S", "T_open → '('", "X1 → T_open List", "List → ε", "0.42"],
  "Why bits are fast": [
    "At split 3, “the garden party” has NP",
    "The AND leaves bits 3 and 4",
    "sets N, Nom and NP in cell 1–2",
    "1.6 : 1",
    "8.8 : 1",
  ],
};

const banner = (page: Page) => page.getByRole("region", { name: "Lesson" });

test("every lesson pages through, and gives the user's work back", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto("./");
  await sentenceBox(page).fill("the dog saw a hill");
  await page.getByRole("tab", { name: "Lessons" }).click();
  const lessons = page.getByRole("list", { name: "Lessons" }).getByRole("button");
  await expect(lessons.first()).toBeVisible();
  const titles = await lessons.locator(".lesson-title").allInnerTexts();
  expect(titles.slice(0, 5)).toEqual(Object.keys(EXPECTED));

  for (const [number, title] of titles.entries()) {
    const pages = Number(/(\d+) pages/.exec(await lessons.nth(number).innerText())?.[1]);
    await lessons.nth(number).click();
    for (let index = 0; index < pages; index++) {
      const place = `${title}, page ${index + 1}`;
      await expect(banner(page)).toContainText(`${index + 1} of ${pages}`);
      await expect(page.getByRole("tabpanel").first(), place).toContainText(
        EXPECTED[title]?.[index] ?? /\w/,
      );
      await settled(page);
      await expect(resultLine(page), place).toContainText(/Accepted|Rejected/);
      await expect(page.locator(".callout.error"), place).toHaveCount(0);
      await screenshot(page, `lesson-${number + 1}-${index + 1}`);
      if (number + index === 0) expect(await seriousAxeFindings(page)).toEqual([]);
      // The focus starts on the button that turns the page, and stays there.
      await page.keyboard.press("Enter");
    }
    await expect(banner(page)).toHaveCount(0);
    await expect(sentenceBox(page)).toHaveValue("the dog saw a hill");
  }
});

test("turning back restores a page, and opening other work ends the lesson", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("tab", { name: "Lessons" }).click();
  await page.getByRole("button", { name: /^Normal form/ }).click();
  await page.getByRole("button", { name: "Next page" }).click();
  await expect(banner(page)).toContainText("2 of");
  await sentenceBox(page).fill("x");
  await page.getByRole("button", { name: "Previous page" }).click();
  await expect(sentenceBox(page)).toHaveValue("( x ( ) y )");

  await page.getByRole("combobox", { name: "Examples" }).selectOption({ label: "Catalan growth" });
  await expect(banner(page)).toHaveCount(0);
  await page.getByRole("tab", { name: "Lessons" }).click();
  await page.getByRole("button", { name: /^Viterbi/ }).click();
  await page.getByRole("button", { name: "Leave the lesson" }).click();
  await expect(grammarBox(page)).toContainText("kitchen");
});
