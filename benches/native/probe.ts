// Runs probe.rs, which times the library from inside one process.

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

export const lines = (sentences: string[]) => sentences.map((line) => `${line}\n`).join("");

export const seconds = ({ chart, tree, more }: Timing) => chart + tree + more;

export const total = (run: Run) => sum(run.sentences.map(seconds));

export const megabytes = (run: Run) => run.peakMegabytes ?? "not known here";

export const wordCount = (sentence: string) => sentence.split(" ").length;

export const logprobs = (run: Run) => run.sentences.map((one) => one.logprob);
