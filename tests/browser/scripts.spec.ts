// Words that run from right to left, and words that are twice as wide.

import type { Locator } from "@playwright/test";
import { expect, screenshots, test } from "./harness/index.ts";
import { linkTo, region, resultLine, settled } from "./harness/work.ts";

async function extents(within: Locator, words: string[]) {
  const boxes = words.map((word) =>
    within.locator("svg").getByText(word, { exact: true }).boundingBox(),
  );
  return (await Promise.all(boxes)).map((box) => ({
    left: box?.x ?? 0,
    right: (box?.x ?? 0) + (box?.width ?? 0),
  }));
}

const SENTENCES = {
  Hebrew: { words: ["הילדה", "ראתה", "ציפור"], rightToLeft: true },
  Chinese: { words: ["中华人民共和国", "欢迎", "外国朋友"], rightToLeft: false },
};

for (const [language, { words, rightToLeft }] of Object.entries(SENTENCES)) {
  test(`${language} words lie in reading order in each view, without overlap`, async ({ page }) => {
    const grammar = `S -> N VP\nVP -> V N\nN -> '${words[0]}' | '${words[2]}'\nV -> '${words[1]}'`;
    await page.goto(await linkTo({ grammar, sentence: words.join(" ") }));
    await expect(resultLine(page)).toContainText("1 tree");
    await settled(page);
    for (const name of ["Chart", "Forest", "Best tree"] as const) {
      const placed = await extents(region(page, name), rightToLeft ? words.toReversed() : words);
      const edges = placed.flatMap(({ left, right }) => [left, right]);
      expect(new Set(edges).size, name).toBe(6);
      expect(edges, name).toEqual(edges.toSorted((a, b) => a - b));
    }
    await screenshots(page, language, ["desktop"]);
  });
}
