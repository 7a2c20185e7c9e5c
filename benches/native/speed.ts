// The 99 sentences on each GUM grammar, against the baseline.

import { writePlot } from "../lib/plot.ts";
import { checkScores, GUM_GRAMMARS, gumFiles, gumSentences, runBaseline } from "../lib/programs.ts";
import { growthExponent, type Point, sum } from "../lib/stats.ts";
import { printTable } from "../lib/table.ts";
import { logprobs, probe, seconds, total, wordCount } from "./probe.ts";

/** Short sentences are mostly overhead, which would flatter the exponent. */
const SHORTEST_FITTED = 10;

/** Both programs in turn, for some rounds. Each keeps its fastest. */
function race(mode: "viterbi" | "inside", name: string) {
  const rounds = Array.from({ length: name === "gum-paper" ? 1 : 3 }, () => {
    const baseline = runBaseline(mode, name);
    const run = probe(mode, gumFiles(name), gumSentences());
    checkScores(name, logprobs(run), baseline);
    return { run, baseline: baseline.map((one) => one.seconds) };
  });
  const least = <T>(all: T[], size: (one: T) => number) =>
    all.reduce((best, one) => (size(one) < size(best) ? one : best));
  const { run } = least(rounds, (round) => total(round.run));
  const { baseline } = least(rounds, (round) => sum(round.baseline));
  return { name, run, baseline };
}

function byLength(times: number[]): Point[] {
  return gumSentences().map((sentence, i) => [wordCount(sentence), (times[i] ?? 0) * 1000]);
}

export function speedTables(): void {
  const viterbi = GUM_GRAMMARS.map((name) => race("viterbi", name));
  const inside = GUM_GRAMMARS.map((name) => race("inside", name));
  const ratio = ({ name, run, baseline }: ReturnType<typeof race>) => [
    name,
    sum(baseline),
    total(run),
    sum(baseline) / total(run),
  ];
  const header = ["grammar", "baseline, s", "Bitgrove, s"];
  printTable(
    "Viterbi trees of 99 sentences, every score checked",
    [...header, "times as fast (must 7, aim 15)"],
    viterbi.map(ratio),
  );
  printTable(
    "Inside probabilities, with the best trees too",
    [...header, "times as fast (must 2, aim 6)"],
    inside.map(ratio),
  );

  printTable(
    "Time by phase over the 99 sentences, ms",
    ["grammar", "recognition alone", "Viterbi chart", "best tree", "inside", "growth exponent"],
    viterbi.map(({ name, run }, i) => {
      const points = byLength(run.sentences.map(seconds));
      return [
        name,
        1000 * total(probe("recognise", gumFiles(name), gumSentences())),
        1000 * sum(run.sentences.map((one) => one.chart)),
        1000 * sum(run.sentences.map((one) => one.tree)),
        1000 * sum(inside[i]?.run.sentences.map((one) => one.more) ?? []),
        growthExponent(points.filter(([words]) => words >= SHORTEST_FITTED)),
      ];
    }),
  );

  writePlot("docs/images/time-by-length.svg", {
    title: "Time for the Viterbi tree",
    x: { label: "words", log: true },
    y: { label: "ms", log: true },
    series: viterbi
      .filter(({ name }) => name !== "gum-parent")
      .flatMap(({ name, run, baseline }) => [
        { name: `${name}, baseline`, points: byLength(baseline), scatter: true },
        { name: `${name}, Bitgrove`, points: byLength(run.sentences.map(seconds)), scatter: true },
      ]),
  });
}
