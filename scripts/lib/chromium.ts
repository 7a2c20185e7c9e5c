// How tests and benchmarks start Chromium.

import type { LaunchOptions } from "@playwright/test";
import { which } from "./run.ts";

/** A Chromium of the system's. Without one, Playwright uses its own. */
export const chromiumPath =
  process.env.CHROMIUM ?? which("chromium") ?? which("google-chrome") ?? which("chromium-browser");

export const launchOptions: LaunchOptions = {
  executablePath: chromiumPath,
  args: [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
  ],
};
