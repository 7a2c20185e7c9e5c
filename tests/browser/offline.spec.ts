import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/run.ts";
import { serve } from "../../scripts/lib/serve.ts";
import { expect, test } from "./harness/index.ts";
import { grammarBox, resultLine, sentenceBox } from "./harness/work.ts";

test.use({ serviceWorkers: "allow" });

test("a new release replaces the cached one with the work intact, and runs offline", async ({
  page,
}, info) => {
  const folder = info.outputPath("site");
  cpSync(join(root, "dist"), folder, { recursive: true });
  const site = await serve(folder);
  await page.goto(site.url);
  await grammarBox(page).fill("S -> S S | 'm'");
  await sentenceBox(page).fill("m m m m");
  await expect
    .poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state))
    .toBe("activated");

  const edit = (file: string, pattern: RegExp, replacement: string) => {
    const text = readFileSync(join(folder, file), "utf8");
    expect(text).toMatch(pattern);
    writeFileSync(join(folder, file), text.replace(pattern, replacement));
  };
  edit("index.html", /<title>/, "<title>Second release ");
  edit("sw.js", /(index\.html",\s*"?revision"?:\s*")/, "$1second");
  await page.reload();
  await expect(page).not.toHaveTitle(/Second release/);
  await page.getByRole("button", { name: "Update" }).click();
  await expect(page).toHaveTitle(/Second release/);
  await expect(resultLine(page)).toContainText("5 trees");

  site.close();
  await page.goto(`${site.url}?present`);
  await expect(resultLine(page)).toContainText("5 trees");
  // The full engine and this dialog have never been asked for until now.
  await page.getByRole("button", { name: "Export tree" }).click();
  await expect(page.getByRole("button", { name: "Save SVG" })).toBeVisible();
});

test("the policy stops inline script and style", async ({ page, pageErrors }) => {
  await page.goto("./");
  await expect(resultLine(page)).toContainText("2 trees");
  expect(pageErrors).toEqual([]);
  await page.evaluate(() => {
    const add = (tag: string, textContent: string) =>
      document.head.append(Object.assign(document.createElement(tag), { textContent }));
    add("script", "document.title = 'ran'");
    add("style", "body { display: none }");
  });
  await expect.poll(() => pageErrors.length).toBe(2);
  pageErrors.length = 0;
  await expect(page).not.toHaveTitle("ran");
  await expect(resultLine(page)).toBeVisible();
});
