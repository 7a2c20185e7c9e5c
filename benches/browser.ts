// The engine and the page in Chromium: speed, loading, response and the size of the first load.

import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/lib/chromium.ts";
import { attempt, fail } from "../scripts/lib/run.ts";
import { engineTables } from "./browser/engine.ts";
import { pageTables } from "./browser/page.ts";

if (
  !attempt(process.execPath, ["--import", "tsx", "scripts/build.ts"], { stdio: ["ignore", 2, 2] })
) {
  fail("The site could not be built.");
}
const browser = await chromium.launch(launchOptions);
console.log(`\nChromium ${browser.version()}`);
try {
  await engineTables(browser);
  await pageTables(browser);
} finally {
  await browser.close();
}
