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
