// What every browser test starts from: the built site, served from a sub-path.

import { test as base, expect } from "@playwright/test";
import { hasData, NO_DATA } from "../../../scripts/lib/data.ts";
import { type Site, serve } from "../../../scripts/lib/serve.ts";

export { dataFile } from "../../../scripts/lib/data.ts";
export { seriousAxeFindings } from "./axe.ts";
export { screenshot, screenshots } from "./screenshot.ts";
export { expect };

interface Fixtures {
  /** Uncaught errors and policy violations. Any that are left when a test ends fail it. */
  pageErrors: string[];
}

/** Playwright's `test`, in which `page.goto("./")` opens the site. */
export const test = base.extend<Fixtures, { site: Site }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads dependencies from the pattern.
    async ({}, use) => {
      const site = await serve();
      await use(site);
      site.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.url),
  pageErrors: [
    async ({ context }, use) => {
      const errors: string[] = [];
      context.on("weberror", (event) => errors.push(String(event.error().stack)));
      context.on("console", (message) => {
        if (message.text().includes("Content Security Policy")) errors.push(message.text());
      });
      await use(errors);
      expect(errors).toEqual([]);
    },
    { auto: true },
  ],
});

/** Skips the calling test, and says so, when the large grammars are absent. */
export function needsData(): void {
  test.skip(!hasData, NO_DATA);
}
