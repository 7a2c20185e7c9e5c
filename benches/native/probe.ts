// Runs probe.rs, which times the library from inside one process.

import { dataFile } from "../../scripts/lib/data.ts";
import { output } from "../../scripts/lib/run.ts";
import { sum } from "../lib/stats.ts";

export type Mode = "viterbi" | "inside" | "count" | "best10" | "recognise";

/** Seconds by phase. */
export interface Timing {
  logprob: number | null;
  chart: number;
  tree: number;
  more: number;
}

export interface Run {
  load: number;
  peakMegabytes: number | null;
  sentences: Timing[];
}

export function probe(mode: Mode, files: string[], sentences: string[]): Run {
  const args = ["bench", "--quiet", "--bench", "probe", "--", mode, ...files];
  return JSON.parse(output("cargo", args, { input: lines(sentences) }));
}

export const gumFiles = (name: string) =>
  ["gram", "lex"].map((ending) => dataFile(`gum/${name}.${ending}`));

export const lines = (sentences: string[]) => sentences.map((line) => `${line}\n`).join("");

export const seconds = ({ chart, tree, more }: Timing) => chart + tree + more;

export const total = (run: Run) => sum(run.sentences.map(seconds));

export const megabytes = (run: Run) => run.peakMegabytes ?? "not known here";

export const wordCount = (sentence: string) => sentence.split(" ").length;

/** Throws unless every score is the baseline's. */
export function checkScores(name: string, run: Run, baseline: { logprob: number }[]): void {
  baseline.forEach(({ logprob }, i) => {
    const found = run.sentences[i]?.logprob ?? -Infinity;
    if (found !== logprob && !(Math.abs(found - logprob) < 1e-4)) {
      throw new Error(`${name}, sentence ${i + 1}: ${found}, but the baseline has ${logprob}`);
    }
  });
}
