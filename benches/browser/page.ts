// The built site as a user meets it.

import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Browser, Page } from "@playwright/test";
import { root } from "../../scripts/lib/run.ts";
import { serve } from "../../scripts/lib/serve.ts";
import { sentenceBox } from "../../tests/browser/harness/work.ts";
import { gumFiles, gumSentences } from "../lib/programs.ts";
import { median, sum } from "../lib/stats.ts";
import { printTable } from "../lib/table.ts";

const EDITOR = /assets\/editors-.*\.js$/;

export async function pageTables(browser: Browser): Promise<void> {
  const site = await serve();
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  page.setDefaultTimeout(300_000);
  // The first parse is made without the editor, which shows that it does not need it.
  await page.route(EDITOR, (route) => route.abort());
  const needed = (await firstLoad(page, site.url)).filter((file) => !EDITOR.test(file));
  await page.unrouteAll();
  printFirstLoad(needed, await firstLoad(page, site.url));

  const keystrokes = await timeKeystrokes(page);
  printTable(
    "The page",
    ["measure", "ms", "must", "aim"],
    [
      [
        `keystroke to all three views repainted, gum, 25 words: median of ${keystrokes.length}`,
        median(keystrokes),
        100,
        30,
      ],
      ["the same, slowest", Math.max(...keystrokes), "", ""],
      [
        "longest main-thread task, gum-paper, 55 words, with panning",
        await longestTask(page),
        100,
        50,
      ],
    ],
  );
  site.close();
}

/** The files that a visit asks for. */
async function firstLoad(page: Page, url: string): Promise<string[]> {
  const fetched = new Set<string>();
  page.on("request", (request) => fetched.add(request.url().slice(url.length) || "index.html"));
  await page.goto(url);
  await drawn(page, /2 trees/);
  await page.waitForLoadState("networkidle");
  return [...fetched];
}

function printFirstLoad(needed: string[], all: string[]): void {
  const kilobytes = (files: string[]) =>
    sum(files.map((file) => gzipSync(readFileSync(join(root, "dist", file))).length)) / 1000;
  const kinds = [...new Set(needed.map((file) => extname(file)))];
  printTable(
    "First load, gzipped",
    ["files", "KB"],
    [
      ...kinds.map((kind) => [kind, kilobytes(needed.filter((file) => extname(file) === kind))]),
      ["all that the first parse needs (must 600, aim 350)", kilobytes(needed)],
      ["with the editor, which follows", kilobytes(all)],
    ],
  );
}

async function drawn(page: Page, result: RegExp): Promise<void> {
  await page.getByRole("status", { name: "Result" }).filter({ hasText: result }).waitFor();
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
}

async function openGum(page: Page, name: string): Promise<void> {
  await sentenceBox(page).fill("");
  await page.getByLabel("Open grammar").setInputFiles(gumFiles(name));
  await page.getByText(`Opened ${name}.gram`).waitFor();
  await drawn(page, /Rejected/);
}

/** The first `length` words of the sentences that are nearest above that length. */
function sentencesOf(length: number): string[] {
  const long = gumSentences()
    .map((line) => line.split(" "))
    .filter((words) => words.length >= length);
  return long.sort((a, b) => a.length - b.length).map((words) => words.slice(0, length).join(" "));
}

/** Each key completes a sentence of 25 words, so that all three views have a parse to draw. */
async function timeKeystrokes(page: Page): Promise<number[]> {
  await openGum(page, "gum");
  const times = [];
  for (const sentence of sentencesOf(25).slice(0, 15)) {
    await sentenceBox(page).fill(sentence.slice(0, -1));
    await drawn(page, /Rejected|Accepted.*tree/);
    const clock = await page.evaluateHandle(watchRepaint);
    await page.keyboard.type(sentence.slice(-1));
    times.push(await clock.evaluate(({ elapsed }) => elapsed));
    await drawn(page, /Accepted.*tree/);
  }
  return times;
}

/** Runs in the page: the time from the next key to the first frame in which no view is out of date. */
function watchRepaint(): { elapsed: Promise<number> } {
  const elapsed = new Promise<Event>((resolve) =>
    addEventListener("input", resolve, { once: true }),
  ).then(async ({ timeStamp }) => {
    do await new Promise(requestAnimationFrame);
    while (document.querySelector(".region [aria-busy=true]"));
    // A task queued in a frame's callback runs once that frame is painted.
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - timeStamp;
  });
  return { elapsed };
}

/** The longest gap between the turns of a timer, which no task can be longer than. */
async function longestTask(page: Page): Promise<number> {
  await openGum(page, "gum-paper");
  const watch = await page.evaluateHandle(() => {
    const seen = { last: performance.now(), longest: 0 };
    setInterval(() => {
      seen.longest = Math.max(seen.longest, performance.now() - seen.last);
      seen.last = performance.now();
    }, 4);
    return seen;
  });
  const boxes = await Promise.all(
    ["Chart", "Forest", "Best tree"].map((name) =>
      page.getByRole("region", { name }).boundingBox(),
    ),
  );
  await sentenceBox(page).fill(sentencesOf(55)[0] ?? "");
  await drawn(page, /Accepted/);
  for (const { x, y, width, height } of boxes.flatMap((box) => box ?? [])) {
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.wheel(0, -400);
    await page.mouse.down();
    await page.mouse.move(x + width / 4, y + height / 3, { steps: 30 });
    await page.mouse.up();
  }
  await drawn(page, /Accepted/);
  return watch.evaluate(({ longest }) => longest);
}
