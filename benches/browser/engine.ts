// The npm package's WebAssembly in a Chromium tab, against the native baseline.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page } from "@playwright/test";
import type * as Package from "bitgrove";
import { dataFile } from "../../scripts/lib/data.ts";
import { root } from "../../scripts/lib/run.ts";
import { serve } from "../../scripts/lib/serve.ts";
import { checkScores, GUM_GRAMMARS, gumSentences, runBaseline } from "../lib/programs.ts";
import { sum } from "../lib/stats.ts";
import { printTable } from "../lib/table.ts";

const read = (name: string) => readFileSync(dataFile(name), "utf8");

export async function engineTables(browser: Browser): Promise<void> {
  const site = await serve(join(root, "pkg"));
  // Each grammar gets a new tab, so that its first load pays for compiling the code too.
  const measure = async (text: string, lexicon: string | undefined, sentences: string[]) => {
    const page = await browser.newPage();
    await page.goto(`${site.url}lib/index.js`);
    return timeInPage(page, { text, lexicon, sentences }).finally(() => page.close());
  };
  const speeds = [];
  const loads = [];
  for (const name of GUM_GRAMMARS) {
    const baseline = runBaseline("viterbi", name);
    const wasm = await measure(read(`gum/${name}.gram`), read(`gum/${name}.lex`), gumSentences());
    checkScores(name, wasm.logprobs, baseline);
    const seconds = sum(baseline.map((one) => one.seconds));
    speeds.push([name, seconds, wasm.parseSeconds, seconds / wasm.parseSeconds]);
    loads.push([name, wasm.loadSeconds]);
  }
  loads.push([
    "commandtalk.cfg",
    (await measure(read("nltk/commandtalk.cfg"), undefined, [])).loadSeconds,
  ]);
  site.close();

  const header = ["grammar", "native baseline, s", "wasm, s", "times as fast (must 4, aim 8)"];
  printTable("Viterbi trees of 99 sentences, every score checked", header, speeds);
  printTable("Load and compile in wasm, cold", ["grammar", "s (must 1.5, aim 0.4)"], loads);
}

function timeInPage(
  page: Page,
  work: { text: string; lexicon: string | undefined; sentences: string[] },
) {
  return page.evaluate(async ({ text, lexicon, sentences }) => {
    const { load }: typeof Package = await import(location.href);
    // The download is not part of loading a grammar.
    await load("S -> 'a'");
    const began = performance.now();
    const grammar = await load(text, { lexicon });
    const loaded = performance.now();
    const logprobs = [];
    for (const sentence of sentences) logprobs.push(grammar.parse(sentence).trees[0]?.logprob);
    const parseSeconds = (performance.now() - loaded) / 1000;
    return { logprobs, parseSeconds, loadSeconds: (loaded - began) / 1000 };
  }, work);
}
