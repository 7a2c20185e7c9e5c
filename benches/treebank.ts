// Accuracy and speed of the learnt PCFGs on GUM, natively and in Chromium.
// PARTS=models,switches,browser picks among the three tables.

import type { Page } from "@playwright/test";
import { dataFile } from "../scripts/lib/data.ts";
import { inChromium, parts, score, train } from "./lib/models.ts";
import { printTable } from "./lib/table.ts";

const FIGURES = ["f1", "precision", "recall", "exact", "crossing", "tagging"] as const;
const SWITCHES = [
  "--vertical 2",
  "--vp-split",
  "--np-split",
  "--tag-splits",
  "--unary-marks",
  "--horizontal 2",
  "--smooth-rules",
];

function measure(flags: string, decoding = "viterbi") {
  const training = train(flags);
  return { ...score(`--decoding ${decoding}`), training };
}

function models(): void {
  const runs = ["viterbi", "brackets"].flatMap((decoding) =>
    ["plain", "parent", "tuned"].map((name) => ({
      name,
      decoding,
      ...measure(`--model ${name}`, decoding),
    })),
  );
  const baseline = runs[0]?.seconds ?? 1;
  printTable(
    "Trained on train.ptb, scored on dev.ptb from words alone (target: training under 2 s)",
    ["model", "decoding", ...FIGURES, "training s", "parsing s", "× plain"],
    runs.map((run) => [
      run.name,
      run.decoding,
      ...FIGURES.map((key) => run[key].toFixed(2)),
      run.training,
      run.seconds,
      run.seconds / baseline,
    ]),
  );
}

function switches(): void {
  const f1 = (flags: string[]) => measure(["--model plain", ...flags].join(" ")).f1.toFixed(2);
  const plain = f1([]);
  const rows = SWITCHES.map((flag, at) => {
    const alone = f1(flag === "--smooth-rules" ? ["--horizontal 2", flag] : [flag]);
    return [flag, alone, at === 0 ? alone : f1(SWITCHES.slice(0, at + 1))];
  });
  printTable(
    "F1, one switch at a time",
    ["switch", "alone", "with those above"],
    [["none", plain, plain], ...rows],
  );
}

/** From choosing the two files to reading the score. */
async function browser(page: Page): Promise<void> {
  const began = performance.now();
  await page
    .getByLabel("Open treebank")
    .setInputFiles([dataFile("gum/train.ptb"), dataFile("gum/dev.ptb")]);
  const said = await page.getByRole("status", { name: "Lab" }).filter({ hasText: /./ }).innerText();
  const seconds = (performance.now() - began) / 1000;
  printTable(
    "Training and scoring in Chromium (target: under 30 s)",
    ["result", "seconds"],
    [[said, seconds]],
  );
}

if (parts("models")) models();
if (parts("switches")) switches();
if (parts("browser")) await inChromium(browser);
