// The main job, end to end: a grammar and a sentence in; chart, forest and best tree out.

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { dataFile, expect, needsData, screenshot, screenshots, test } from "./harness/index.ts";
import {
  chartPixels,
  drawnTree,
  grammarBox,
  region,
  resultLine,
  sentenceBox,
  settled,
} from "./harness/work.ts";

const lines = (name: string) => readFileSync(dataFile(name), "utf8").split("\n");
const details = (page: Page) => page.getByRole("complementary", { name: "Selection" });
const cell = (page: Page, span: string) => region(page, "Chart").getByRole("row", { name: span });

const BY_THE_VERB =
  "(S (NP she) (VP (VP (V saw) (NP (Det the) (N man))) (PP (P with) (NP (Det a) (N telescope)))))";
const BY_THE_NOUN =
  "(S (NP she) (VP (V saw) (NP (NP (Det the) (N man)) (PP (P with) (NP (Det a) (N telescope))))))";

async function open(page: Page) {
  await page.goto("./");
  await expect(resultLine(page)).toHaveText("Accepted, 2 trees");
}

/** Selects the top cell by keyboard, which lists its symbols. */
async function listTopCell(page: Page) {
  await region(page, "Chart").getByRole("application").press("Enter");
}

test("an example opens parsed, and edits reach all three views", async ({ page }) => {
  await open(page);
  // Scripts find these by a part of the name too, so no other name may hold one.
  const names = { textbox: ["Grammar", "Sentence"], region: ["Chart", "Forest", "Best tree"] };
  for (const role of ["textbox", "region"] as const) {
    for (const name of names[role]) await expect(page.getByRole(role, { name })).toHaveCount(1);
  }
  for (const name of ["Open grammar", "Open treebank"]) {
    await expect(page.getByLabel(name)).toHaveAttribute("type", "file");
  }
  await expect.poll(() => drawnTree(page)).toBe(BY_THE_VERB);
  await expect(region(page, "Best tree")).toContainText("p = 9.14 × 10⁻⁵");
  await expect(
    region(page, "Forest").getByRole("button", { name: "ambiguous" }),
  ).toHaveAccessibleName("VP 1–7, ambiguous, 2 ways");
  await expect(cell(page, "0–4")).toContainText("S (in no parse)");
  await expect(cell(page, "2–7")).toContainText("NP (in some parse)");
  await expect(cell(page, "1–4")).toContainText("VP (in the tree)");
  await expect.poll(() => chartPixels(page, "useful")).toBeGreaterThan(20);
  await expect(page.getByTitle("The time of each phase")).toHaveText(/grammar .*tree .*count /);
  await screenshots(page, "first", ["desktop", "projector", "phone"]);

  await grammarBox(page).locator(".cm-line", { hasText: /^VP/ }).click();
  await page.keyboard.press("Home");
  await page.keyboard.press("Shift+End");
  await page.keyboard.insertText("VP -> V NP [1.0]");
  await expect(resultLine(page)).toHaveText("Accepted, 1 tree");
  await expect.poll(() => drawnTree(page)).toBe(BY_THE_NOUN);
  await expect(region(page, "Forest").getByRole("button", { name: "ambiguous" })).toHaveCount(0);
  await expect(cell(page, "2–7")).toContainText("NP (in the tree)");
  await expect.poll(() => chartPixels(page, "useful")).toBe(0);

  await sentenceBox(page).fill("she saw the cat");
  await expect(resultLine(page)).toHaveText("Rejected, 0 trees");
  await expect(page.getByText("The grammar lacks cat")).toBeVisible();
  await expect(region(page, "Forest")).toContainText("the forest is empty");
  await screenshot(page, "rejected");

  await grammarBox(page).fill("S -> 'a' |\nS -> 'b");
  await expect(resultLine(page)).toHaveText("Grammar error");
  await screenshot(page, "error");
  await grammarBox(page).fill("S -> A A\nA -> 'a' | 'a' 'a'");
  await sentenceBox(page).fill("a a a");
  await expect(resultLine(page)).toHaveText("Accepted, 2 trees");
});

test("the views share one selection, and one tree", async ({ page }) => {
  await open(page);
  await listTopCell(page);
  await details(page).getByRole("button", { name: "S , in the tree, 9.14 × 10⁻⁵" }).click();
  await expect(details(page)).toContainText("posterior 1. Built in 1 way");

  await region(page, "Forest").getByRole("button", { name: "ambiguous" }).click();
  const analyses = details(page).getByRole("list", { name: "Analyses" }).getByRole("button");
  await expect(analyses).toHaveText([/VP 1–4 PP 4–7/, /V 1–2 NP 2–7/]);
  await analyses.last().click();
  await expect(page.locator(".chart-mark.left, .chart-mark.right")).toHaveCount(2);
  await expect(region(page, "Best tree").locator(".highlights .category")).toHaveCount(1);
  await expect(grammarBox(page).locator(".lit").first()).toContainText("V");
  await screenshots(page, "selection", ["desktop", "phone"]);
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: "Next tree" }).click();
  await expect.poll(() => drawnTree(page)).toBe(BY_THE_NOUN);
  await expect(region(page, "Best tree")).toContainText("it has NP 2–7 and lacks VP 1–4");
  await expect(cell(page, "2–7")).toContainText("in the tree");
  await expect(page.getByRole("button", { name: "Next tree" })).toBeDisabled();

  await region(page, "Forest").getByRole("button", { name: "VP 1–7 → VP PP" }).press("Enter");
  await expect.poll(() => drawnTree(page)).toBe(BY_THE_VERB);
});

test("each layout puts its cells where a course would, for pointer and keyboard", async ({
  page,
}) => {
  await open(page);
  const chart = region(page, "Chart").getByRole("application");
  // The cells at which two presses of ↓ and one of → arrive, from the whole sentence's.
  const reached = { pyramid: "1–6", matrix: "2–7", rows: "1–6" };
  const places: Record<string, number> = {};
  for (const [layout, span] of Object.entries(reached)) {
    await page.getByLabel("Chart layout").selectOption(layout);
    await page.keyboard.press("Escape");
    await sentenceBox(page).focus();
    await listTopCell(page);
    const [whole, top] = [
      await chart.boundingBox(),
      await page.locator(".chart-mark.pointed").boundingBox(),
    ];
    if (!whole || !top) throw new Error("the chart is not drawn");
    places[layout] = Math.floor((3 * (top.x + top.width / 2 - whole.x)) / whole.width);
    for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "Enter"]) await chart.press(key);
    await expect(details(page).getByRole("heading")).toContainText(span);
    await page.mouse.click(top.x + top.width / 2, top.y + top.height - 4);
    await expect(details(page).getByRole("heading")).toContainText("0–7");
    await screenshot(page, `layout-${layout}`);
    await page.mouse.move(0, 0);
  }
  expect(places).toEqual({ rows: 0, pyramid: 1, matrix: 2 });
});

test("every example parses its first sentence, and a long one can be replaced", async ({
  page,
}) => {
  await open(page);
  const menu = page.getByLabel("Examples");
  const titles = await menu.locator("optgroup option").allTextContents();
  expect(titles.length).toBeGreaterThanOrEqual(8);
  for (const label of [...titles.slice(1), "Broad English"]) {
    await menu.selectOption({ label });
    await expect(page.getByText(`Opened ${label}.`)).toBeVisible();
    await expect(resultLine(page), label).toHaveText(/Accepted, .* trees?/);
    await screenshot(page, `example-${label}`);
  }
  await grammarBox(page).fill("S -> S S | 'a'");
  await sentenceBox(page).fill("a a a a a");
  await expect(resultLine(page)).toHaveText("Accepted, 14 trees");
  await expect(grammarBox(page)).toHaveText("S -> S S | 'a'");
});

test("files that are dropped are told apart by what they hold", async ({ page }) => {
  await open(page);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["she\tN 1\nsleeps\tV 1\n"], "one.txt"));
    dataTransfer.items.add(new File(["1 S N V\n"], "two.txt"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await expect(page.getByText("Opened two.txt")).toBeVisible();
  await sentenceBox(page).fill("she sleeps");
  await expect.poll(() => drawnTree(page)).toBe("(S (N she) (V sleeps))");
});

test("gum.gram with gum.lex parses 40 words to the expected score", async ({ page }) => {
  needsData();
  const sentences = lines("gum/sentences.txt");
  const at = sentences.findIndex((line) => line.split(" ").length === 40);
  const sentence = sentences[at] ?? "";
  await open(page);
  await page
    .getByLabel("Open grammar")
    .setInputFiles(["gum/gum.lex", "gum/gum.gram"].map(dataFile));
  await sentenceBox(page).fill(sentence);
  await expect(resultLine(page)).toHaveText("Accepted, infinitely many trees");
  await settled(page);

  const score = await region(page, "Best tree").getByTitle("Natural log").getAttribute("title");
  const expected = Number.parseFloat(lines("gum/gum.expected.tsv")[at] ?? "");
  expect(Number(score?.split(" ").at(-1))).toBeCloseTo(expected, 3);
  expect((await drawnTree(page)).replace(/\(\S+ |\)/g, "")).toBe(sentence);
  await expect(region(page, "Chart")).toContainText("40 words");
  expect(await chartPixels(page, "best")).toBeGreaterThan(1000);
  await screenshots(page, "gum");

  const nodes = region(page, "Forest").locator(".forest-node");
  const folded = await nodes.count();
  await region(page, "Forest").getByRole("button", { name: "Unfold ROOT 0–40" }).press("Enter");
  await expect.poll(() => nodes.count()).toBeGreaterThan(folded);
  const word = sentence.split(" ")[20] ?? "";
  const deep = region(page, "Forest").getByRole("button", { name: word, exact: true });
  await expect(deep).toHaveCount(0);
  await page.locator(".chart-words g").nth(20).dispatchEvent("click");
  await expect(deep).toHaveCount(1);
  await screenshot(page, "gum-reach");
  await page.keyboard.press("Escape");
  await listTopCell(page);
  await expect(details(page).getByRole("listitem").first()).toContainText("in the tree");
  // The sums are made in a second worker, which must take a node for the same one.
  await details(page).getByRole("button", { name: /^ROOT/ }).click();
  await expect(details(page)).toContainText("posterior 1.");
  await listTopCell(page);
  for (let times = 0; times < 5; times++) await page.keyboard.press("+");
  await screenshot(page, "gum-zoomed");
});

test("atis.cfg gives a published count", async ({ page }) => {
  needsData();
  const published = lines("nltk/atis_sentences.txt").find((line) => /^\d{4} :/.test(line)) ?? "";
  const [count = "", sentence = ""] = published.trim().split(" : ");
  const trees = `${Number(count).toLocaleString("en")} trees`;
  await open(page);
  await page.getByLabel("Open grammar").setInputFiles(dataFile("nltk/atis.cfg"));
  await sentenceBox(page).fill(sentence);
  await expect(resultLine(page)).toHaveText(`Accepted, ${trees}`);
  await settled(page);
  await expect(region(page, "Forest")).toContainText(trees);
  await expect(
    region(page, "Forest").getByRole("button", { name: "ambiguous" }).first(),
  ).toBeAttached();
  expect((await drawnTree(page)).replace(/\(\S+ |\)/g, "")).toBe(sentence);
  await listTopCell(page);
  await expect(details(page)).toContainText("SIGMA, in the tree");
  await screenshots(page, "atis", ["desktop"]);
});
