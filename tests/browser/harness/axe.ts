import type { Page } from "@playwright/test";
import axe from "axe-core";

/** One line for each serious or critical accessibility fault of the page as it stands. */
export async function seriousAxeFindings(page: Page, onlyRules?: string[]): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>(
    `axe.run(${JSON.stringify({ resultTypes: ["violations"], preload: false, runOnly: onlyRules })})`,
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`),
    );
}
