// Pictures for people to look at, in build/screenshots. Taken only when SCREENSHOTS is set.

import { join } from "node:path";
import type { Page } from "@playwright/test";
import { root } from "../../../scripts/lib/run.ts";

const SCREENS = {
  desktop: { width: 1440, height: 900 },
  projector: { width: 1280, height: 720 },
  phone: { width: 375, height: 740 },
};
type Screen = keyof typeof SCREENS;

/** One picture of the page as it stands. */
export async function screenshot(page: Page, name: string): Promise<void> {
  if (!process.env.SCREENSHOTS) return;
  // Views redraw in the worker after a change of size or colours.
  await page.waitForTimeout(500);
  await page.screenshot({ path: join(root, "build/screenshots", `${name}.png`), fullPage: true });
}

/** A picture on each screen, light and dark: NAME-SCREEN-SCHEME.png. */
export async function screenshots(
  page: Page,
  name: string,
  screens: Screen[] = ["desktop", "phone"],
): Promise<void> {
  if (!process.env.SCREENSHOTS) return;
  const size = page.viewportSize() ?? SCREENS.desktop;
  for (const screen of screens) {
    await page.setViewportSize(SCREENS[screen]);
    for (const colorScheme of ["dark", "light"] as const) {
      await page.emulateMedia({ colorScheme });
      await screenshot(page, `${name}-${screen}-${colorScheme}`);
    }
  }
  await page.setViewportSize(size);
}
