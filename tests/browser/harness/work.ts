// Putting work on the page and reading it back, as a user would.

import { expect, type Page } from "@playwright/test";
import type { Workspace } from "../../../www/state/workspace.ts";
import { writeLink } from "../../../www/storage/link.ts";

export const grammarBox = (page: Page) =>
  page.getByRole("textbox", { name: "Grammar", exact: true });
export const sentenceBox = (page: Page) =>
  page.getByRole("textbox", { name: "Sentence", exact: true });
export const resultLine = (page: Page) => page.getByRole("status", { name: "Result" });

export async function linkTo(work: Partial<Workspace>): Promise<string> {
  return `./#${await writeLink(work)}`;
}

export async function openFile(page: Page, name: string, text: string): Promise<void> {
  const file = { name, mimeType: "text/plain", buffer: Buffer.from(text) };
  await page.getByLabel("Open grammar").setInputFiles(file);
}

/** Waits until no part of the page is loading or working. */
export async function settled(page: Page): Promise<void> {
  await expect(resultLine(page)).not.toContainText(/Parsing|counting/);
  await expect(page.locator("[aria-busy=true], .working")).toHaveCount(0);
}

export const region = (page: Page, name: string) => page.getByRole("region", { name });

/** The best tree as it is drawn, in brackets. */
export function drawnTree(page: Page): Promise<string> {
  return region(page, "Best tree")
    .getByRole("treeitem")
    .evaluateAll((nodes) => {
      const depths = nodes.map((node) => Number(node.getAttribute("aria-level")));
      const parts = nodes.map((node, at) => {
        const [label, depth = 1, next = 1] = [
          node.querySelector("text")?.textContent,
          depths[at],
          depths[at + 1],
        ];
        return next > depth ? `(${label}` : label + ")".repeat(depth - next);
      });
      return parts.join(" ");
    });
}

/** How many of the chart's pixels have the colour of this token, such as `best`. */
export function chartPixels(page: Page, token: string): Promise<number> {
  return region(page, "Chart")
    .locator("canvas")
    .evaluate((canvas: HTMLCanvasElement, token) => {
      canvas.style.color = `var(--${token})`;
      const [red, green, blue] = getComputedStyle(canvas).color.match(/\d+/g)?.map(Number) ?? [];
      const data =
        canvas.getContext("2d")?.getImageData(0, 0, canvas.width, canvas.height).data ?? [];
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        if (data[at] === red && data[at + 1] === green && data[at + 2] === blue) count++;
      }
      return count;
    }, token);
}
