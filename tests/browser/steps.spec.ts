import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, screenshots, seriousAxeFindings, test } from "./harness/index.ts";
import { linkTo, openFile, sentenceBox } from "./harness/work.ts";

const grammar = readFileSync("www/examples/attachment.pcfg", "utf8");
const TELESCOPE = { grammar, sentence: "she saw the man with a telescope", tab: "steps" };

const told = (page: Page) => page.getByRole("status", { name: "What happened" });
const slider = (page: Page) => page.getByRole("slider", { name: "Step" });
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const cell = (page: Page, span: string) => page.locator(`.steps [data-span="${span}"]`);

/** Presses a key until the trace ends. Gives what the page showed, from the first step on. */
function walk(page: Page, key: string): Promise<string[]> {
  // A round trip from the test for each of hundreds of steps would take most of its time.
  return page.evaluate(async (key) => {
    const find = (selector: string) => document.querySelector(selector);
    const isDrawn = () => find(".steps")?.getAttribute("aria-busy") === "false";
    const end = key === "ArrowRight" ? ".player-last" : ".player-first";
    const shown: string[] = [];
    for (;;) {
      do await new Promise((resolve) => setTimeout(resolve));
      while (!isDrawn());
      shown.push(find(".steps-stage")?.textContent ?? "");
      if (find(end)?.getAttribute("aria-disabled") === "true") return shown;
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    }
  }, key);
}

test("each mode steps a sentence to its end and back", async ({ page }) => {
  const modes = [
    ["Textbook", "10 cells", "so the sentence is accepted."],
    ["Probabilities", "most probable analysis", "best tree has the probability 0.0141."],
    ["Bit vectors", "every bit is 0", "so the sentence is accepted."],
    ["Filter", "The chart has 7 entries", "Of 7 entries, 7 are part of some parse."],
    ["Viterbi", "The filter left 7 entries", "best tree has the probability 0.0141."],
    ["Backtrace", "The tree grows from S", "complete, with the probability 0.0141."],
    ["Arrays", "7 nodes and 7 analyses", "hold every tree of the sentence."],
  ] as const;
  await page.goto(await linkTo({ ...TELESCOPE, sentence: "she saw the man" }));
  for (const [mode, first, last] of modes) {
    await button(page, mode).click();
    await expect(told(page)).toContainText(first);
    const there = await walk(page, "ArrowRight");
    await expect(told(page)).toContainText(last);
    await expect(slider(page)).toHaveAttribute("max", String(there.length - 1));
    expect(new Set(there).size, mode).toBe(there.length);
    expect((await walk(page, "ArrowLeft")).reverse(), mode).toEqual(there);
  }
});

test("the player scrubs, plays, pauses and jumps, in each layout", async ({ page }) => {
  await page.goto(await linkTo({ ...TELESCOPE, tab: "explore" }));
  await page.getByRole("tab", { name: "Steps" }).click();
  await expect(told(page)).toContainText("nothing is in it yet");
  await page.keyboard.press("ArrowRight");
  await expect(told(page)).toContainText("so NP goes into cell 0–1");
  await slider(page).fill("83");
  await expect(told(page)).toContainText("a second way to build the VP");
  await expect(page.locator("[aria-current=step]")).toHaveText("add A to [i,j]");
  await expect(cell(page, "1-4")).toHaveClass(/left/);
  await expect(cell(page, "4-7")).toHaveClass(/right/);

  // Where the whole sentence's cell lies, in cells from that of the first word.
  const layouts = { Pyramid: [3, -6], Matrix: [6, 0], "Rows by length": [0, -6] };
  for (const [label, place] of Object.entries(layouts)) {
    await page.getByLabel("Chart layout").selectOption({ label });
    const [first, whole] = [
      await cell(page, "0-1").boundingBox(),
      await cell(page, "0-7").boundingBox(),
    ];
    if (!first || !whole) throw new Error("the chart is not drawn");
    expect((whole.x - first.x) / (first.width + 3), label).toBeCloseTo(place[0] ?? 0, 0);
    expect((whole.y - first.y) / (first.height + 3), label).toBeCloseTo(place[1] ?? 0, 0);
  }

  await cell(page, "2-4").click();
  await expect(told(page)).toContainText("Cell 2–4 covers");
  await page.keyboard.press("ArrowRight");
  await expect(told(page)).toContainText("At split 3");
  await page.keyboard.press("PageDown");
  await expect(told(page)).toContainText("Cell 3–5 covers");
  await page.getByLabel("Misses").check();
  await expect(slider(page)).not.toHaveAttribute("max", "94");
  await expect(told(page)).toContainText("Cell 3–5 covers");

  await page.getByLabel("Speed").selectOption("20");
  await slider(page).press("Home");
  await page.keyboard.press("Space");
  await expect(cell(page, "6-7")).toContainText("N");
  await button(page, "Pause").click();
  await expect(button(page, "Play")).toBeVisible();
  await sentenceBox(page).fill("she saw");
  await expect(told(page)).toContainText("The chart has 3 cells");
});

test("products, bits, dropped entries and arrays are shown, with no axe finding", async ({
  page,
}) => {
  const at = async (mode: string, step: number, sentence: string) => {
    await button(page, mode).click();
    await expect(page.locator(".steps")).toHaveAttribute("aria-busy", "false");
    await slider(page).fill(String(step));
    await expect(told(page)).toContainText(sentence);
    await screenshots(page, `steps-${mode}`, ["projector", "phone"]);
  };
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(await linkTo(TELESCOPE));
  await at("Probabilities", 83, "0.000457 beats the 0.000305");
  await expect(page.locator(".arithmetic")).toContainText(
    /0\.3 .*× 0\.0706 .*× 0\.0216 .*= 0\.000457.*not 0\.000305.*VP → VP PP at split 4/,
  );
  expect(await seriousAxeFindings(page)).toEqual([]);

  await at("Bit vectors", 38, "sets the bit of NP in cell 2–7");
  await expect(page.getByRole("img", { name: /The AND/ })).toHaveAccessibleName(
    "NP ends at 4. PP begins at 4. The AND leaves 4. The chain vector of NP has NP. The cell has NP.",
  );
  expect(await seriousAxeFindings(page)).toEqual([]);
  await slider(page).press("End");
  // 7 words, and 6 rules at each of 56 splits.
  await expect(page.getByRole("region", { name: "Operations" })).toContainText("343 rule tests");

  await at("Filter", 4, "so that is dropped");
  await expect(cell(page, "0-4")).toContainText("S dropped");
  await at("Backtrace", 1, "the tree branches there");
  await expect(page.locator(".tree-node.category")).toHaveText(["S", "NP+", "VP+"]);

  await at("Arrays", 7, "on node 13 (VP) and node 8 (PP)");
  const read = page.getByRole("table", { name: "child", exact: true }).locator(".is-read");
  await expect(read).toHaveText(["5", "6", "13", "8"]);
  await expect(page.locator(".forest-lit .outlined")).toHaveCount(1);
  expect(await seriousAxeFindings(page)).toEqual([]);
  await page.getByRole("button", { name: "PP 4–7", exact: true }).click();
  await expect(told(page)).toContainText("Node 8 is PP");
});

test("a long sentence is stepped on demand, and a longer one refused", async ({ page }) => {
  const sentence = "a ".repeat(200);
  await page.goto(await linkTo({ grammar: "S -> S A | 'a'\nA -> 'a'", sentence, tab: "steps" }));
  await expect(slider(page)).toHaveAttribute("aria-valuetext", /Step 1 of about/);
  await page.getByLabel("From gap").fill("60");
  await page.getByLabel("To gap").fill("70");
  await button(page, "Jump to cell").click();
  await expect(told(page)).toContainText("Cell 60–70 covers");
  await sentenceBox(page).fill("a ".repeat(301));
  await expect(page.getByRole("tabpanel")).toContainText("past the limit of 300 words");
});

test("a shared link opens on the same step in a fresh profile, embedded or presented", async ({
  page,
  browser,
}) => {
  await page.goto(await linkTo(TELESCOPE));
  await button(page, "Bit vectors").click();
  await expect(told(page)).toContainText("every bit is 0");
  await slider(page).fill("37");
  await expect(told(page)).toContainText("The AND leaves bit 4");
  await button(page, "Share").click();
  const field = page.getByRole("dialog").getByRole("textbox").first();
  await expect(field).toHaveValue(/#v1=/);
  const link = await field.inputValue();

  const fresh = await browser.newPage({
    viewport: { width: 1280, height: 720 },
    serviceWorkers: "block",
  });
  for (const manner of ["?embed", "?present"]) {
    await fresh.goto(link.replace("#", `${manner}#`));
    await expect(told(fresh)).toContainText("The AND leaves bit 4");
    await expect(slider(fresh)).toHaveValue("37");
    await expect(slider(fresh)).toBeInViewport({ ratio: 1 });
    await expect(fresh.locator(".chart-grid > .word").last()).toBeInViewport({ ratio: 0.9 });
  }
  await fresh.close();
});

test("a workspace of version 1 keeps its step, stage, answers and lesson", async ({ page }) => {
  const name = "classroom-v1.bitgrove.json";
  await page.goto("./");
  await openFile(page, name, readFileSync(`tests/fixtures/${name}`, "utf8"));
  await expect(told(page)).toContainText(
    "An OR with the chain vector of S sets the bit of S in cell 0–2",
  );
  await expect(page.getByLabel("Misses")).toBeChecked();
  await expect(page.getByRole("region", { name: "Lesson" })).toContainText("2 of");
  await page.getByRole("tab", { name: "Normal form" }).click();
  await expect(page.getByRole("button", { name: /Chains/, pressed: true })).toBeVisible();
  await expect(page.getByRole("radio", { name: /Right/ })).toBeChecked();
  await page.getByRole("tab", { name: "Practice" }).click();
  await expect(page.locator(".answer")).toHaveText(["S 0.6, correct", "S 0.6, shown", "S, wrong"]);
});
