// Accuracy and speed of Collins's model on GUM, natively and in Chromium. It redraws the plot in docs/.
// PARTS=models,beams,browser picks among the three tables.

import type { Page } from "@playwright/test";
import { resultLine, sentenceBox } from "../tests/browser/harness/work.ts";
import {
  inChromium,
  loadingSeconds,
  model,
  parts,
  peakMegabytes,
  score,
  sentences,
  train,
} from "./lib/models.ts";
import { writePlot } from "./lib/plot.ts";
import { median } from "./lib/stats.ts";
import { printTable } from "./lib/table.ts";

/** The sweeps parse one sentence in this many. */
const EVERY = 4;
const SWEEPS = [
  { flag: "--beam", values: [30, 100, 1000] },
  { flag: "--coarse 0 --beam", values: [100, 300, 1000] },
];

async function models(): Promise<void> {
  const runs = ["parent", "tuned", "collins"].map((name) => {
    train(`--model ${name}`);
    return { name, loading: loadingSeconds(), ...score() };
  });
  printTable(
    "Trained on train.ptb, scored on dev.ptb from words alone (target: 20 sentences a second, aim 100)",
    [
      "model",
      "F1",
      "precision",
      "recall",
      "exact",
      "loading s",
      "sentences/s",
      "with loading",
      "time × parent",
    ],
    runs.map(({ name, f1, precision, recall, exact, loading, seconds }) => [
      name,
      ...[f1, precision, recall, exact].map((figure) => figure.toFixed(2)),
      loading,
      sentences.length / (seconds - loading),
      sentences.length / seconds,
      seconds / (runs[0]?.seconds ?? 1),
    ]),
  );
  if (process.platform !== "linux") return;
  printTable(
    "Memory (target: under 500 MB)",
    ["model", "peak MB"],
    [["collins", await peakMegabytes()]],
  );
}

function beams(): void {
  train("--model collins");
  const sweeps = SWEEPS.map(({ flag, values }) => ({
    name: flag,
    runs: values.map((value) => ({
      setting: `${flag} ${value}`,
      ...score(`${flag} ${value}`, EVERY),
    })),
  }));
  printTable(
    "The beam, with and without the PCFG's pruning",
    ["setting", "F1", "seconds"],
    sweeps.flatMap(({ runs }) =>
      runs.map(({ setting, f1, seconds }) => [setting, f1.toFixed(2), seconds]),
    ),
  );
  writePlot("docs/images/lexicalised-beam.svg", {
    title: "F1 against time as the beam varies",
    x: {
      label: `Seconds to load the model and parse ${Math.ceil(sentences.length / EVERY)} sentences`,
    },
    y: { label: "F1" },
    series: sweeps.map(({ name, runs }) => ({
      name,
      points: runs.map(({ seconds, f1 }) => [seconds, f1] as const),
    })),
  });
}

/** From typing a sentence to seeing its tree, with the model loaded. */
async function browser(page: Page): Promise<void> {
  train("--model collins");
  await page.getByLabel("Open grammar").setInputFiles(model);
  await page.getByRole("tab", { name: "Heads" }).waitFor();
  const tree = page.getByRole("region", { name: "Best tree" });
  const times = [];
  for (const words of sentences
    .map((line) => line.split(" "))
    .filter((words) => words.length === 25)) {
    await sentenceBox(page).fill("Ready");
    await tree.getByText("Ready", { exact: true }).waitFor();
    await resultLine(page).filter({ hasText: /tree/ }).waitFor();
    const began = performance.now();
    await sentenceBox(page).fill(words.join(" "));
    await page.waitForFunction(
      (shown) => (shown?.querySelectorAll("[role=treeitem]").length ?? 0) > 25,
      await tree.elementHandle(),
    );
    times.push(performance.now() - began);
    await resultLine(page).filter({ hasText: /tree/ }).waitFor();
  }
  printTable(
    "A 25-word sentence in Chromium, from typing to its tree (target: under 500 ms)",
    ["sentences", "median ms", "slowest ms"],
    [[times.length, median(times), Math.max(...times)]],
  );
}

if (parts("models")) await models();
if (parts("beams")) beams();
if (parts("browser")) await inChromium(browser);
