import type { Page } from "@playwright/test";
import {
  dataFile,
  expect,
  needsData,
  screenshots,
  seriousAxeFindings,
  test,
} from "./harness/index.ts";
import { resultLine, sentenceBox, settled } from "./harness/work.ts";

const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const node = (page: Page, name: string) =>
  region(page, "Best tree").getByRole("treeitem", { name, exact: true });

async function openExample(page: Page, id: string): Promise<void> {
  await page.goto("./");
  await page.getByLabel("Examples").selectOption(id);
}

test("a node shows its features, and a clash is named", async ({ page }) => {
  await openExample(page, "agreement");
  await expect(node(page, "artista")).toBeVisible();
  await node(page, "NP").first().click();
  const features = region(page, "Features");
  await expect(features.getByRole("term")).toHaveText(["AGR", "GEN", "NUM", "PER"]);
  await expect(features.getByRole("definition").nth(1)).toHaveText("fem");
  expect.soft(await seriousAxeFindings(page)).toEqual([]);
  await screenshots(page, "features-matrix");

  await sentenceBox(page).fill("el artista es famosa");
  await page.getByRole("tab", { name: /^Why no parse/ }).click();
  await expect(page.getByRole("tabpanel")).toContainText(
    "AGR.GEN is masc in the NP “el artista” and fem in the VP “es famosa”",
  );
  await screenshots(page, "features-clash", ["desktop"]);
});

test("a gap is linked to its filler, and the dial changes the edges only", async ({ page }) => {
  await openExample(page, "questions");
  await expect(node(page, "NP/NP")).toBeVisible();
  await expect(region(page, "Best tree").locator(".tree-link")).toHaveCount(1);
  await expect(region(page, "Best tree")).toContainText("is filled by “which map”");
  const positions = page.getByRole("list", { name: "Predictions" }).getByRole("button");
  await positions.nth(2).click();
  await expect(region(page, "Position 2")).toContainText(/Predicted before do: .*S\/NP/);
  await screenshots(page, "features-gap");

  await sentenceBox(page).fill("you think Ada draws the map");
  await page.getByRole("tab", { name: "Dial" }).click();
  const chart = region(page, "What the predictions rule out");
  // An empty NP and an empty PP at seven positions, two clauses and three verb phrases.
  await expect(chart).toContainText("19 ruled out");
  const table = page.getByRole("table", { name: "Edges and time across the dial" });
  await expect(table.getByRole("rowheader")).toHaveText(["none", "gaps", "all", "suggested"]);
  expect.soft(await seriousAxeFindings(page)).toEqual([]);
  await screenshots(page, "features-dial");

  await page.getByRole("radio", { name: "None" }).check();
  await expect(chart).toContainText(", 0 ruled out");
  await page.getByRole("button", { name: "Use this setting" }).click();
  await expect(page.getByRole("radio", { name: "4 chosen" })).toBeChecked();
  await expect(chart).toContainText("19 ruled out");
  await page.getByRole("checkbox", { name: "PP/PP" }).uncheck();
  await expect(chart).toContainText("12 ruled out");
  await expect(resultLine(page)).toContainText("1 tree");
});

test("the book's grammars and Alvey work", async ({ page }) => {
  needsData();
  await page.goto("./");
  for (const [name, good, bad] of [
    ["feat0", "Kim likes children", "this dogs walk"],
    ["feat1", "who do you claim that you like", "you like"],
    ["german", "ich folge den Katzen", "ich folge den Katze"],
    ["alvey", "which of the abbots is here", "the abbots sees kim"],
  ] as const) {
    await page.getByLabel("Open grammar").setInputFiles(dataFile(`nltk/${name}.fcfg`));
    await sentenceBox(page).fill(bad);
    await expect(resultLine(page)).toContainText("Rejected");
    await sentenceBox(page).fill(good);
    await expect(resultLine(page)).toContainText("1 tree");
    await settled(page);
    await node(page, good.split(" ")[0] ?? "").press("ArrowUp");
    await page.keyboard.press("Enter");
    await expect(region(page, "Features").getByRole("term")).not.toHaveCount(0);
  }
  await screenshots(page, "features-alvey", ["desktop"]);
  await page.getByRole("tab", { name: "Dial" }).click();
  await expect(page.getByRole("table", { name: "Categories built and used" })).toBeVisible();
  await screenshots(page, "features-alvey-dial", ["desktop"]);
});
