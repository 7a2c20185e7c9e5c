// Accuracy and speed of the learnt PCFGs on GUM, natively and in Chromium.
// PARTS=models,switches,browser picks among the three tables.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/lib/chromium.ts";
import { dataFile } from "../scripts/lib/data.ts";
import { output } from "../scripts/lib/run.ts";
import { serve } from "../scripts/lib/serve.ts";
import { commandLine } from "./lib/programs.ts";
import { printTable } from "./lib/table.ts";

type Scores = Record<"precision" | "recall" | "f1" | "exact" | "crossing" | "tagging", number>;

const FIGURES = ["f1", "precision", "recall", "exact", "crossing", "tagging"] as const;
const SWITCHES = ["--vertical 2", "--vp-split", "--np-split", "--tag-splits", "--unary-marks", "--horizontal 2", "--smooth-rules"];

const parts = (process.env.PARTS ?? "models,switches,browser").split(",");
const [training, gold] = [dataFile("gum/train.ptb"), dataFile("gum/dev.ptb")];
const bitgrove = commandLine();
const folder = mkdtempSync(join(tmpdir(), "bitgrove-"));
const words = output(bitgrove, ["words", gold]);

function timed<T>(work: () => T): [T, number] {
  const began = performance.now();
  return [work(), (performance.now() - began) / 1000];
}

function measure(flags: string, decoding = "viterbi") {
  const [model, guess] = [join(folder, "model"), join(folder, "guess")];
  const [, train] = timed(() => output(bitgrove, ["train", training, ...flags.split(" "), "-o", model]));
  const [trees, parse] = timed(() => output(bitgrove, ["parse", model, "--decoding", decoding], { input: words }));
  writeFileSync(guess, trees);
  return { ...(JSON.parse(output(bitgrove, ["eval", gold, guess, "--json"])) as Scores), train, parse };
}

function models(): void {
  const runs = ["viterbi", "brackets"].flatMap((decoding) =>
    ["plain", "parent", "tuned"].map((name) => ({ name, decoding, ...measure(`--model ${name}`, decoding) })),
  );
  const baseline = runs[0]?.parse ?? 1;
  printTable(
    "Trained on train.ptb, scored on dev.ptb from words alone (target: training under 2 s)",
    ["model", "decoding", ...FIGURES, "training s", "parsing s", "× plain"],
    runs.map((run) => [run.name, run.decoding, ...FIGURES.map((key) => run[key].toFixed(2)), run.train, run.parse, run.parse / baseline]),
  );
}

function switches(): void {
  const f1 = (flags: string[]) => measure(["--model plain", ...flags].join(" ")).f1.toFixed(2);
  const plain = f1([]);
  const rows = SWITCHES.map((flag, at) => {
    const alone = f1(flag === "--smooth-rules" ? ["--horizontal 2", flag] : [flag]);
    return [flag, alone, at === 0 ? alone : f1(SWITCHES.slice(0, at + 1))];
  });
  printTable("F1, one switch at a time", ["switch", "alone", "with those above"], [["none", plain, plain], ...rows]);
}

/** The site as last built, from choosing the two files to reading the score. */
async function browser(): Promise<void> {
  const [site, window] = await Promise.all([serve(), chromium.launch(launchOptions)]);
  try {
    const page = await window.newPage();
    await page.goto(site.url);
    const began = performance.now();
    await page.getByLabel("Open treebank").setInputFiles([training, gold]);
    const result = page.getByRole("status", { name: "Lab" }).filter({ hasText: /./ });
    const said = await result.innerText({ timeout: 600_000 });
    const seconds = (performance.now() - began) / 1000;
    printTable("Training and scoring in Chromium (target: under 30 s)", ["result", "seconds"], [[said, seconds]]);
  } finally {
    await window.close();
    site.close();
  }
}

try {
  if (parts.includes("models")) models();
  if (parts.includes("switches")) switches();
  if (parts.includes("browser")) await browser();
} finally {
  rmSync(folder, { recursive: true });
}
