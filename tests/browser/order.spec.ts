// Word-order grammars: the crossing tree, the bit-grid of edges, the steps, and the limits.

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import type { Workspace } from "../../www/state/workspace.ts";
import { expect, screenshots, seriousAxeFindings, test } from "./harness/index.ts";
import { drawnTree, linkTo, region, resultLine, sentenceBox, settled } from "./harness/work.ts";

const example = (name: string) =>
  readFileSync(new URL(`../../www/tools/order/${name}.idlp`, import.meta.url), "utf8");
const SENTENCE = "ruciram nalas nagaram agacchat caiva nalas avadat";

async function open(page: Page, work: Partial<Workspace> = {}): Promise<void> {
  await page.goto(await linkTo({ grammar: example("sanskrit"), sentence: SENTENCE, ...work }));
}

test("branches cross over the words in their real order, and the chart shows the gap", async ({
  page,
}) => {
  await open(page);
  await expect(resultLine(page)).toContainText("1 tree");
  await expect
    .poll(() => drawnTree(page))
    .toBe(
      "(s (s (acc (adj ruciram) (acc nagaram)) (nom nalas) (verb agacchat)) (conj caiva) (s (nom nalas) (verb avadat)))",
    );
  const tree = region(page, "Best tree");
  const { words, crossings } = await tree.evaluate((within) => {
    const placed = [...within.querySelectorAll<SVGTextElement>(".tree-node.word text")];
    placed.sort((a, b) => a.getBoundingClientRect().x - b.getBoundingClientRect().x);
    // A crossing is a point from which branches run on in all four directions.
    const paths = [...within.querySelectorAll<SVGPathElement>(".branches path")];
    const isInked = (x: number, y: number) => paths.some((path) => path.isPointInStroke({ x, y }));
    const { x, width } = placed[1]?.getBBox() ?? { x: 0, width: 0 };
    const column = Number(placed[1]?.getAttribute("x") ?? x + width / 2);
    const heights = Array.from(
      { length: Number(placed[1]?.getAttribute("y")) * 2 },
      (_, at) => at / 2,
    );
    const arms = [
      [-6, 0],
      [6, 0],
      [0, -4],
      [0, 4],
    ] as const;
    return {
      words: placed.map((word) => word.textContent).join(" "),
      crossings: heights.filter((y) => arms.every(([dx, dy]) => isInked(column + dx, y + dy)))
        .length,
    };
  });
  expect(words).toBe(SENTENCE);
  expect(crossings, "the branch to “nalas” crosses the accusative’s").toBeGreaterThan(0);

  const chart = region(page, "Chart");
  await screenshots(page, "order-explore");
  const split = chart.getByRole("row", { name: /^\d+ acc covers ruciram nagaram 0000101/ });
  await expect(split.locator(".edge-bit.covered")).toHaveCount(2);
  await split.getByRole("button").click();
  await expect(page.getByRole("complementary", { name: "Selection" })).toContainText(
    "ruciram … nagaram",
  );
  expect(await seriousAxeFindings(page)).toEqual([]);

  const edges = async () =>
    Number((await chart.getByText(/^\d+ edges$/).innerText()).split(" ")[0]);
  const masked = await edges();
  await page.keyboard.press("Escape");
  await chart.getByLabel("Masks").uncheck();
  await expect.poll(edges).toBeGreaterThan(masked);
  await expect(resultLine(page)).toContainText("1 tree");
});

test("the steps compute the paper’s masks, and rule edges out with them", async ({ page }) => {
  await open(page, { tab: "masks" });
  const step = page.getByRole("region", { name: "This step" });
  await expect(step).toContainText("Seed");
  const position = page.locator(".player-position");
  async function advanceTo(text: string, button: string) {
    for (let tries = 0; tries < 60 && !(await step.innerText()).includes(text); tries++) {
      const before = await position.innerText();
      await page.getByRole("button", { name: button }).click();
      await expect(position).not.toHaveText(before);
    }
    await expect(step).toContainText(text);
  }
  await advanceTo("By 2 << 1", "Step forward");
  await expect(step.getByRole("row", { name: /^Masks/ })).toContainText(/1110000\s*0001000/);
  await screenshots(page, "order-mask");
  await advanceTo("it covers a word of the negative mask", "Next edge ruled out");
  await expect(step.locator(".negative.marked")).not.toHaveCount(0);
  await screenshots(page, "order-ruled-out");
  expect(await seriousAxeFindings(page)).toEqual([]);
  await page.getByRole("button", { name: "Last step" }).click();
  await expect(step).toContainText("the sentence is accepted");
});

test("the lesson reaches a rejection that names its constraint", async ({ page }) => {
  await page.goto(await linkTo({ grammar: "S -> 'a'", sentence: "a", tab: "lessons" }));
  await page.getByRole("button", { name: /Free word order/ }).click();
  await expect(page.getByText("It is the city that shines")).toBeVisible();
  await expect(region(page, "Chart").locator("tr.lit")).toBeInViewport();
  await screenshots(page, "order-lesson", ["desktop"]);
  for (const _ of [2, 3]) await page.getByRole("button", { name: "Next page" }).click();
  await expect(page.getByRole("tabpanel").first()).toContainText("2 < 1 fails");
  await screenshots(page, "order-why", ["desktop"]);
});

test("a large chart comes a page at a time", async ({ page }) => {
  const clauses = [
    "pulchram puella poetae rosam portat",
    "claram laeta in sereno caelo lunam puella spectat",
  ];
  const [sentence, options] = [clauses.join(" et "), { masks: false }];
  await open(page, { grammar: example("latin"), sentence, options });
  await expect(resultLine(page)).toContainText("3 trees");
  await screenshots(page, "order-latin", ["desktop"]);
  await region(page, "Chart").getByRole("button", { name: "Later edges" }).click();
  await expect(region(page, "Chart").getByRole("rowheader").first()).toContainText("101");
  await screenshots(page, "order-large");
});

test("an exponential search can be cancelled, or ends at the limit", async ({ page }) => {
  await open(page, { grammar: "s -> s s ; { } | 'x'", sentence: "x x x" });
  await expect(resultLine(page)).toContainText("3 trees");
  await settled(page);
  await sentenceBox(page).fill("x ".repeat(18));
  await page.getByRole("button", { name: "Cancel" }).first().click();
  await expect(resultLine(page)).toContainText("Stopped");
  await sentenceBox(page).fill("x ".repeat(60));
  await expect(page.getByText(/past the limit of/i).first()).toBeVisible({ timeout: 60_000 });
  await sentenceBox(page).fill("x x x x");
  await expect(resultLine(page)).toContainText("15 trees");
});
