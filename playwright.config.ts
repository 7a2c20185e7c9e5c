import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/lib/chromium.ts";

export default defineConfig({
  projects: [
    { name: "chromium", testDir: "tests/browser" },
    // These build the engine from nothing, so only `npm run test:install` runs them.
    { name: "install", testDir: "tests/install", timeout: 1_800_000 },
  ],
  outputDir: "build/test-results",
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  workers: process.env.CI ? 2 : 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    launchOptions,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    // The offline tests turn it on; elsewhere it would only fetch the whole site again.
    serviceWorkers: "block",
  },
});
