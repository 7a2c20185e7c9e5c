// The engine and the page in Chromium: speed, loading, response and the size of the first load.

import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/lib/chromium.ts";
import { engineTables } from "./browser/engine.ts";
import { pageTables } from "./browser/page.ts";
import { buildSite } from "./lib/programs.ts";

buildSite();
const browser = await chromium.launch(launchOptions);
console.log(`\nChromium ${browser.version()}`);
try {
  await engineTables(browser);
  await pageTables(browser);
} finally {
  await browser.close();
}
