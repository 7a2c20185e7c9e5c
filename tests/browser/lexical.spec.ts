import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, screenshots, seriousAxeFindings, test } from "./harness/index.ts";
import { linkTo, region, resultLine, sentenceBox, settled } from "./harness/work.ts";

const grammar = readFileSync(
  new URL("../../www/tools/lexical/telescope.collins", import.meta.url),
  "utf8",
);
const sentence = "She saw the dog with the telescope.";

const word = (page: Page, name: RegExp) =>
  region(page, "Dependencies").getByRole("button", { name });

test("the three views show head words, and the beam is the user's", async ({ page }) => {
  await page.goto(await linkTo({ grammar, sentence }));
  await expect(resultLine(page)).toContainText("Accepted");
  const tree = region(page, "Best tree");
  await expect(tree.getByRole("treeitem", { name: /^VP.*head saw/ })).toBeVisible();
  await expect(tree.locator(".head-path")).toHaveAttribute("d", /^M/);
  await expect(region(page, "Forest")).toContainText("saw");
  await tree.getByRole("treeitem", { name: /^PP.*head with/ }).click();
  await expect(page.getByText("Product of these events")).toBeVisible();
  await screenshots(page, "lexical-explore");

  const beam = page.getByRole("group", { name: "Beam settings" });
  const kept = beam.getByText(/^Kept/);
  const before = await kept.innerText();
  await beam.getByRole("button", { name: "Switch all off" }).click();
  await expect(kept).not.toHaveText(before);
  await beam.getByLabel("Coarse").fill("7");
  await page.keyboard.press("Enter");
  await expect(beam.getByRole("alert")).toContainText("a probability");
  await beam.getByRole("button", { name: "Restore defaults" }).click();
  await expect(kept).toHaveText(before);
  await expect(beam.getByRole("alert")).toHaveCount(0);
});

test("one word moves an arc, events explain it, and head rules can be edited", async ({ page }) => {
  await page.goto(await linkTo({ grammar, sentence, tab: "heads" }));
  await expect(word(page, /^with.*mod of saw/)).toBeVisible();
  await sentenceBox(page).fill("She saw the dog with the collar.");
  await expect(word(page, /^with.*mod of dog/)).toBeVisible();
  await expect(region(page, "PCFG’s tree").getByRole("tree")).toBeVisible();

  await word(page, /^collar/).click();
  const levels = region(page, "Events").getByRole("table", { name: /its head word “collar”/ });
  await expect(levels.getByRole("rowheader")).toHaveText(["1", "2", "3", "Floor"]);
  await settled(page);
  expect(await seriousAxeFindings(page)).toEqual([]);
  await screenshots(page, "lexical-heads");

  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: "Download CoNLL-U" }).click();
  expect(readFileSync(await (await saving).path(), "utf8")).toContain(
    "5\twith\t_\tADP\tIN\t_\t4\tmod",
  );

  const table = page.getByRole("textbox", { name: "Table of head rules" });
  const rules = await table.inputValue();
  await table.fill("PP sideways NP");
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(region(page, "Head rules").getByRole("alert")).toContainText("no direction");
  await table.fill(rules.replace(/^PP.*/m, "PP left NP"));
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(word(page, /^with.*of collar/)).toBeVisible();
});

test("the lesson shows what it says", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("tab", { name: "Lessons" }).click();
  await page.getByRole("button", { name: /One word moves an attachment/ }).click();
  await expect(word(page, /^with.*mod of saw/)).toBeVisible();
  await page.getByRole("button", { name: /^Next/ }).click();
  await expect(word(page, /^with.*mod of dog/)).toBeVisible();
  await page.getByRole("button", { name: /^Next/ }).click();
  await expect(region(page, "Events")).toContainText("PP^NP");
});
