import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, screenshots, seriousAxeFindings, test } from "./harness/index.ts";
import { linkTo, resultLine, sentenceBox } from "./harness/work.ts";

const grammar = readFileSync("www/examples/attachment.pcfg", "utf8");
const EXERCISE = { grammar, sentence: "she saw the man", tab: "practice" };

const feedback = (page: Page) => page.getByRole("status", { name: "Feedback" });

async function answer(page: Page, cell: string, text: string): Promise<void> {
  const field = page.getByRole("textbox", { name: `Entries of cell ${cell}` });
  await field.fill(text);
  await field.press("Enter");
}

test("an exercise is solved with one mistake on the way", async ({ page }) => {
  await page.goto(await linkTo(EXERCISE));
  await page.getByRole("group", { name: "Symbols" }).getByRole("button", { name: "NP" }).click();
  await page.getByRole("button", { name: "Check" }).click();
  const early = {
    "1–2": "V",
    "2–3": "det",
    "3–4": "N",
    "0–2": "",
    "1–3": "",
    "2–4": "NP",
    "0–3": "",
  };
  for (const [cell, text] of Object.entries(early)) await answer(page, cell, text);

  await expect(page.getByRole("button", { name: "Show the answer" })).toHaveCount(0);
  await answer(page, "1–4", "");
  await expect(feedback(page)).toContainText("try the rule VP → V NP at split 2");
  await expect(page.locator('[data-span="2-4"]')).toHaveClass(/right/);
  await screenshots(page, "practice", ["projector", "phone"]);
  expect(await seriousAxeFindings(page)).toEqual([]);
  await answer(page, "1–4", "VP");
  await answer(page, "0–4", "S");
  await expect(feedback(page)).toContainText("The chart is complete. S is in cell 0–4");

  await page.getByRole("button", { name: "Another sentence" }).click();
  await expect(sentenceBox(page)).not.toHaveValue(EXERCISE.sentence);
  await expect(page.locator(".exercise-progress")).toContainText(/^0 of/);
  await expect(resultLine(page)).toContainText("Accepted");
  await sentenceBox(page).fill(EXERCISE.sentence);
  await expect(feedback(page)).toContainText("The chart is complete");
});

test("with probabilities, the answer comes after a hint", async ({ page }) => {
  await page.goto(await linkTo(EXERCISE));
  await page.getByLabel("With probabilities").check();
  await answer(page, "0–1", "NP 1/5");
  await expect(feedback(page)).toContainText("Cell 0–1 is right");
  await page.locator('[data-span="2-4"]').click();
  await answer(page, "2–4", "NP 0.21");
  await expect(feedback(page)).toContainText("NP is right, but its probability is not");
  await expect(feedback(page)).not.toContainText("0.126");
  await page.getByRole("button", { name: "Show the answer" }).click();
  await expect(page.locator('[data-span="2-4"]')).toContainText("NP 0.126, shown");
});

test("the worksheet and its key print on a page each, however full", async ({ page }) => {
  await page.goto(
    await linkTo({
      grammar: readFileSync("www/examples/english.pcfg", "utf8"),
      sentence: "the students read a book about grammar in the library",
      tab: "practice",
      tools: { "practice.probabilities": "asked" },
    }),
  );
  await expect(page.getByRole("list", { name: "Rules" })).toBeVisible();
  for (const format of ["A4", "Letter"]) {
    const pdf = (await page.pdf({ format })).toString("latin1");
    expect(pdf.match(/\/Type\s*\/Page\b/g), format).toHaveLength(2);
  }
  await page.evaluate(() => {
    window.print = () => dispatchEvent(new Event("beforeprint"));
  });
  const sheet = page.locator(".sheet");
  for (const [name, top] of [
    ["Print worksheet", /^0–10\s*$/],
    ["Print key", /ROOT 1.21 × 10⁻¹⁸/],
  ] as const) {
    await page.getByRole("button", { name }).click();
    await expect(sheet.locator('[data-span="0-10"]')).toHaveText(top);
    expect(await sheet.evaluate((one) => one.scrollHeight - one.clientHeight), name).toBe(0);
  }
});
