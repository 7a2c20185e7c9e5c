import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, screenshots, seriousAxeFindings, test } from "./harness/index.ts";

const sample = readFileSync(
  new URL("../../www/tools/treebank/harbour.ptb", import.meta.url),
  "utf8",
);

function file(name: string, text: string) {
  return { name, mimeType: "text/plain", buffer: Buffer.from(text) };
}

const lab = (page: Page) => page.getByRole("status", { name: "Lab" });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test("trains from a file, reads a score, and parses an unknown word", async ({ page }) => {
  await page.goto("./");
  await button(page, "Open treebank").setInputFiles(file("town.mrg", sample));
  await expect(lab(page)).toHaveText(/^tuned: F1 [89]\d\.\d\d on 30 sentences\.$/);
  await expect(page.getByRole("region", { name: "Trees" })).toContainText("town.mrg: 120 trees");

  await expect(
    page.getByRole("tree", { name: "Guess" }).getByRole("treeitem", { name: /wrong$/ }),
  ).not.toHaveCount(0);
  await expect(
    page.getByRole("tree", { name: "Gold" }).getByRole("treeitem", { name: /missing$/ }),
  ).not.toHaveCount(0);
  await expect(
    page.getByRole("table", { name: "By label" }).getByRole("rowheader").first(),
  ).toHaveText("NP");
  expect(await seriousAxeFindings(page)).toEqual([]);

  await button(page, "Explore this sentence").scrollIntoViewIfNeeded();
  await screenshots(page, "treebank-run");

  await page.getByRole("textbox", { name: "Sentence" }).fill("The captain wasn't glimbing.");
  await expect(page.getByRole("status", { name: "Result" })).toContainText("Accepted");
  const nodes = page.getByRole("region", { name: "Best tree" }).getByRole("treeitem");
  await expect(nodes).toContainText(["ROOT", "n't", "VBG", "glimbing"]);
  await button(page, "Explore this model").click();
  await page.getByLabel("Annotated labels").check();
  await expect(nodes).toContainText(["VP~finite^S"]);
  await screenshots(page, "treebank-model");
});

test("the sample compares models, draws a curve and asks why not", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("tab", { name: "Treebank" }).click();
  await expect(page.getByRole("region", { name: "Trees" })).toContainText("model-labelled");
  await screenshots(page, "treebank-empty");

  await button(page, "Compare the four models").click();
  await expect(lab(page)).toHaveText("Compared 4 models.");
  const runs = page.getByRole("table", { name: "Scores of each run" }).getByRole("rowheader");
  await expect(runs).toHaveText(["1. plain", "2. parent", "3. tuned", "4. collins"]);

  await page.getByRole("radio", { name: "parent" }).check();
  await page.getByText("Switches", { exact: true }).click();
  await page.getByRole("checkbox", { name: "VP split" }).check();
  await button(page, "Draw a learning curve").click();
  await expect(lab(page)).toHaveText("The learning curve of parent + VP split is drawn.");
  const sizes = page.getByRole("region", { name: "Learning curve" }).getByRole("rowheader");
  await expect(sizes).toHaveText(["8", "15", "30", "60", "120"]);

  await screenshots(page, "treebank-compared");

  await button(page, "1. plain").click();
  await button(page, "Why not this gold tree?").click();
  await expect(page.getByRole("tab", { name: /why not/i })).toHaveAttribute(
    "aria-selected",
    "true",
  );
  await expect(page.getByRole("tabpanel")).toContainText(/probab|likel|lacks/);
});

test("a broken file is named, a dropped one is taken, and long work can be cancelled", async ({
  page,
}) => {
  await page.goto("./");
  await page.getByLabel("Open treebank").setInputFiles(file("bad.mrg", "(S (NN a))\n(S (NN b)\n"));
  await expect(lab(page)).toContainText("bad.mrg, line 2, column 1: this bracket is never closed");

  const long = `(S ${"(NP (DT the) (NN dog)) (VBD saw) ".repeat(30)})\n`.repeat(2000);
  const dataTransfer = await page.evaluateHandle(
    (texts) => {
      const transfer = new DataTransfer();
      for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
      return transfer;
    },
    { "train.ptb": sample, "dev.ptb": long },
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await expect(page.getByText(/^Scoring tuned: \d+ of 2000$/)).toBeVisible();
  await page.locator(".lab-controls").getByRole("button", { name: "Cancel" }).click();
  await expect(lab(page)).toHaveText("Stopped.");

  await button(page, "Hold out instead").click();
  await expect(page.getByRole("region", { name: "Trees" })).toContainText("one in 5");
  await button(page, "Train and score").click();
  await expect(lab(page)).toContainText("on 30 sentences");
});
