// Memory, loading and threads.

import { dataFile } from "../../scripts/lib/data.ts";
import { output } from "../../scripts/lib/run.ts";
import { commandLine, gumFiles, gumSentences } from "../lib/programs.ts";
import { median } from "../lib/stats.ts";
import { printTable } from "../lib/table.ts";
import { lines, megabytes, probe, total, wordCount } from "./probe.ts";

const thrice = (measure: () => number) => median([measure(), measure(), measure()]);

export function resourceTables(): void {
  const paper = gumFiles("gum-paper");
  const longest = gumSentences().filter((sentence) => wordCount(sentence) === 55);
  const work = [
    ["viterbi", "best tree", "must 113, aim 64"],
    ["count", "`--count`", "must 1,000, aim 200"],
    ["best10", "`--best 10`", "must 1,000, aim 200"],
    ["inside", "`--inside`", ""],
  ] as const;
  printTable(
    "gum-paper, 55 words",
    ["work", "ms a sentence", "peak MB, with the grammar", "target, MB"],
    work.map(([mode, name, target]) => {
      const run = probe(mode, paper, longest);
      return [name, (1000 * total(run)) / longest.length, megabytes(run), target];
    }),
  );

  printTable(
    "Load and compile",
    ["grammar", "s (must 0.5, aim 0.15)"],
    [
      ["gum-paper", thrice(() => probe("viterbi", paper, []).load)],
      [
        "commandtalk.cfg",
        thrice(() => probe("viterbi", [dataFile("nltk/commandtalk.cfg")], []).load),
      ],
    ],
  );

  const program = commandLine();
  const printed = new Set<string>();
  const time = (threads: number, sentences: string[]) =>
    thrice(() => {
      const args = ["parse", ...paper.toSpliced(1, 0, "--lexicon"), "--threads", `${threads}`];
      const began = performance.now();
      const trees = output(program, args, { input: lines(sentences) });
      if (trees) printed.add(trees);
      return (performance.now() - began) / 1000;
    });
  const load = time(1, []);
  const [one, two] = [time(1, gumSentences()) - load, time(2, gumSentences()) - load];
  if (printed.size !== 1) throw new Error("Threads changed the output.");
  printTable(
    "Threads, gum-paper, 99 sentences, the same output",
    ["one, s", "two, s", "times as fast (must 1.7, aim 1.9)"],
    [[one, two, one / two]],
  );
}
