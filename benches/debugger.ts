// The debugger on commandtalk.cfg (28,851 rules): on the command line, and on the page in Chromium.
//
// BITGROVE names a ready program, and BITGROVE_BUILT=1 takes dist/ as it is.

import { readFileSync } from "node:fs";
import { chromium, type Page } from "@playwright/test";
import { launchOptions } from "../scripts/lib/chromium.ts";
import { dataFile } from "../scripts/lib/data.ts";
import { output } from "../scripts/lib/run.ts";
import { serve } from "../scripts/lib/serve.ts";
import { grammarBox, resultLine, sentenceBox, settled } from "../tests/browser/harness/work.ts";
import { buildSite, commandLine } from "./lib/programs.ts";
import { median } from "./lib/stats.ts";
import { printTable } from "./lib/table.ts";

const GRAMMAR = dataFile("nltk/commandtalk.cfg");
const RUNS = 5;
/** A quick typist's time between two keys. */
const KEY_MS = 80;

/** Test sentences of several lengths, the longest included, each with its words in reverse order. */
function rejectedSentences(): string[] {
  const lines = readFileSync(dataFile("nltk/commandtalk_sentences.txt"), "latin1");
  const all = [...lines.matchAll(/^[1-9]\d* ?: *(.*)$/gm)].map(([, text = ""]) =>
    text.trim().split(/\s+/),
  );
  const longestFirst = all.filter((words) => words.length > 4).sort((a, b) => b.length - a.length);
  return longestFirst.filter((_, at) => at % 15 === 0).map((words) => words.reverse().join(" "));
}

function row(name: string, times: number[]): (string | number)[] {
  return [name, times.length, median(times), Math.max(...times)];
}

function commandLineTable(sentences: string[]): void {
  const program = commandLine();
  const time = (args: string[], input = "") => {
    const began = performance.now();
    output(program, args, { input });
    return performance.now() - began;
  };
  const repeated = (args: string[]) => Array.from({ length: RUNS }, () => time(args));
  const paper = [dataFile("gum/gum-paper.gram"), "--lexicon", dataFile("gum/gum-paper.lex")];
  const explained = sentences.map((text) =>
    time(["parse", GRAMMAR, "--explain", "--json"], `${text}\n`),
  );
  printTable(
    "Command line, from start to exit",
    ["task", "runs", "median, ms", "slowest, ms"],
    [
      row("load commandtalk.cfg", repeated(["parse", GRAMMAR])),
      row("load it and check it", repeated(["check", GRAMMAR, "--json"])),
      row("load it and say why no parse", explained),
      row("load gum-paper", repeated(["parse", ...paper])),
    ],
  );
}

/** Runs in the page: the time from the next key or input to the first frame that shows `wanted`. */
function clockUntil({ selector, wanted }: { selector: string; wanted: string }) {
  const elapsed = new Promise<Event>((resolve) => {
    for (const kind of ["keydown", "input"])
      addEventListener(kind, resolve, { once: true, capture: true });
  }).then(async ({ timeStamp }) => {
    do await new Promise(requestAnimationFrame);
    while (!document.querySelector(selector)?.textContent?.includes(wanted));
    // A task queued in a frame's callback runs once that frame is painted.
    await new Promise((resolve) => setTimeout(resolve));
    return performance.now() - timeStamp;
  });
  return { elapsed };
}

async function timed(page: Page, selector: string, wanted: string, act: () => Promise<void>) {
  const clock = await page.evaluateHandle(clockUntil, { selector, wanted });
  await act();
  return clock.evaluate(({ elapsed }) => elapsed);
}

/** The time from each key to its frame, with pauses in which the grammar is read again. */
async function typeRules(page: Page): Promise<{ keys: number[]; checks: number[] }> {
  const [keys, checks]: [number[], number[]] = [[], []];
  await grammarBox(page).click();
  await page.keyboard.press("ControlOrMeta+End");
  for (let run = 0; run < RUNS; run++) {
    await page.keyboard.press("Enter");
    for (const key of `Added${run} -> Lacking${run} Lacking`) {
      keys.push(await timed(page, "body", "", () => page.keyboard.type(key)));
      await page.waitForTimeout(key === " " ? 5 * KEY_MS : KEY_MS);
    }
    // A word without its closing quote is an error, and errors are listed first.
    await page.keyboard.type(" ");
    checks.push(
      await timed(page, "[aria-label=Problems]", "never closed", () => page.keyboard.type("'")),
    );
    await page.keyboard.type("new");
    const problems = page.getByRole("list", { name: "Problems" });
    await problems.getByRole("button", { name: "Close the quote" }).click({ trial: true });
    checks.push(
      await timed(page, ".under-editor:not(:has(.problem.error))", "warning", () =>
        page.keyboard.type("'"),
      ),
    );
    await settled(page);
  }
  return { keys, checks };
}

async function pageTable(page: Page, sentences: string[]): Promise<void> {
  await resultLine(page).filter({ hasText: "2 trees" }).waitFor();
  const toy = await typeRules(page);
  await page.getByLabel("Open grammar").setInputFiles(GRAMMAR);
  await page.getByText("28,851 rules").waitFor();
  await page.getByRole("tab", { name: "Why no parse?" }).click();
  await page.locator(".specimen").first().waitFor();
  const answers = [];
  for (const text of sentences) {
    answers.push(await timed(page, ".specimen", text, () => sentenceBox(page).fill(text)));
  }
  const large = await typeRules(page);
  printTable(
    "The page",
    ["from a key to", "runs", "median, ms", "slowest, ms"],
    [
      row("its letter, in a grammar of 17 rules", toy.keys),
      row("its letter, in commandtalk.cfg", large.keys),
      row("the checks of commandtalk.cfg", large.checks),
      row("why no parse, with commandtalk.cfg", answers),
    ],
  );
}

const sentences = rejectedSentences();
commandLineTable(sentences);
if (!process.env.BITGROVE_BUILT) buildSite();
const [site, browser] = await Promise.all([serve(), chromium.launch(launchOptions)]);
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  await page.goto(site.url);
  await pageTable(page, sentences);
} finally {
  await browser.close();
  site.close();
}
