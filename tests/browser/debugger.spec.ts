// Three stories of a grammar's author, each to its end, and the tools that they pass by.

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { Workspace } from "../../www/state/workspace.ts";
import { expect, screenshots, seriousAxeFindings, test } from "./harness/index.ts";
import { grammarBox, linkTo, resultLine, sentenceBox } from "./harness/work.ts";

const ENGLISH = `S -> NP VP [1.0]
NP -> Det N [0.6] | NP PP [0.2] | 'she' [0.2]
VP -> Verb NP [0.7] | VP PP [0.3]
PP -> P NP [1.0]
Det -> 'the' [1.0]
N -> 'cat' [0.5] | 'lens' [0.5]
Verb -> 'saw' [1.0]
P -> 'with' [1.0]
`;

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const card = (page: Page, name: string | RegExp) => page.getByRole("region", { name });
const openTab = (page: Page, name: string) => page.getByRole("tab", { name, exact: true }).click();
const problems = (page: Page) => page.getByRole("list", { name: "Problems" });

async function open(page: Page, work: Partial<Workspace>): Promise<void> {
  await page.goto(await linkTo(work));
  await expect(grammarBox(page).locator(".token-head").first()).toBeVisible();
}

async function inspect(page: Page, name: string): Promise<void> {
  await screenshots(page, `debug-${name}`);
  expect(await seriousAxeFindings(page)).toEqual([]);
}

test("a misspelt symbol is explained, underlined and mended with one click", async ({ page }) => {
  await open(page, { grammar: ENGLISH.replace("Verb NP", "Vreb NP"), sentence: "She saw the cat" });
  await expect(card(page, "Best tree")).toContainText("She is not in the grammar");
  await screenshots(page, "debug-rejected");
  await card(page, "Best tree").getByRole("button", { name: "she", exact: true }).click();
  await expect(sentenceBox(page)).toHaveValue("she saw the cat");
  await expect(resultLine(page)).toContainText("Rejected");

  await button(page, "Why is there no parse?").click();
  const nearest = card(page, "The rules that came nearest").getByRole("listitem").first();
  await expect(nearest).toContainText("VP → Vreb NP");
  await expect(nearest).toContainText("Vreb has no rules. Found there instead: Verb.");
  await expect(page.locator(".cm-lintRange-warning").first()).toHaveText("Vreb");
  await expect(problems(page)).toContainText("Did you mean Verb?");
  await inspect(page, "misspelt");

  await button(page, "Change to Verb").click();
  await expect(resultLine(page)).toContainText("Accepted, 1 tree");
  await expect(problems(page)).toHaveCount(0);
});

test("a missing rule is found from the expected tree, and added", async ({ page }) => {
  await open(page, { grammar: ENGLISH, sentence: "the cat saw", tab: "why" });
  await expect(card(page, "Where it goes wrong")).toContainText("ends too early");
  await expect(
    page.getByRole("list", { name: "Words that could follow" }).getByRole("button"),
  ).toHaveText(["she", "the"]);
  await expect(card(page, "The smallest edit that parses").locator("ins")).toHaveText(["she"]);
  await expect(
    page.getByRole("tree", { name: "Fragments" }).getByRole("treeitem", { level: 1 }),
  ).toHaveText(["NP", "Verb"]);
  await inspect(page, "no-parse");

  await openTab(page, "Why not?");
  const asked = page.getByRole("textbox", { name: "Expected tree" });
  await asked.fill("(S (NP (Det the) (N cat)) (VP (Verb saw))");
  await expect(page.getByRole("tabpanel")).toContainText(
    "Line 1, column 1: this bracket is never closed",
  );
  await asked.press("End");
  await asked.press(")");
  await expect(page.getByRole("list", { name: "Missing rules" }).locator("strong")).toHaveText([
    "VP → Verb",
  ]);
  await inspect(page, "missing");

  await button(page, "Add this rule").click();
  await expect(resultLine(page)).toContainText("Accepted, 1 tree");
  await expect(page.getByRole("tabpanel")).toContainText("gives this tree, and no other");
  await button(page, "Scale them to sum to 1").click();
  await expect(grammarBox(page)).toContainText("VP -> Verb [0.09091]");
  await expect(problems(page)).toHaveCount(0);
});

test("an unwanted ambiguity is found, pinned by a test, and removed", async ({ page }) => {
  await open(page, { grammar: "E -> E '-' E | 'n'", sentence: "n", tab: "ambiguity" });
  await expect(page.getByRole("tabpanel")).toContainText("it is not ambiguous");
  await button(page, "Find the shortest ambiguous sentence").click();
  await button(page, "n - n - n").click();
  await expect(resultLine(page)).toContainText("2 trees");
  const readings = page.getByRole("list", { name: "Competing rules" });
  await expect(readings.getByRole("tree")).toHaveCount(2);
  await expect(readings.getByRole("listitem")).toContainText(["50 %", "50 %"]);
  await inspect(page, "ambiguous");

  await openTab(page, "Tests");
  await page
    .getByRole("textbox", { name: "Test list" })
    .fill("1 : n - n - n\n* n -\n(E (E n) - (E n))");
  const tests = page.getByRole("status", { name: "Tests" });
  await expect(tests).toHaveText("2 passed, 1 failed");
  await grammarBox(page).fill("E -> E '-' 'n' | 'n' | 'x'");
  await expect(tests).toHaveText("2 passed, 1 failed, 2 changed");
  await expect(card(page, "Outcomes")).toContainText("now passes: had 2 trees, has 1 tree");
  await page.getByText("Rules that no test uses: 1 of 3").click();
  await expect(page.getByRole("list", { name: "Unused rules" })).toContainText("E → 'x'");
  await inspect(page, "tests");

  await openTab(page, "Ambiguity");
  await expect(page.getByText("1 test fails.")).toBeVisible();
  await expect(resultLine(page)).toContainText("Accepted, 1 tree");
  await button(page, "Find the shortest ambiguous sentence").click();
  await expect(card(page, "Search for ambiguity")).toContainText(
    /None found\. No sentence of under \d+ words/,
  );
});

test("a losing tree gets its rank, and a required span makes it win", async ({ page }) => {
  await open(page, { grammar: ENGLISH, sentence: "she saw the cat with the lens", tab: "why-not" });
  await page
    .getByRole("textbox", { name: "Expected tree" })
    .fill("she saw [the cat with the lens]");
  await expect(page.getByRole("tabpanel")).toContainText(
    "It ranks 2 of 2. The best is 1.5 times as likely.",
  );
  await expect(card(page, "The best tree with your brackets").getByRole("table")).toContainText(
    "NP → NP PP",
  );
  await expect(card(page, "The winner").getByRole("table")).toContainText("VP → VP PP");
  await inspect(page, "lost");

  await openTab(page, "Explore");
  await card(page, "Best tree").getByRole("treeitem", { name: "VP", level: 3 }).click();
  await button(page, "Forbid VP here").click();
  await expect(resultLine(page)).toContainText("Accepted, 1 tree");
  await expect(card(page, "Best tree").getByRole("treeitem", { name: "VP" })).toHaveCount(1);
  await card(page, "Best tree").getByRole("treeitem", { name: "PP" }).click();
  await button(page, "Forbid PP here").click();
  await expect(card(page, "Best tree")).toContainText(
    "No tree meets the required and forbidden spans",
  );
  await page.getByRole("button", { name: "Stop forbidding VP" }).click();
  await button(page, "Require PP here").click();
  await expect(resultLine(page)).toContainText("2 trees");
});

test("a feature clash is named as the obstacle", async ({ page }) => {
  const grammar =
    "S -> N[NUM=?n] V[NUM=?n]\nN[NUM=pl] -> 'dogs'\nV[NUM=sg] -> 'barks'\nV[NUM=pl] -> 'bark'";
  await open(page, { grammar, sentence: "dogs barks", tab: "why" });
  await expect(card(page, "What stood in the way")).toContainText("NUM");
  await screenshots(page, "debug-clash");
  await button(page, "Use this sentence").click();
  await expect(sentenceBox(page)).toHaveValue("dogs bark");
});

test("sentences are generated from any symbol, and the symbols are tabled", async ({ page }) => {
  await open(page, { grammar: ENGLISH, tab: "generate" });
  await expect(card(page, "Shortest sentences").getByRole("listitem").first()).toHaveText(
    "she saw she",
  );
  const random = card(page, "Random sentences").getByRole("list");
  await expect(random.getByRole("listitem")).toHaveCount(12);
  const drawn = await random.innerText();
  await inspect(page, "generate");
  await button(page, "Draw again").click();
  await expect(random).not.toHaveText(drawn, { useInnerText: true });
  await page.getByLabel("Seed").fill("1");
  await expect(random).toHaveText(drawn, { useInnerText: true });
  await page.getByLabel("From the symbol").fill("PP");
  await card(page, "Shortest sentences")
    .getByRole("button", { name: "with she", exact: true })
    .click();
  await expect(resultLine(page)).toContainText("Accepted");

  await openTab(page, "Symbols");
  const row = page.getByRole("row", { name: /^NP/ }).getByRole("cell");
  await expect(row).toHaveText(["3", "no", "she · the", "she", "Uses"]);
  await button(page, "Uses of NP").click();
  await expect(page.getByRole("list", { name: "Uses" }).getByRole("listitem")).toHaveCount(4);
  await inspect(page, "symbols");
});

test("the editor completes, goes to a definition and finds uses", async ({ page }) => {
  await open(page, { grammar: `# niño 😀\n${ENGLISH}`, sentence: "she saw" });
  const selected = () => page.evaluate(() => String(getSelection()));
  await grammarBox(page).locator(".token-use", { hasText: "Verb" }).click();
  await page.keyboard.press("F12");
  await expect.poll(selected).toBe("Verb");
  await page.keyboard.press("Shift+F12");
  await expect(page.getByRole("list", { name: "Uses" })).toContainText("Line 4 VP -> Verb NP");

  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("VP -> Ve");
  await page.getByRole("option", { name: "Verb" }).click();
  await expect(resultLine(page)).toContainText("Accepted");
  await page.keyboard.type(" 'le");
  await expect(page.getByRole("listbox", { name: "Completions" })).toHaveText("lens");
  await expect(problems(page)).toContainText("This quote is never closed");
  await screenshots(page, "debug-editor");
});

test("each decision of the reader can be overruled, and the grammar exported", async ({ page }) => {
  await open(page, { grammar: "S -> aSb | T\nT -> c", sentence: "acb" });
  await expect(resultLine(page)).toContainText("Accepted");
  await page.getByRole("button", { name: "Read as textbook letters" }).click();
  const form = page.getByRole("dialog");
  // The dialog makes the rest of the page inert, and so hides its roles.
  const result = page.locator(".result");
  await expect(form).toContainText("a · c · b");
  await inspect(page, "reading");
  await form.getByLabel("Splitting").selectOption("spaces");
  await expect(result).toContainText("Rejected");
  await form.getByLabel("Splitting").selectOption("");
  await form.getByLabel("Start symbol").fill("T");
  await expect(form).toContainText("T (chosen)");
  await form.getByLabel("Start symbol").fill("");
  await form.getByLabel("Notation").selectOption("unquoted");
  await expect(form).toContainText("aSb · c");
  await form.getByLabel("Names to take as words").fill("T");
  await form.getByLabel("Names to take as categories").fill("aSb");
  await expect(form).toContainText("T · c");
  await expect(form).toContainText("2 words, 3 categories");
  await form.getByRole("button", { name: "Detect everything" }).click();
  await expect(result).toContainText("Accepted");
  await page.keyboard.press("Escape");

  await button(page, "Export grammar").click();
  await expect(page.getByLabel("Exported rules")).toHaveValue("S -> 'a' S 'b'\nS -> T\nT -> 'c'\n");
  await page.getByRole("radio", { name: "BitPar" }).check();
  await expect(page.getByLabel("Exported lexicon")).toHaveValue(/^c\tT 1$/m);
  await inspect(page, "export");
  await page.getByRole("radio", { name: "BNF" }).check();
  const saved = page.waitForEvent("download");
  await button(page, "Save grammar.bnf").click();
  expect(readFileSync(await (await saved).path(), "utf8")).toContain('<S> ::= "a" <S> "b"');
});
