// Training on GUM's train.ptb and scoring on its dev.ptb, through the command line.

import { spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { launchOptions } from "../../scripts/lib/chromium.ts";
import { dataFile } from "../../scripts/lib/data.ts";
import { output } from "../../scripts/lib/run.ts";
import { serve } from "../../scripts/lib/serve.ts";
import { commandLine } from "./programs.ts";

type Scores = Record<"precision" | "recall" | "f1" | "exact" | "crossing" | "tagging", number>;

const bitgrove = commandLine();
const gold = dataFile("gum/dev.ptb");
const folder = mkdtempSync(join(tmpdir(), "bitgrove-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** The file that `train` writes. */
export const model = join(folder, "model");
const text = output(bitgrove, ["words", gold]);
export const sentences = text.trimEnd().split("\n");

/** Whether PARTS, a list with commas, asks for this part. Without it, all run. */
export function parts(name: string): boolean {
  return process.env.PARTS?.split(",").includes(name) ?? true;
}

/** On Linux, the processor time of finished programs, which other work disturbs less. Elsewhere, the clock. */
function secondsSoFar(): number {
  if (process.platform !== "linux") return performance.now() / 1000;
  const fields = readFileSync("/proc/self/stat", "utf8")
    .replace(/^.*\) /, "")
    .split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

function timed(args: string[], input = ""): { printed: string; seconds: number } {
  const began = secondsSoFar();
  const printed = output(bitgrove, args, { input });
  return { printed, seconds: secondsSoFar() - began };
}

/** Trains the model, and returns the seconds that it took. */
export function train(flags: string): number {
  return timed(["train", dataFile("gum/train.ptb"), ...flags.split(" "), "-o", model]).seconds;
}

export function loadingSeconds(): number {
  return timed(["parse", model]).seconds;
}

/** Parses one sentence in `every`, on one thread, with the model last trained. The seconds include loading it. */
export function score(flags = "", every = 1): Scores & { seconds: number } {
  const some = (lines: string[]) => `${lines.filter((_, at) => at % every === 0).join("\n")}\n`;
  const args = ["parse", model, ...flags.split(" ").filter(Boolean)];
  const { printed, seconds } = timed(args, some(sentences));
  const [right, guess] = [join(folder, "gold"), join(folder, "guess")];
  writeFileSync(right, some(readFileSync(gold, "utf8").trimEnd().split("\n")));
  writeFileSync(guess, printed);
  return { ...(JSON.parse(output(bitgrove, ["eval", right, guess, "--json"])) as Scores), seconds };
}

/** The most memory held while parsing, read from Linux's /proc once the last tree is out. */
export async function peakMegabytes(): Promise<number> {
  const child = spawn(bitgrove, ["parse", model], { stdio: ["pipe", "pipe", "ignore"] });
  child.stdin.write(text);
  let lines = 0;
  for await (const chunk of child.stdout) {
    lines += String(chunk).split("\n").length - 1;
    if (lines === sentences.length) break;
  }
  const status = readFileSync(`/proc/${child.pid}/status`, "utf8");
  child.stdin.end();
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) / 1000;
}

/** Opens the site as it was last built. */
export async function inChromium(work: (page: Page) => Promise<void>): Promise<void> {
  const [site, browser] = await Promise.all([serve(), chromium.launch(launchOptions)]);
  try {
    const page = await browser.newPage({
      viewport: { width: 1440, height: 900 },
      serviceWorkers: "block",
    });
    page.setDefaultTimeout(600_000);
    await page.goto(site.url);
    await work(page);
  } finally {
    await browser.close();
    site.close();
  }
}
