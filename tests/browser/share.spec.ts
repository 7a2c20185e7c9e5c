import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { root } from "../../scripts/lib/run.ts";
import { serve } from "../../scripts/lib/serve.ts";
import { expect, screenshots, test } from "./harness/index.ts";
import { grammarBox, openFile, resultLine, sentenceBox } from "./harness/work.ts";

async function saved(page: Page, button: string) {
  const saving = page.waitForEvent("download");
  await page.getByRole("button", { name: button }).click();
  const file = await saving;
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

test("a link reopens grammar, sentence, view and step in a fresh profile", async ({
  page,
  browser,
  site,
}) => {
  await page.goto("./");
  await grammarBox(page).fill("S -> S S | 'é'");
  await sentenceBox(page).fill("é é é é");
  await page.getByRole("tab", { name: "Steps" }).click();
  await page.getByRole("slider").first().fill("7");
  await page.getByRole("button", { name: "Share" }).click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const code = await page.getByRole("textbox", { name: "Embed code" }).inputValue();
  await screenshots(page, "share");

  const fresh = await (await browser.newContext()).newPage();
  const requests: string[] = [];
  fresh.on("request", (request) => requests.push(request.url()));
  await fresh.goto(link);
  await expect(grammarBox(fresh)).toHaveText("S -> S S | 'é'");
  await expect(resultLine(fresh)).toContainText("5 trees");
  await expect(fresh.getByRole("tab", { name: "Steps" })).toHaveAttribute("aria-selected", "true");
  await expect(fresh.getByRole("slider").first()).toHaveValue("7");
  expect(requests.filter((url) => !url.startsWith(site.url) || url.includes("v1="))).toEqual([]);

  await fresh.route("**/course.html", (route) =>
    route.fulfill({ contentType: "text/html", body: code }),
  );
  await fresh.goto(`${site.url}course.html`);
  await expect(fresh.frameLocator("iframe").getByRole("status", { name: "Result" })).toContainText(
    "5 trees",
  );
  await fresh.context().close();
});

test("work too large for a link is offered as a file", async ({ page }) => {
  await page.goto("./");
  const noise = randomBytes(60_000).toString("hex").replace(/.{60}/g, "# $&\n");
  await openFile(page, "Week 3.cfg", `S -> 'a'\n${noise}`);
  await expect(grammarBox(page)).toContainText("S -> 'a'");
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toContainText("too large for a link");
  const { name, bytes } = await saved(page, "Save workspace file");
  expect(name).toBe("week-3.bitgrove.json");
  expect(JSON.parse(String(bytes)).grammar).toBe(`S -> 'a'\n${noise}`);
});

test("?grammar= opens a course's file, and says why when it cannot", async ({ page }) => {
  const course = await serve(join(root, "www/examples"));
  await page.route(`${course.url}*`, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, headers: { "access-control-allow-origin": "*" } });
  });
  await page.goto(`./?grammar=${course.url}catalan.cfg&sentence=towel+rack+factory+board`);
  await expect(resultLine(page)).toContainText("5 trees");
  await page.goto(`./?grammar=${course.url}absent.cfg`);
  await expect(page.getByRole("alert")).toContainText("answered 404");
  await expect(resultLine(page)).toContainText("2 trees");
  await page.goto("./?grammar=index.html");
  await expect(page.getByRole("alert")).toContainText("is a web page");
  course.close();
});

test("each view exports what it shows", async ({ page }) => {
  await page.goto("./");
  const text = page.getByRole("textbox", { name: "Exported text" });
  await page.getByRole("button", { name: "Next tree" }).click();
  const formats = {
    tree: { Brackets: /\(V saw\) \(NP \(NP \(Det the\)/, LaTeX: /\\begin\{forest\}/ },
    forest: { DOT: /VP 1–7.*peripheries=2/, JSON: /"label":"VP","begin":1,"end":7/ },
    chart: { LaTeX: /\\textit\{telescope\}/ },
  };
  for (const [view, patterns] of Object.entries(formats)) {
    await page.getByRole("button", { name: `Export ${view}` }).click();
    const svg = await saved(page, "Save SVG");
    expect(svg.name).toBe(`pp-attachment-${view}.svg`);
    expect(String(svg.bytes)).toContain(">telescope</text>");
    const png = (await saved(page, "Save PNG")).bytes;
    expect(png.toString("latin1", 1, 4)).toBe("PNG");
    expect(png.readUInt32BE(16)).toBe(3 * Number(/width="(\d+)"/.exec(String(svg.bytes))?.[1]));
    await screenshots(page, `export-${view}`);
    for (const [format, pattern] of Object.entries(patterns)) {
      await page.getByRole("radio", { name: format }).check();
      await expect(text).toHaveValue(pattern);
    }
    await screenshots(page, `export-${view}-text`, ["phone"]);
    await page.keyboard.press("Escape");
  }
});

test("presenting enlarges the type, and an embedded view stands alone and saves nothing", async ({
  page,
}) => {
  await page.goto("./?embed&view=chart");
  await sentenceBox(page).fill("she saw the dog");
  await expect(resultLine(page)).toContainText("1 tree");
  await expect(page.getByRole("region")).toHaveAccessibleName("Chart");
  await expect(page.getByRole("banner").or(page.getByRole("tablist"))).toHaveCount(0);
  await screenshots(page, "embed", ["projector"]);

  await page.goto("./");
  await expect(resultLine(page)).toContainText("2 trees");
  const typeSize = () =>
    sentenceBox(page).evaluate((box) => Number.parseFloat(getComputedStyle(box).fontSize));
  const usual = await typeSize();
  await page.getByRole("button", { name: "Present" }).click();
  await expect(grammarBox(page)).toBeHidden();
  expect(await typeSize()).toBeGreaterThanOrEqual(1.25 * usual);
  await screenshots(page, "present", ["projector"]);
  await page.keyboard.press("Escape");
  await expect(grammarBox(page)).toBeVisible();
});
