// `npm run screenshot`: retakes the README's picture from the site in dist/.

import { join } from "node:path";
import { chromium } from "@playwright/test";
import { region, resultLine, settled } from "../tests/browser/harness/work.ts";
import { launchOptions } from "./lib/chromium.ts";
import { root } from "./lib/run.ts";
import { serve } from "./lib/serve.ts";

const site = await serve();
const browser = await chromium.launch(launchOptions);
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  await page.goto(site.url);
  await resultLine(page).filter({ hasText: "2 trees" }).waitFor();
  await page.locator(".cm-line").first().waitFor();
  await region(page, "Forest").getByRole("button", { name: "ambiguous" }).click();
  await page.mouse.move(0, 0);
  await page.getByText("posterior").waitFor();
  await settled(page);
  await page.screenshot({ path: join(root, "docs/images/explorer.png") });
} finally {
  await browser.close();
  site.close();
}
